package org.isoline.ecg.safety.measure;

import java.util.List;
import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.filter.SignalHistory;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.snapshot.StreamStage;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.Suspension;
import org.isoline.ecg.state.StateCodec;
import org.jspecify.annotations.Nullable;

/**
 * Gives each beat its boundaries, and averages the beats in ten-second steps counted from the stream's start. The
 * numbers are design choices, from no standard and no fit.
 */
public final class MeasureStage implements StreamStage {
    /** The longest that a beat takes to be handed on. After it, a step that is still open has no more beats coming. */
    private static final long BEAT_DELAY_MICROS = 4_000_000;

    /** The end of a stream gets an average of its own if it has this many beats, or the stream has had none. */
    private static final int LEAST_FINAL_BEATS = 4;

    private static final long NO_STEP = Long.MIN_VALUE;

    /** Takes what is measured. */
    public interface Output {
        /** The arrays of {@code single} are reused, so it is valid only during the call. */
        void onMeasuredBeat(Beat beat, Complex single);

        /** A step is over, and the receiver must call {@link #closeStep}. */
        void onStepEnd(long atMicros);
    }

    private final List<String> leads;
    private final long streamStartMicros;
    private final AverageBuilder builder;
    private long stepEndMicros = NO_STEP;
    private long signalEndMicros;
    private boolean averaged;
    private boolean ventricular;
    private float heartRate = Float.NaN;

    public MeasureStage(SignalHistory history) {
        leads = history.leads();
        streamStartMicros = history.microsAt(0);
        signalEndMicros = streamStartMicros;
        builder = new AverageBuilder(history);
    }

    /** The stream's own leads, and those derived from them. */
    public List<String> leads() {
        return leads;
    }

    public void accept(TypedBeat beat, Output out) {
        advanceTo(beat.atMicros(), out);
        signalEndMicros = Math.max(signalEndMicros, beat.atMicros());
        builder.accept(beat, out);
    }

    public void accept(RhythmStatus status, Output out) {
        advanceTo(Math.max(streamStartMicros, status.atMicros() - BEAT_DELAY_MICROS), out);
        signalEndMicros = Math.max(signalEndMicros, status.atMicros());
        ventricular |= status.rhythm().ventricular();
        Float rate = status.heartRate();
        heartRate = rate == null ? Float.NaN : rate;
    }

    /** Ends the step that is under way, as the signal has stopped. */
    public void finish(Output out) {
        if (stepEndMicros == NO_STEP) {
            return;
        }
        if (signalEndMicros >= stepEndMicros || !averaged || builder.beats() >= LEAST_FINAL_BEATS) {
            out.onStepEnd(Math.min(stepEndMicros, signalEndMicros));
        } else {
            builder.discard();
        }
        stepEndMicros = NO_STEP;
    }

    /** Steps that a gap skips altogether are not reported, so a gap of any length costs the same. */
    private void advanceTo(long micros, Output out) {
        if (stepEndMicros != NO_STEP && micros < stepEndMicros) {
            return;
        }
        if (stepEndMicros != NO_STEP) {
            out.onStepEnd(stepEndMicros);
        }
        stepEndMicros = micros - Math.floorMod(micros - streamStartMicros, MeasuredStep.MICROS) + MeasuredStep.MICROS;
    }

    /**
     * Measures the step that has ended.
     *
     * @param deviating whether the ST segment is away from its reference, which keeps the J point where it is
     */
    public MeasuredStep closeStep(long atMicros, boolean deviating) {
        AveragedBeat average = builder.close(atMicros, deviating);
        averaged |= average != null;
        Suspension suspension = suspension(average);
        ventricular = false;
        return new MeasuredStep(atMicros, heartRate, average, suspension, suspension == null && builder.takeReshaped());
    }

    private @Nullable Suspension suspension(@Nullable AveragedBeat average) {
        if (ventricular) {
            return Suspension.VENTRICULAR;
        }
        if (average == null) {
            return Suspension.NO_BEATS;
        }
        return switch (average.origin()) {
            case CONDUCTED -> null;
            case PACED -> Suspension.PACED;
            case VENTRICULAR -> Suspension.VENTRICULAR;
        };
    }

    public void relearn() {
        builder.clear();
    }

    @Override
    public void transfer(Fields known) {
        stepEndMicros = known.transfer("stepEndMicros", stepEndMicros);
        signalEndMicros = known.transfer("signalEndMicros", signalEndMicros);
        averaged = known.transfer("averaged", averaged);
        ventricular = known.transfer("ventricular", ventricular);
        heartRate = known.transfer("heartRate", heartRate);
        known.group("average", builder::transfer);
    }

    @Override
    public void transferWorking(StateCodec codec) {
        builder.transferWorking(codec);
    }

    @Override
    public int workingVersion() {
        return 1;
    }
}
