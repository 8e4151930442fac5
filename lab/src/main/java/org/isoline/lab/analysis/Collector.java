package org.isoline.lab.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.infarction.TwelveLeadResult;
import org.isoline.ecg.monitor.StayListener;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.TrendPoint;
import org.isoline.ingest.recording.Recording;
import org.jspecify.annotations.Nullable;

/** Keeps the engine's few results, and passes on the many. */
final class Collector implements StayListener {
    private static final double ACCURATE_FROM_HZ = 100;

    private final Consumer<Beat> beats;
    private final Consumer<TrendPoint> trend;
    private final Consumer<Finding> findings;
    private final List<Episode> episodes = new ArrayList<>();
    private final List<AlarmEvent> alarms = new ArrayList<>();
    private long beatCount;

    Collector(Consumer<Beat> beats, Consumer<TrendPoint> trend, Consumer<Finding> findings) {
        this.beats = beats;
        this.trend = trend;
        this.findings = findings;
    }

    @Override
    public void onBeat(Beat beat, Complex single) {
        beatCount++;
        beats.accept(beat);
    }

    @Override
    public void onTrend(TrendPoint point) {
        trend.accept(point);
    }

    @Override
    public void onEpisode(Episode episode) {
        if (!episode.open() && episode.lead() != null) {
            episodes.add(episode);
        }
    }

    @Override
    public void onFinding(Finding finding) {
        findings.accept(finding);
    }

    @Override
    public void onAlarm(AlarmEvent event) {
        alarms.add(event);
    }

    Summary summarise(Recording recording, @Nullable TwelveLeadResult twelveLead) {
        List<String> notes = new ArrayList<>(recording.notes());
        if (recording.layout().sampleRateHz() < ACCURATE_FROM_HZ) {
            notes.add("under 100 samples a second, beat types, wave boundaries and ST levels are less accurate");
        }
        if (beatCount == 0) {
            notes.add("warning: no beats were found; check the rate, the unit and that the leads were attached");
        }
        episodes.sort(Comparator.comparingLong(Episode::startMicros));
        return new Summary(
                recording.name(),
                recording.seconds(),
                recording.layout().leads(),
                beatCount,
                episodes,
                alarms,
                twelveLead,
                notes);
    }
}
