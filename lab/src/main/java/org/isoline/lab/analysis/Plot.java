package org.isoline.lab.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.st.TrendPoint;
import org.isoline.lab.report.Chart;
import org.isoline.lab.report.Durations;
import org.isoline.lab.report.HtmlPage;
import org.isoline.lab.report.Table;

/** Draws {@code NAME.html}: a recording's trend with its episodes and alarms, or a short one's sheet and reading. */
public final class Plot implements Details {
    /** Over two days of points. Past that every other one is dropped, so that memory stays bounded. */
    private static final int MOST_POINTS = 20_000;

    private static final double ST_GUIDE_MICROVOLTS = 100;
    private static final double T_GUIDE_MICROVOLTS = 200;

    private List<TrendPoint> trend = new ArrayList<>();
    private final FirstSeconds start = new FirstSeconds();
    private long seen;
    private long stride = 1;

    @Override
    public void onSamples(SignalLayout layout, SampleBlock block) {
        start.accept(layout, block);
    }

    @Override
    public void onTrend(TrendPoint point) {
        if (seen++ % stride == 0) {
            trend.add(point);
        }
        if (trend.size() == MOST_POINTS) {
            trend = IntStream.range(0, MOST_POINTS / 2)
                    .mapToObj(i -> trend.get(2 * i))
                    .collect(Collectors.toCollection(ArrayList::new));
            stride *= 2;
        }
    }

    public void write(Summary summary, Path folder) throws IOException {
        HtmlPage page = new HtmlPage(summary.name()).paragraph(summary.inOneLine() + ".");
        summary.notes().forEach(note -> page.paragraph("Note: " + note + "."));
        RestingReading resting = summary.resting();
        if (resting == null) {
            summary.modelFinding().ifPresent(finding -> page.paragraph(finding + ", at the end."));
            addTrends(page, summary);
        } else {
            page.heading("Reading").paragraph(resting.intervals() + ".");
            resting.signs().forEach(sign -> page.paragraph(Summary.sentence(sign) + "."));
            summary.modelFinding().ifPresent(finding -> page.paragraph(finding + "."));
            page.add(resting.levels()).heading("ECG").add(start.sheet());
        }
        addAlarms(page.heading("Alarms"), summary);
        page.write(folder.resolve(summary.name() + ".html"));
    }

    private void addTrends(HtmlPage page, Summary summary) {
        TrendCharts charts = new TrendCharts(summary, trend);
        Chart rate = charts.heartRate();
        charts.addAlarms(rate, "Patient", condition -> !condition.technical());
        charts.addAlarms(rate, "Technical", Condition::technical);
        page.heading("Rate").add(rate).heading("ST segment");
        addLeads(page, charts, EpisodeKind.ST, List.of(Level.ST, Level.ST_CHANGE), ST_GUIDE_MICROVOLTS);
        page.heading("T wave");
        addLeads(page, charts, EpisodeKind.T, List.of(Level.T, Level.T_CHANGE), T_GUIDE_MICROVOLTS);
        addEpisodes(page.heading("Episodes"), summary);
    }

    private static void addLeads(
            HtmlPage page, TrendCharts charts, EpisodeKind kind, List<Level> levels, double guide) {
        for (String lead : charts.leads()) {
            Chart chart = charts.levels(lead, List.of(lead), levels, guide);
            charts.addEpisodes(chart, "Episodes", episode -> episode.kind() == kind && lead.equals(episode.lead()));
            page.add(chart);
        }
    }

    private static void addEpisodes(HtmlPage page, Summary summary) {
        Table table = new Table("Start", "Length", "Kind", "Lead", "Peak, µV", "Cause");
        for (Episode episode : summary.episodes()) {
            table.row(
                    Durations.clock(episode.startMicros() / 1e6),
                    Durations.words((episode.endMicros() - episode.startMicros()) / 1e6),
                    episode.kind().name(),
                    String.valueOf(episode.lead()),
                    String.format(Locale.ROOT, "%+.0f", episode.peakMicrovolts()),
                    episode.cause().name().toLowerCase(Locale.ROOT));
        }
        add(page, table, summary.episodes());
    }

    private static void addAlarms(HtmlPage page, Summary summary) {
        Table table = new Table("Raised", "Condition", "Priority", "Last report");
        Map<String, AlarmEvent> latest = summary.latestEvents();
        for (AlarmEvent first : summary.raised()) {
            AlarmEvent last = latest.getOrDefault(first.alarmId(), first);
            table.row(
                    Durations.clock(first.atMicros() / 1e6),
                    first.condition().name(),
                    first.priority() + (last.priority() == first.priority() ? "" : ", then " + last.priority()),
                    last.summary());
        }
        add(page, table, summary.alarms());
    }

    private static void add(HtmlPage page, Table table, List<?> items) {
        if (items.isEmpty()) {
            page.paragraph("None.");
        } else {
            page.add(table);
        }
    }
}
