package org.isoline.processors.records;

import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.ischemia.BeatLabel;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.monitor.StayListener;
import org.isoline.ecg.rhythm.RhythmEpisode;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.TrendPoint;
import org.isoline.schemas.avro.BeatRecord;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;
import org.jspecify.annotations.Nullable;

/** What one step of a stay's monitoring gives. It is held back until the step has succeeded. */
public final class StepOutput implements StayListener {
    private final String stay;
    private final long nowMicros;
    private final List<Output> outputs = new ArrayList<>();
    private final List<AlarmEvent> alarms = new ArrayList<>();
    private final List<BeatRecord> beats = new ArrayList<>();
    private @Nullable RhythmStatus rhythm;
    private boolean repeatable = true;

    /** A null value deletes the stay from a compacted topic. */
    public record Output(Topic<?> topic, @Nullable SpecificRecord value) {}

    public StepOutput(String stay, long nowMicros) {
        this.stay = stay;
        this.nowMicros = nowMicros;
    }

    public long nowMicros() {
        return nowMicros;
    }

    public List<Output> outputs() {
        return outputs;
    }

    public List<AlarmEvent> alarms() {
        return alarms;
    }

    public List<BeatRecord> beats() {
        return beats;
    }

    /** The newest status, or null when the step completed no second of signal. */
    @Nullable
    public RhythmStatus rhythm() {
        return rhythm;
    }

    public <V extends SpecificRecord> void add(Topic<V> topic, @Nullable V value) {
        outputs.add(new Output(topic, value));
    }

    /** Says that reading the samples again would not bring this step back. */
    public void demandSnapshot() {
        repeatable = false;
    }

    /** Alarms are saved as they are told, so that not even another release's analysis can take one back. */
    public boolean needSnapshot() {
        return !repeatable || !alarms.isEmpty();
    }

    @Override
    public void onBeat(Beat beat, Complex single) {
        beats.add(RecordMapper.beat(beat));
    }

    @Override
    public void onBeatLabel(BeatLabel label) {
        BeatRecord last = beats.get(beats.size() - 1);
        last.setIschemic(label.ischemic());
        last.setIschemiaScore(label.score());
    }

    @Override
    public void onRhythm(RhythmStatus status) {
        rhythm = status;
    }

    @Override
    public void onAverage(AveragedBeat average) {
        add(Topics.COMPLEXES, RecordMapper.complex(stay, average, false));
    }

    @Override
    public void onReference(AveragedBeat reference) {
        add(Topics.REFERENCES, RecordMapper.complex(stay, reference, true));
    }

    @Override
    public void onTrend(TrendPoint point) {
        add(Topics.TRENDS, RecordMapper.trend(stay, point));
    }

    @Override
    public void onEpisode(Episode episode) {
        add(Topics.EPISODES, RecordMapper.episode(stay, episode));
    }

    @Override
    public void onRhythmEpisode(RhythmEpisode episode) {
        add(Topics.RHYTHMS, RecordMapper.rhythm(stay, episode));
    }

    @Override
    public void onFinding(Finding finding) {
        add(Topics.FINDINGS, RecordMapper.finding(stay, finding));
    }

    @Override
    public void onAlarm(AlarmEvent event) {
        alarms.add(event);
    }
}
