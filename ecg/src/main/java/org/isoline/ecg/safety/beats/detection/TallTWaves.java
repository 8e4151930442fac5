package org.isoline.ecg.safety.beats.detection;

import java.util.List;
import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.state.StateCodec;

/**
 * Tells a tall, peaked T wave, as in high potassium, from an early ventricular beat. Size and timing cannot, but a beat
 * is followed by a T wave of its own, while a T wave is one smooth hump after which the signal rests, and comes after
 * every beat. The figures were set by inspection of drawn T waves and of the MIT-BIH Arrhythmia Database's ventricular beats.
 */
final class TallTWaves {
    private static final int EARLIEST_TICKS = DetectionSignal.ticksIn(0.13);
    private static final int LATEST_TICKS = DetectionSignal.ticksIn(0.42);
    /** As a share of the usual beat's; a smaller wave is no threat. */
    private static final float SMALLEST_SWING = 0.4f;
    /** Beats without a hump add 1 to the doubt up to this, and each hump takes 2 away. */
    private static final int MOST_DOUBT = 8;

    private static final int FOOT_TICKS = DetectionSignal.ticksIn(0.12);
    private static final int REST_TICKS = DetectionSignal.ticksIn(0.12);
    private static final int FLANK_TICKS = DetectionSignal.ticksIn(0.016);

    /** What the signal moves after the hump, as a share of the hump. */
    private static final float MOST_AFTER = 0.15f;
    /** How far it travels within the hump, over the straight way up and down. */
    private static final float MOST_TRAVEL = 1.15f;
    /** How far it has fallen one flank from its top, as a share of the hump; a QRS falls by half or more. */
    private static final float MOST_FALL = 0.33f;

    private static final int TOP_REACH_TICKS = 3;
    private static final int CENTRE = FOOT_TICKS + TOP_REACH_TICKS;

    private final DetectionSignal trace;
    private final float[] samples = new float[2 * CENTRE + REST_TICKS + 1];
    /** It starts in favour of T waves, as the first beats must not teach the detector a doubled rate. */
    private int doubt;

    TallTWaves(DetectionSignal trace) {
        this.trace = trace;
    }

    /** Takes each candidate in turn, with those before it that are not yet decided. */
    boolean isTWave(QrsCandidate candidate, List<QrsCandidate> earlier) {
        if (candidate.swing > SMALLEST_SWING
                && followsBeat(candidate, earlier)
                && isHump(candidate.tick, candidate.weights)) {
            doubt = Math.max(0, doubt - 2);
            if (doubt < MOST_DOUBT / 2) {
                return true;
            }
        } else if (candidate.convincing) {
            doubt = Math.min(MOST_DOUBT, doubt + 1);
        }
        return false;
    }

    private static boolean followsBeat(QrsCandidate candidate, List<QrsCandidate> earlier) {
        for (int i = 0; i < earlier.size(); i++) {
            long interval = candidate.tick - earlier.get(i).tick;
            if (interval >= EARLIEST_TICKS && interval <= LATEST_TICKS && earlier.get(i).convincing) {
                return true;
            }
        }
        return false;
    }

    void transfer(StateCodec codec) {
        doubt = codec.transfer(doubt);
    }

    private boolean isHump(long tick, float[] weights) {
        float power = Float.MIN_NORMAL;
        float after = 0;
        float travel = 0;
        float fall = 0;
        for (int channel = 0; channel < weights.length; channel++) {
            trace.read(channel, (double) (tick - CENTRE), samples, samples.length);
            int top = top();
            float height = Math.abs(above(top, FOOT_TICKS));
            float weight = weights[channel] * height;
            power += weight * height;
            after += weight * range(top + FOOT_TICKS, top + FOOT_TICKS + REST_TICKS);
            travel += weight * travel(top) / 2;
            fall += weight * Math.abs(above(top, FLANK_TICKS));
        }
        return after < MOST_AFTER * power && travel < MOST_TRAVEL * power && fall < MOST_FALL * power;
    }

    private int top() {
        float base = (samples[0] + samples[2 * CENTRE]) / 2;
        int top = CENTRE;
        for (int i = CENTRE - TOP_REACH_TICKS; i <= CENTRE + TOP_REACH_TICKS; i++) {
            top = Math.abs(samples[i] - base) > Math.abs(samples[top] - base) ? i : top;
        }
        return top;
    }

    private float above(int top, int reach) {
        return samples[top] - (samples[top - reach] + samples[top + reach]) / 2;
    }

    private float travel(int top) {
        float travel = 0;
        for (int i = top - FOOT_TICKS; i + FLANK_TICKS <= top + FOOT_TICKS; i += FLANK_TICKS) {
            travel += Math.abs(samples[i + FLANK_TICKS] - samples[i]);
        }
        return travel;
    }

    private float range(int from, int to) {
        float low = samples[from];
        float high = low;
        for (int i = from; i <= to; i++) {
            low = Math.min(low, samples[i]);
            high = Math.max(high, samples[i]);
        }
        return high - low;
    }
}
