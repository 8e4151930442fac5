package org.isoline.ecg.safety.st;

import java.util.ArrayList;
import java.util.List;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.monitor.AnalysisSettings;
import org.isoline.ecg.monitor.BedMonitor;
import org.isoline.ecg.monitor.MonitorListener;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.TrendPoint;

/** Keeps what ST analysis reports. */
final class StResults implements MonitorListener {
    final List<Beat> beats = new ArrayList<>();
    final List<AveragedBeat> averages = new ArrayList<>();
    final List<TrendPoint> trend = new ArrayList<>();
    private final List<Episode> episodes = new ArrayList<>();

    /** Of a whole script, through the whole signal chain. */
    static StResults of(Script script) {
        StResults findings = new StResults();
        BedMonitor monitor = new BedMonitor(AnalysisSettings.DEFAULT);
        monitor.startStream(script.layout(), 0);
        script.blocks(1000).forEach(block -> monitor.accept(block, findings));
        monitor.finish(findings);
        return findings;
    }

    /** The leads' episodes as they opened, but for those put down to posture. */
    List<Episode> alarming(EpisodeKind kind) {
        return reported(kind).stream()
                .filter(episode -> episode.open() && episode.cause() != Cause.POSTURE)
                .toList();
    }

    List<Episode> closed(EpisodeKind kind) {
        return reported(kind).stream().filter(episode -> !episode.open()).toList();
    }

    /** The first lead's latest levels. */
    TrendPoint.Lead latest() {
        return trend.get(trend.size() - 1).leads().get(0);
    }

    TrendPoint trendAt(int seconds) {
        return trend.stream()
                .filter(point -> point.atMicros() == seconds * 1_000_000L)
                .findFirst()
                .orElseThrow();
    }

    private List<Episode> reported(EpisodeKind kind) {
        return episodes.stream()
                .filter(episode -> episode.kind() == kind && episode.lead() != null)
                .toList();
    }

    @Override
    public void onBeat(Beat beat, Complex single) {
        beats.add(beat);
    }

    @Override
    public void onAverage(AveragedBeat average) {
        averages.add(average);
    }

    @Override
    public void onTrend(TrendPoint point) {
        trend.add(point);
    }

    @Override
    public void onEpisode(Episode episode) {
        episodes.add(episode);
    }
}
