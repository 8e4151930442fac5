package org.isoline.ecg.safety.st;

import java.time.Duration;
import java.util.List;
import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.episode.EpisodeRule;
import org.isoline.ecg.episode.EpisodeRules;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.measurement.AveragedBeat.Origin;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.filter.SignalHistory;
import org.isoline.ecg.safety.measure.MeasureStage;
import org.isoline.ecg.st.StListener;
import org.isoline.ecg.st.Suspension;
import org.isoline.ecg.state.StateCodec;
import org.jspecify.annotations.Nullable;

/**
 * Turns one patient's typed beats into averaged beats, trends and episodes, in ten-second steps counted from the
 * stream's start.
 */
public final class StAnalyzer {
    static final long AVERAGE_MICROS = 10_000_000;
    /** The longest that a beat takes to be handed on. After it, a step that is still open has no more beats coming. */
    private static final long BEAT_DELAY_MICROS = 4_000_000;
    /** The end of a stream gets an average of its own if it has this many beats, or the stream has had none. */
    private static final int LEAST_FINAL_BEATS = 4;

    private static final long NO_STEP = Long.MIN_VALUE;

    private final StTracker watch = new StTracker();
    private EpisodeRules rules = EpisodeRules.DEFAULT;
    private boolean learningHeld;
    private boolean relearnAsked;
    private List<String> leads = List.of();
    private @Nullable MeasureStage stage;
    private long streamStartMicros;
    private long stepEndMicros = NO_STEP;
    private long signalEndMicros;
    private boolean averaged;
    private boolean ventricular;
    private float heartRate = Float.NaN;

    /** Begins a stream. The reference of each lead that the stream before had too is kept. */
    public void startStream(SignalHistory history) {
        attach(history);
        stepEndMicros = NO_STEP;
        signalEndMicros = streamStartMicros;
        averaged = false;
    }

    public void accept(TypedBeat beat, StListener listener) {
        advanceTo(beat.atMicros(), listener);
        signalEndMicros = Math.max(signalEndMicros, beat.atMicros());
        stage().accept(beat, listener);
    }

    public void accept(RhythmStatus status, StListener listener) {
        advanceTo(Math.max(streamStartMicros, status.atMicros() - BEAT_DELAY_MICROS), listener);
        signalEndMicros = Math.max(signalEndMicros, status.atMicros());
        ventricular |= status.rhythm().ventricular();
        Float rate = status.heartRate();
        heartRate = rate == null ? Float.NaN : rate;
    }

    /** Averages the beats that are left. Open episodes stay open, as the patient may be back on another stream. */
    public void finish(StListener listener) {
        if (stepEndMicros == NO_STEP) {
            return;
        }
        if (signalEndMicros >= stepEndMicros || !averaged || stage().beats() >= LEAST_FINAL_BEATS) {
            closeStep(Math.min(stepEndMicros, signalEndMicros), listener);
        } else {
            stage().discard();
        }
        stepEndMicros = NO_STEP;
    }

    public void closeEpisodes(StListener listener) {
        watch.closeEpisodes(listener);
    }

    public void setRules(EpisodeRules episodeRules) {
        rules = episodeRules;
    }

    /** While held, the reference neither drifts nor steps. */
    public void holdLearning(boolean held) {
        learningHeld = held;
    }

    /** Learns the reference anew from the beats to come. Open episodes close at the end of the present step. */
    public void relearn() {
        relearnAsked = true;
        if (stage != null) {
            stage.clear();
        }
    }

    /** Transfers what can be set before there is a stream. */
    public void transferSettings(StateCodec codec) {
        rules = new EpisodeRules(
                transfer(codec, rules.elevation()),
                transfer(codec, rules.depression()),
                transfer(codec, rules.tWave()));
        learningHeld = codec.transfer(learningHeld);
    }

    /** Transfers the rest, for the stream that {@code history} belongs to. */
    public void transfer(StateCodec codec, SignalHistory history) {
        if (codec.restoring()) {
            attach(history);
        }
        relearnAsked = codec.transfer(relearnAsked);
        stepEndMicros = codec.transfer(stepEndMicros);
        signalEndMicros = codec.transfer(signalEndMicros);
        averaged = codec.transfer(averaged);
        ventricular = codec.transfer(ventricular);
        heartRate = codec.transfer(heartRate);
        stage().transfer(codec);
        watch.transfer(codec);
    }

    private static EpisodeRule transfer(StateCodec codec, EpisodeRule rule) {
        return new EpisodeRule(
                codec.transfer(rule.thresholdMicrovolts()),
                codec.transfer(rule.boundMicrovolts()),
                Duration.ofMillis(codec.transfer(rule.hold().toMillis())));
    }

    private void attach(SignalHistory history) {
        leads = history.leads();
        streamStartMicros = history.microsAt(0);
        stage = new MeasureStage(history);
    }

    private MeasureStage stage() {
        if (stage == null) {
            throw new IllegalStateException("no stream has been started");
        }
        return stage;
    }

    /** Steps that a gap skips altogether are not reported, so a gap of any length costs the same. */
    private void advanceTo(long micros, StListener listener) {
        if (stepEndMicros != NO_STEP && micros < stepEndMicros) {
            return;
        }
        if (stepEndMicros != NO_STEP) {
            closeStep(stepEndMicros, listener);
        }
        stepEndMicros = micros - Math.floorMod(micros - streamStartMicros, AVERAGE_MICROS) + AVERAGE_MICROS;
    }

    private void closeStep(long atMicros, StListener listener) {
        if (!watch.watches(leads)) {
            watch.changeLeads(leads, listener);
        }
        if (relearnAsked) {
            relearnAsked = false;
            watch.relearn(listener);
        }
        AveragedBeat average = stage().close(atMicros, watch.deviating());
        if (average != null) {
            averaged = true;
            listener.onAverage(average);
        }
        if (average != null && !ventricular && average.origin() == Origin.CONDUCTED) {
            if (stage().takeReshaped()) {
                watch.changeShape();
            }
            watch.accept(average, rules, learningHeld, listener);
        } else {
            watch.suspend(atMicros, heartRate, suspension(average), listener);
        }
        ventricular = false;
    }

    private Suspension suspension(@Nullable AveragedBeat average) {
        if (ventricular) {
            return Suspension.VENTRICULAR;
        }
        if (average == null) {
            return Suspension.NO_BEATS;
        }
        return average.origin() == Origin.PACED ? Suspension.PACED : Suspension.VENTRICULAR;
    }
}
