package org.isoline.ecg.monitor;

import org.isoline.ecg.engine.MeasurementsOnly;
import org.isoline.ecg.engine.Pipeline;
import org.isoline.ecg.engine.StageRules;
import org.isoline.ecg.episode.EpisodeRules;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.rhythm.RhythmRules;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.snapshot.Snapshots;
import org.isoline.ecg.snapshot.format1.Format1;
import org.isoline.ecg.state.StateCodec;

/**
 * The whole signal analysis of one patient: samples in, findings out.
 *
 * <p>What it finds depends on the samples alone, not on how they are cut into blocks or on when the state was saved and
 * restored. It is not thread-safe.
 */
public final class BedMonitor {
    private final AnalysisSettings settings;
    private final Pipeline pipeline;

    public BedMonitor(AnalysisSettings settings) {
        this.settings = settings;
        pipeline = new Pipeline(settings, null, null, null);
    }

    /**
     * Begins a stream whose sample 0 was taken at {@code streamStartMicros}. Call {@link #finish} on the one before.
     * What was learnt about the patient is kept while the leads are the same.
     */
    public void startStream(SignalLayout streamLayout, long streamStartMicros) {
        pipeline.startStream(new SampleStream("stream", streamStartMicros, streamLayout));
    }

    /**
     * Takes the next samples. Blocks must not overlap. One that starts later than the last one ended leaves a gap,
     * which costs the same however long it is.
     */
    public void accept(SampleBlock block, MonitorListener listener) {
        if (!pipeline.hasStream()) {
            throw new IllegalStateException("no stream has been started");
        }
        pipeline.accept(block, new MeasurementsOnly(listener));
    }

    /** Reports what was still waiting for later samples. The stream may go on afterwards, as after a gap. */
    public void finish(MonitorListener listener) {
        pipeline.finish(new MeasurementsOnly(listener));
    }

    /** Closes the open episodes, once the recording or the stay is over. They outlive a mere {@link #finish}. */
    public void closeEpisodes(MonitorListener listener) {
        pipeline.closeEpisodes(new MeasurementsOnly(listener));
    }

    /** Applies from the next measurement on, and is saved with the state. */
    public void setEpisodeRules(EpisodeRules rules) {
        pipeline.setRules(new StageRules(pipeline.rules().rhythm(), rules));
    }

    /** Applies from the next beat on, and is saved with the state. */
    public void setRhythmRules(RhythmRules rules) {
        pipeline.setRules(new StageRules(rules, pipeline.rules().episodes()));
    }

    /** While held, as it must be during an ST or ventricular alarm, no new shape is taken for the patient's normal. */
    public void holdLearning(boolean held) {
        pipeline.holdLearning(held);
    }

    /** Takes the patient's present beats as their normal, at a person's request. */
    public void relearn() {
        pipeline.relearn();
    }

    /** Restore into a new monitor with the same settings. */
    public void transfer(StateCodec codec) {
        Snapshots.transfer(
                codec,
                pipeline::transfer,
                (old, fields) -> Format1.bedMonitor(old, settings.qrsMethod().name(), fields));
    }
}
