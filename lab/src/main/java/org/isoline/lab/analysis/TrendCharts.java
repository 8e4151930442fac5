package org.isoline.lab.analysis;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.st.TrendPoint;
import org.isoline.lab.report.Axis;
import org.isoline.lab.report.Chart;
import org.isoline.lab.report.Durations;

/** Draws a recording's trends, with its episodes and alarms on tracks below them. */
public final class TrendCharts {
    private static final int WIDTH = 1000;
    private static final int HEIGHT = 130;
    private static final int ALARM_COLOUR = 6;
    private static final double LONGEST_STEP_FACTOR = 3;

    private final Summary summary;
    private final List<TrendPoint> trend;

    public TrendCharts(Summary summary, List<TrendPoint> trend) {
        this.summary = summary;
        this.trend = trend;
    }

    /** The recorded leads, then those that were derived from them. */
    List<String> leads() {
        return Stream.concat(
                        summary.leads().stream(),
                        trend.stream().flatMap(point -> point.leads().stream()).map(TrendPoint.Lead::name))
                .distinct()
                .toList();
    }

    Chart heartRate() {
        double highest = trend.stream()
                .mapToDouble(TrendPoint::heartRate)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        Chart chart =
                new Chart("Heart rate", time(), Axis.of("a minute", 0, Math.max(120, 1.1 * highest)), WIDTH, HEIGHT);
        return line(chart, "", TrendPoint::heartRate);
    }

    /** A line for each lead and level, and dashed ones at {@code guideMicrovolts} either side of 0. */
    public Chart levels(String title, List<String> leads, List<Level> levels, double guideMicrovolts) {
        Map<String, ToDoubleFunction<TrendPoint>> lines = new LinkedHashMap<>();
        for (String lead : leads) {
            for (Level level : levels) {
                lines.put(levels.size() == 1 ? lead : level.label(), point -> level.of(point, lead));
            }
        }
        DoubleSummaryStatistics range = lines.values().stream()
                .flatMapToDouble(value -> trend.stream().mapToDouble(value))
                .filter(Double::isFinite)
                .summaryStatistics();
        Axis microvolts = Axis.of(
                "µV",
                Math.min(-1.5 * guideMicrovolts, 1.1 * range.getMin()),
                Math.max(1.5 * guideMicrovolts, 1.1 * range.getMax()));
        Chart chart = new Chart(title, time(), microvolts, WIDTH, HEIGHT)
                .guide(0, guideMicrovolts, summary.seconds(), guideMicrovolts)
                .guide(0, -guideMicrovolts, summary.seconds(), -guideMicrovolts);
        lines.forEach((name, value) -> line(chart, name, value));
        return chart;
    }

    public void addEpisodes(Chart chart, String track, Predicate<Episode> wanted) {
        chart.track(track);
        for (Episode episode : summary.episodes().stream().filter(wanted).toList()) {
            addEpisode(
                    chart,
                    episode.cause(),
                    episode.startMicros() / 1e6,
                    episode.endMicros() / 1e6,
                    episode.lead() + ", " + Math.round(episode.peakMicrovolts()) + " µV");
        }
    }

    /** Adds a bar to the chart's last track, in the colour of its cause. */
    public static void addEpisode(Chart chart, Cause cause, double fromSeconds, double toSeconds, String detail) {
        int colour = switch (cause) {
            case ISCHEMIA -> 3;
            case RATE -> 4;
            case POSTURE -> 7;
        };
        chart.bar(
                cause.name().toLowerCase(Locale.ROOT),
                colour,
                fromSeconds,
                toSeconds,
                detail + ", " + Durations.clock(fromSeconds) + " to " + Durations.clock(toSeconds));
    }

    /** Each bar runs from when an alarm was raised until its condition was last known to hold. */
    public void addAlarms(Chart chart, String track, Predicate<Condition> wanted) {
        chart.track(track);
        Map<String, AlarmEvent> latest = summary.latestEvents();
        for (AlarmEvent first : summary.raised()) {
            if (wanted.test(first.condition())) {
                AlarmEvent last = latest.getOrDefault(first.alarmId(), first);
                double end = last.endedMicros() == null ? summary.seconds() : last.atMicros() / 1e6;
                chart.bar(
                        "alarm",
                        ALARM_COLOUR,
                        first.atMicros() / 1e6,
                        end,
                        Durations.clock(first.atMicros() / 1e6) + " " + last.summary());
            }
        }
    }

    private Axis time() {
        return Axis.time(summary.seconds());
    }

    /** The line breaks where the recording has a gap. */
    private Chart line(Chart chart, String name, ToDoubleFunction<TrendPoint> value) {
        double[] steps = IntStream.range(1, trend.size())
                .mapToDouble(i -> trend.get(i).atMicros() - trend.get(i - 1).atMicros())
                .sorted()
                .toArray();
        DoubleStream.Builder seconds = DoubleStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        for (int i = 0; i < trend.size(); i++) {
            TrendPoint point = trend.get(i);
            if (i > 0
                    && point.atMicros() - trend.get(i - 1).atMicros() > LONGEST_STEP_FACTOR * steps[steps.length / 2]) {
                seconds.add(point.atMicros() / 1e6);
                values.add(Double.NaN);
            }
            seconds.add(point.atMicros() / 1e6);
            values.add(value.applyAsDouble(point));
        }
        return chart.line(name, seconds.build().toArray(), values.build().toArray());
    }
}
