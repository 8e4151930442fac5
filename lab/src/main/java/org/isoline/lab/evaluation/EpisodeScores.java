package org.isoline.lab.evaluation;

import java.util.List;
import java.util.Locale;
import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.lab.analysis.Level;
import org.isoline.lab.analysis.Summary;
import org.isoline.lab.analysis.TrendCharts;
import org.isoline.lab.report.Chart;
import org.isoline.lab.scoring.Coverage;
import org.isoline.lab.scoring.ExpertEpisode;
import org.isoline.lab.scoring.Span;

/** EC57's four episode figures for one kind of episode. */
record EpisodeScores(EpisodeKind kind) {
    private static final double GUIDE_MICROVOLTS = 100;

    List<Figure> figures(double sensitivityTarget, double predictivityTarget) {
        return List.of(
                figure("Sensitivity", "episode Se").target(sensitivityTarget),
                figure("Predictivity", "episode +P").target(predictivityTarget),
                duration("DurationSensitivity", "duration Se"),
                duration("DurationPredictivity", "duration +P"));
    }

    private Figure figure(String name, String label) {
        return Figure.percent(id(name), kind + " " + label, 1, id(name));
    }

    private Figure duration(String name, String label) {
        Figure share = figure(name, label);
        return Figure.higher(share.id(), share.label(), 1, share::of);
    }

    private String id(String name) {
        return kind.name().toLowerCase(Locale.ROOT) + name;
    }

    /**
     * @param required the experts' episodes that should be found
     * @param accepted those that excuse a found one
     */
    void add(
            RecordCounts tally,
            Summary summary,
            List<ExpertEpisode> required,
            List<ExpertEpisode> accepted,
            double since) {
        List<Span> found = Span.joined(
                summary.episodes().stream()
                        .filter(episode -> episode.kind() == kind && episode.cause() != Cause.POSTURE)
                        .map(EpisodeScores::span),
                since);
        add(tally, "Sensitivity", Coverage.of(Span.joined(required.stream().map(ExpertEpisode::span), since), found));
        add(
                tally,
                "Predictivity",
                Coverage.of(found, Span.joined(accepted.stream().map(ExpertEpisode::span), since)));
    }

    private void add(RecordCounts tally, String name, Coverage coverage) {
        tally.addShare(id(name), coverage.matched(), coverage.episodes())
                .addShare(id("Duration" + name), coverage.coveredSeconds(), coverage.seconds());
    }

    static Span span(Episode episode) {
        return new Span(episode.startMicros() / 1e6, episode.endMicros() / 1e6, List.of(episode.peakMicros() / 1e6));
    }

    /** The ST trend, over the experts' episodes and the found ones. */
    static Chart chart(AnnotatedRecord subject, List<ExpertEpisode> marked, List<EpisodeKind> kinds) {
        Summary summary = subject.summary();
        TrendCharts charts = new TrendCharts(summary, subject.result().trend());
        Chart chart = charts.levels(
                summary.name() + ": ST change", summary.leads(), List.of(Level.ST_CHANGE), GUIDE_MICROVOLTS);
        for (EpisodeKind kind : kinds) {
            chart.track("Experts " + kind);
            marked.stream()
                    .filter(episode -> episode.kind() == kind)
                    .forEach(episode -> TrendCharts.addEpisode(
                            chart,
                            episode.cause(),
                            episode.span().start(),
                            episode.span().end(),
                            "signal " + episode.signal() + ", " + Math.round(episode.microvolts()) + " µV"));
            charts.addEpisodes(chart, "Isoline " + kind, episode -> episode.kind() == kind);
        }
        charts.addAlarms(chart, "ST alarms", AnnotatedRecord::isStAlarm);
        return chart;
    }
}
