package org.isoline.ecg.safety.beats.detection;

import java.util.Arrays;
import java.util.List;
import org.isoline.ecg.safety.filter.DetectionSignal;

/**
 * Tells whether a wave repeats the one just before it. The beats of a fast ventricular tachycardia are too blunt and
 * too crowded to stand out one by one, but they do repeat, and electrode motion does not. The numbers were tuned with
 * {@link QrsDetector}'s.
 */
final class RepeatDetector {
    /** From 300 down to about 135 a minute: any slower, and T waves would count as well. */
    private static final int SHORTEST_TICKS = 24;

    private static final int LONGEST_TICKS = 56;
    private static final float SMALLEST_SWING = 0.4f;
    private static final float SMALLEST_TWIN_SHARE = 0.5f;
    private static final int SLACK_TICKS = 4;
    private static final int SLOPE_TICKS = 4;
    private static final int HALF = 16;
    private static final int LENGTH = LONGEST_TICKS + 2 * HALF + SLOPE_TICKS;

    private final DetectionSignal trace;
    private final float[] slopes = new float[LENGTH + 1];
    private final float[] products = new float[LONGEST_TICKS - SHORTEST_TICKS + 1];
    private final float[] powers = new float[products.length];

    RepeatDetector(DetectionSignal trace) {
        this.trace = trace;
    }

    /** Whether a wave that is large enough to be its twin came at the right distance before it. */
    static boolean isPossible(QrsCandidate candidate, List<QrsCandidate> earlier) {
        for (int i = 0; i < earlier.size() && candidate.swing > SMALLEST_SWING; i++) {
            long interval = candidate.tick - earlier.get(i).tick;
            if (interval >= SHORTEST_TICKS - SLACK_TICKS
                    && interval <= LONGEST_TICKS + SLACK_TICKS
                    && earlier.get(i).swing > SMALLEST_TWIN_SHARE * candidate.swing) {
                return true;
            }
        }
        return false;
    }

    /** 1 for an exact repeat, 0 for none. */
    float at(long tick, float[] weights) {
        Arrays.fill(products, 0);
        Arrays.fill(powers, Float.MIN_NORMAL);
        for (int channel = 0; channel < weights.length; channel++) {
            if (weights[channel] > 0) {
                add(channel, tick, weights[channel]);
            }
        }
        float best = 0;
        for (int i = 0; i < products.length; i++) {
            best = Math.max(best, 2 * products[i] / powers[i]);
        }
        return best;
    }

    private void add(int channel, long tick, float weight) {
        trace.read(channel, (double) (tick - HALF - SLOPE_TICKS / 2 - LONGEST_TICKS), slopes, LENGTH + 1);
        for (int i = 0; i + SLOPE_TICKS <= LENGTH; i++) {
            slopes[i] = slopes[i + SLOPE_TICKS] - slopes[i];
        }
        for (int earlier = 0; earlier < products.length; earlier++) {
            float product = 0;
            float power = 0;
            for (int i = 0; i <= 2 * HALF; i += 2) {
                float now = slopes[LONGEST_TICKS + i];
                float then = slopes[earlier + i];
                product += now * then;
                power += now * now + then * then;
            }
            products[earlier] += weight * product;
            powers[earlier] += weight * power;
        }
    }
}
