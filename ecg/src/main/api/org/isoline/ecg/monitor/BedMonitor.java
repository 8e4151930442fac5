package org.isoline.ecg.monitor;

import java.util.List;
import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.engine.BeatListener;
import org.isoline.ecg.engine.BeatTracker;
import org.isoline.ecg.episode.EpisodeRules;
import org.isoline.ecg.rhythm.RhythmRules;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.st.StAnalyzer;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.state.StateCodec;
import org.jspecify.annotations.Nullable;

/**
 * The whole signal analysis of one patient: samples in, findings out.
 *
 * <p>What it finds depends on the samples alone, not on how they are cut into blocks or on when the state was saved and
 * restored. It is not thread-safe.
 */
public final class BedMonitor {
    private static final SignalLayout BLANK_LAYOUT = new SignalLayout(250, List.of(""), List.of(1.0));

    private final AnalysisSettings settings;
    private final StAnalyzer st = new StAnalyzer();
    private SignalLayout layout = BLANK_LAYOUT;
    private long startMicros;
    private RhythmRules rhythmRules = RhythmRules.DEFAULT;
    private boolean learningHeld;
    private @Nullable BeatTracker tracker;

    public BedMonitor(AnalysisSettings settings) {
        this.settings = settings;
    }

    /**
     * Begins a stream whose sample 0 was taken at {@code streamStartMicros}. Call {@link #finish} on the one before.
     * What was learnt about the patient is kept while the leads are the same.
     */
    public void startStream(SignalLayout streamLayout, long streamStartMicros) {
        layout = streamLayout;
        startMicros = streamStartMicros;
        BeatTracker earlier = tracker;
        tracker = newTracker();
        if (earlier != null) {
            tracker.inherit(earlier);
        }
        st.startStream(tracker.history());
    }

    /**
     * Takes the next samples. Blocks must not overlap. One that starts later than the last one ended leaves a gap,
     * which costs the same however long it is.
     */
    public void accept(SampleBlock block, MonitorListener listener) {
        if (tracker == null) {
            throw new IllegalStateException("no stream has been started");
        }
        tracker.accept(block, new Stages(listener));
    }

    /** Reports what was still waiting for later samples. The stream may go on afterwards, as after a gap. */
    public void finish(MonitorListener listener) {
        if (tracker != null) {
            tracker.finish(new Stages(listener));
            st.finish(listener);
        }
    }

    /** Closes the open episodes, once the recording or the stay is over. They outlive a mere {@link #finish}. */
    public void closeEpisodes(MonitorListener listener) {
        st.closeEpisodes(listener);
    }

    /** Applies from the next measurement on, and is saved with the state. */
    public void setEpisodeRules(EpisodeRules rules) {
        st.setRules(rules);
    }

    /** Applies from the next beat on, and is saved with the state. */
    public void setRhythmRules(RhythmRules rules) {
        rhythmRules = rules;
        if (tracker != null) {
            tracker.setRules(rules);
        }
    }

    /** While held, as it must be during an ST or ventricular alarm, no new shape is taken for the patient's normal. */
    public void holdLearning(boolean held) {
        learningHeld = held;
        st.holdLearning(held);
        if (tracker != null) {
            tracker.holdLearning(held);
        }
    }

    /** Takes the patient's present beats as their normal, at a person's request. */
    public void relearn() {
        if (tracker != null) {
            tracker.relearn();
            st.relearn();
        }
    }

    /** Restore into a new monitor with the same settings. */
    public void transfer(StateCodec codec) {
        learningHeld = codec.transfer(learningHeld);
        rhythmRules = rhythmRules.transfer(codec);
        st.transferSettings(codec);
        if (!codec.transfer(tracker != null)) {
            return;
        }
        layout = new SignalLayout(
                codec.transfer(layout.sampleRateHz()),
                codec.transferList(layout.leads(), () -> "", codec::transfer),
                codec.transferList(
                        layout.microvoltsPerUnit(), () -> 0.0, scale -> codec.transfer(scale.doubleValue())));
        startMicros = codec.transfer(startMicros);
        if (tracker == null || codec.restoring()) {
            tracker = newTracker();
        }
        tracker.transfer(codec);
        st.transfer(codec, tracker.history());
    }

    private BeatTracker newTracker() {
        BeatTracker created = new BeatTracker(layout, startMicros, settings.qrsMethod());
        created.setRules(rhythmRules);
        created.holdLearning(learningHeld);
        return created;
    }

    /** Passes beats and rhythm through the later stages. */
    private final class Stages implements BeatListener {
        private final MonitorListener listener;

        Stages(MonitorListener listener) {
            this.listener = listener;
        }

        @Override
        public void onBeat(TypedBeat beat) {
            listener.onTypedBeat(beat);
            st.accept(beat, listener);
        }

        @Override
        public void onRhythm(RhythmStatus status) {
            st.accept(status, listener);
            listener.onRhythm(status);
        }
    }
}
