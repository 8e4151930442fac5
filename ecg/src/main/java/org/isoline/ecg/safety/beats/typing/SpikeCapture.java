package org.isoline.ecg.safety.beats.typing;

import org.isoline.ecg.safety.filter.DetectionSignal;

/**
 * Tells a ventricular pacing spike from an atrial one: the ventricles answer at once, while an atrial spike is followed
 * by a small P wave and the AV delay. The figures were set by inspection of the PhysioNet Challenge 2015 recordings.
 */
final class SpikeCapture {
    /** A wide paced QRS may be marked near its end. */
    private static final int EARLIEST_TICKS = DetectionSignal.ticksIn(0.22);

    private static final int LATEST_TICKS = DetectionSignal.ticksIn(0.024);
    /** Just under the shortest usual AV delay. */
    private static final int ANSWER_TICKS = DetectionSignal.ticksIn(0.1);

    private static final int QRS_END_TICKS = DetectionSignal.ticksIn(0.08);
    /** The share of the whole QRS that the answer must reach, and that a P wave does not. */
    private static final float LEAST_ANSWER_SHARE = 0.3f;

    private final DetectionSignal signal;
    private final float[] samples = new float[EARLIEST_TICKS + ANSWER_TICKS];

    SpikeCapture(DetectionSignal signal) {
        this.signal = signal;
    }

    /** Whether a spike set off the QRS at this tick. */
    boolean pacedAt(long tick, float[] weights) {
        long spike = signal.lastSpike(tick + LATEST_TICKS);
        if (spike < tick - EARLIEST_TICKS) {
            return false;
        }
        int length = Math.max(ANSWER_TICKS, (int) (tick - spike) + QRS_END_TICKS);
        float answer = 0;
        float whole = 0;
        for (int channel = 0; channel < weights.length; channel++) {
            signal.read(channel, (double) spike, samples, length);
            answer += weights[channel] * squaredExcursion(ANSWER_TICKS);
            whole += weights[channel] * squaredExcursion(length);
        }
        return answer >= LEAST_ANSWER_SHARE * LEAST_ANSWER_SHARE * whole;
    }

    private float squaredExcursion(int length) {
        float largest = 0;
        for (int i = 1; i < length; i++) {
            largest = Math.max(largest, Math.abs(samples[i] - samples[0]));
        }
        return largest * largest;
    }
}
