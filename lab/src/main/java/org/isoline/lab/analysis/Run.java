package org.isoline.lab.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.ischemia.BeatLabel;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.measurement.LeadMeasurement;
import org.isoline.ecg.monitor.StayListener;
import org.isoline.ecg.monitor.StayMonitor;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.rhythm.RhythmEpisode;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.TrendPoint;
import org.jspecify.annotations.Nullable;

/** One recording's way through the engine. It keeps the few results, and passes on the many. */
final class Run implements StayListener {
    /** The STEMI hold runs from the first average, which takes this long. */
    private static final double FIRST_AVERAGE_SECONDS = 10;

    private final RecordingAnalysis analysis;
    private final String name;
    private final SampleStream stream;
    private final StayMonitor monitor;
    private final Details details;
    private final List<Episode> episodes = new ArrayList<>();
    private final List<AlarmEvent> alarms = new ArrayList<>();
    private @Nullable AveragedBeat cleanest;
    private final List<RhythmEpisode> rhythms = new ArrayList<>();
    private long beats;
    private long recordedSamples;

    Run(RecordingAnalysis analysis, String name, SignalLayout layout, Details details) {
        this.analysis = analysis;
        this.name = name;
        this.details = details;
        stream = new SampleStream("recording", 0, layout);
        monitor = new StayMonitor(name, analysis.settings(), analysis.methods(), analysis.models());
        monitor.setWardLimits(analysis.limits());
        if (!analysis.patient().equals(PatientContext.UNKNOWN)) {
            monitor.setContext(analysis.patient(), 0, this);
        }
    }

    void accept(SampleBlock block) {
        details.onSamples(stream.layout(), block);
        recordedSamples += recorded(block.counts());
        monitor.accept(Chunk.recorded(stream, block), this);
    }

    private static int recorded(short[][] counts) {
        int recorded = 0;
        for (int i = 0; i < counts[0].length; i++) {
            int lead = 0;
            while (lead < counts.length && counts[lead][i] == SampleBlock.MISSING) {
                lead++;
            }
            recorded += lead < counts.length ? 1 : 0;
        }
        return recorded;
    }

    Summary finish(double seconds, List<String> readersNotes) {
        monitor.finish(this);
        List<String> notes = new ArrayList<>(readersNotes);
        if (beats == 0) {
            notes.add("warning: no beats were found; check the rate, the unit and that the leads were attached");
        }
        episodes.sort(Comparator.comparingLong(Episode::startMicros));
        SignalLayout layout = stream.layout();
        return new Summary(
                name,
                seconds,
                recordedSamples / layout.sampleRateHz(),
                layout.leads(),
                beats,
                episodes,
                rhythms,
                alarms,
                monitor.twelveLead().orElse(null),
                monitor.fewLeads().orElse(null),
                restingReading(seconds),
                notes);
    }

    private @Nullable RestingReading restingReading(double seconds) {
        return cleanest == null || seconds >= analysis.limits().micros(Limit.STEMI_HOLD) / 1e6 + FIRST_AVERAGE_SECONDS
                ? null
                : RestingReading.of(
                        cleanest, analysis.patient(), analysis.models().acuteInfarction());
    }

    @Override
    public void onAverage(AveragedBeat average) {
        if (cleanest == null || trustedLeads(average) > trustedLeads(cleanest)) {
            cleanest = average;
        }
    }

    private static long trustedLeads(AveragedBeat average) {
        return average.leads().stream().filter(LeadMeasurement::trusted).count();
    }

    @Override
    public void onBeat(Beat beat, Complex single) {
        beats++;
        details.onBeat(beat, single);
    }

    @Override
    public void onBeatLabel(BeatLabel label) {
        details.onBeatLabel(label);
    }

    @Override
    public void onTrend(TrendPoint point) {
        details.onTrend(point);
    }

    @Override
    public void onFinding(Finding finding) {
        details.onFinding(finding);
    }

    @Override
    public void onEpisode(Episode episode) {
        if (!episode.open() && episode.lead() != null) {
            episodes.add(episode);
        }
    }

    @Override
    public void onRhythmEpisode(RhythmEpisode episode) {
        Long end = episode.endMicros();
        if (end == null || end <= episode.startMicros()) {
            return;
        }
        long start = episode.startMicros();
        int last = rhythms.size() - 1;
        // Two stretches of one rhythm meet where the one between them was replaced in hindsight.
        if (last >= 0
                && rhythms.get(last).rhythm().equals(episode.rhythm())
                && Objects.equals(rhythms.get(last).endMicros(), start)) {
            start = rhythms.remove(last).startMicros();
        }
        rhythms.add(new RhythmEpisode(episode.rhythm(), start, end, episode.fibrillationBurdenPercent()));
    }

    @Override
    public void onAlarm(AlarmEvent event) {
        alarms.add(event);
    }
}
