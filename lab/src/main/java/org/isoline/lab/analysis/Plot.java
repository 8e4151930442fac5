package org.isoline.lab.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.ecg.infarction.TwelveLeadResult;
import org.isoline.ecg.st.TrendPoint;
import org.isoline.lab.report.Chart;
import org.isoline.lab.report.Durations;
import org.isoline.lab.report.HtmlPage;
import org.isoline.lab.report.Table;

/** Gathers a recording's trend, and draws it with the episodes and alarms as {@code NAME.html}. */
public final class Plot implements Consumer<TrendPoint> {
    /** Over two days of points. Past that every other one is dropped, so that memory stays bounded. */
    private static final int MOST_POINTS = 20_000;

    private static final double ST_GUIDE_MICROVOLTS = 100;
    private static final double T_GUIDE_MICROVOLTS = 200;

    private List<TrendPoint> trend = new ArrayList<>();
    private long seen;
    private long stride = 1;

    @Override
    public void accept(TrendPoint point) {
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
        TrendCharts charts = new TrendCharts(summary, trend);
        HtmlPage page = new HtmlPage(summary.name()).paragraph(summary.inOneLine() + ".");
        summary.notes().forEach(note -> page.paragraph("Note: " + note + "."));
        TwelveLeadResult reading = summary.twelveLead();
        if (reading != null) {
            page.paragraph(String.format(
                    Locale.ROOT,
                    "Twelve-lead model, at the end: infarction of any age %.0f%% (likeliest site %s), ST or T abnormality %.0f%%.",
                    100 * reading.infarction(),
                    reading.site().label(),
                    100 * reading.stTChange()));
        }
        Chart rate = charts.heartRate();
        charts.addAlarms(rate, "Patient", condition -> !condition.technical());
        charts.addAlarms(rate, "Technical", Condition::technical);
        page.heading("Rate").add(rate).heading("ST segment");
        addLeads(page, charts, EpisodeKind.ST, List.of(Level.ST, Level.ST_CHANGE), ST_GUIDE_MICROVOLTS);
        page.heading("T wave");
        addLeads(page, charts, EpisodeKind.T, List.of(Level.T, Level.T_CHANGE), T_GUIDE_MICROVOLTS);
        addEpisodes(page.heading("Episodes"), summary);
        addAlarms(page.heading("Alarms"), summary);
        page.write(folder.resolve(summary.name() + ".html"));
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
