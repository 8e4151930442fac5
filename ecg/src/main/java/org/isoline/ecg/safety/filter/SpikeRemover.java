package org.isoline.ecg.safety.filter;

/**
 * Finds pacing spikes and draws a straight line under them. A spike leaves a calm signal faster than any QRS does and
 * is back within about 10 ms. The figures were set by inspection of paced recordings in the MIT-BIH Arrhythmia
 * Database and PTB-XL.
 */
final class SpikeRemover {
    /** In a slower stream a narrow QRS is a single sample too. */
    private static final double LOWEST_RATE_HZ = 120;

    private static final double LONGEST_SECONDS = 0.012;
    private static final double CALM_SECONDS = 0.008;
    private static final float SMALLEST_STEP_MICROVOLTS = 150;
    private static final float CALM_RATIO = 5;
    private static final double BLURRED_RISE_SECONDS = 0.014;
    private static final double BLURRED_FALL_SECONDS = 0.011;
    private static final int FEWEST_FALL_SAMPLES = 3;
    private static final float SMALLEST_BLURRED_MICROVOLTS = 500;
    private static final float BLURRED_CALM_SHARE = 0.3f;

    private static final double RISE_HZ = 300;
    private static final float MOST_REMAINING_SHARE = 0.3f;
    private static final float LEAST_FALLEN_SHARE = 0.5f;
    private static final float MOST_FALLEN_SHARE = 1.1f;

    /** When a paced QRS is under way, and a narrow one that only looks like a spike has given way to its ST segment. */
    private static final double CAPTURE_FROM_SECONDS = 0.036;

    private static final double CAPTURE_TO_SECONDS = 0.084;
    private static final float LEAST_CAPTURE_SHARE = 0.3f;

    private final int captureFrom;
    private final int captureTo;
    private final int longest;
    private final int calm;
    private final int rise;
    private final int blurredRise;
    private final int blurredFall;
    private final boolean enabled;

    SpikeRemover(double rateHz) {
        enabled = rateHz >= LOWEST_RATE_HZ;
        longest = Math.max(1, (int) (LONGEST_SECONDS * rateHz));
        calm = Math.max(2, (int) Math.round(CALM_SECONDS * rateHz));
        rise = (int) Math.ceil(rateHz / RISE_HZ);
        captureFrom = (int) (CAPTURE_FROM_SECONDS * rateHz);
        captureTo = (int) (CAPTURE_TO_SECONDS * rateHz);
        blurredRise = (int) Math.round(BLURRED_RISE_SECONDS * rateHz);
        blurredFall = (int) Math.round(BLURRED_FALL_SECONDS * rateHz);
    }

    /** Samples needed on each side of those searched. */
    int reach() {
        return enabled ? longest + calm + rise + 1 : 0;
    }

    boolean mayHoldSpike(float steepestStep) {
        return enabled && steepestStep * rise >= SMALLEST_STEP_MICROVOLTS;
    }

    /** A sharp or blurred spike has a step at least this large, within {@link #stepReach} of where it is found. */
    float leastStep() {
        return Math.min(SMALLEST_STEP_MICROVOLTS / rise, SMALLEST_BLURRED_MICROVOLTS / blurredRise);
    }

    int stepReach() {
        return Math.max(rise, blurredRise);
    }

    /** Removes the spikes that start from {@code from} to {@code to}; returns where the last did, or -1. */
    int remove(float[] x, int from, int to) {
        int found = -1;
        float overCalm = CALM_RATIO * rise;
        for (int i = from; i < to; i++) {
            float step = Math.abs(x[i + rise - 1] - x[i - 1]);
            // The last step alone rules out nearly all of a QRS.
            if (step >= SMALLEST_STEP_MICROVOLTS
                    && step > overCalm * Math.abs(x[i - 1] - x[i - 2])
                    && step > overCalm * steepest(x, i - calm, i)) {
                int end = endOfSpike(x, i);
                for (int k = i; k < end; k++) {
                    x[k] = x[i - 1] + (x[end] - x[i - 1]) * (k - i + 1) / (end - i + 1);
                }
                found = end > i ? i : found;
            }
        }
        return found;
    }

    /**
     * Where the last spike that a recorder has blurred to about 20 ms peaks, or -1. It is left in place, because an R
     * wave can be as brief, and counts only if a wide QRS follows. It needs 84 ms after those searched.
     */
    int findBlurred(float[] x, int from, int to) {
        int found = -1;
        if (blurredFall < FEWEST_FALL_SAMPLES) {
            return found;
        }
        for (int i = from; i < to; i++) {
            float rising = x[i] - x[i - blurredRise];
            if (Math.abs(rising) >= SMALLEST_BLURRED_MICROVOLTS && isBlurredSpike(x, i, rising)) {
                found = i;
            }
        }
        return found;
    }

    private boolean isBlurredSpike(float[] x, int peak, float rising) {
        if ((x[peak] - x[peak + 1]) * rising <= 0 || (x[peak] - x[peak - 1]) * rising < 0) {
            return false;
        }
        int start = peak - blurredRise;
        int end = peak + blurredFall;
        float fallen = (x[peak] - x[end]) / rising;
        float calmStep = Math.abs(rising) * BLURRED_CALM_SHARE / calm;
        return fallen > LEAST_FALLEN_SHARE
                && fallen < MOST_FALLEN_SHARE
                && steepest(x, start - calm + 1, start + 1) < calmStep
                && steepest(x, end + 1, end + calm + 1) < calmStep
                && Math.abs(x[peak + captureTo] - x[peak + captureFrom]) > LEAST_CAPTURE_SHARE * Math.abs(rising);
    }

    /** The first sample at which the signal is back and calm, or {@code start} when it is no spike. */
    private int endOfSpike(float[] x, int start) {
        float height = 0;
        for (int end = start + 1; end <= start + longest; end++) {
            height = Math.max(height, Math.abs(x[end - 1] - x[start - 1]));
            if (height >= SMALLEST_STEP_MICROVOLTS
                    && Math.abs(x[end] - x[start - 1]) < MOST_REMAINING_SHARE * height
                    && CALM_RATIO * rise * steepest(x, end + 1, end + calm + 1) < height) {
                return end;
            }
        }
        return start;
    }

    /** The largest step onto any sample from {@code from} to {@code to}. */
    static float steepest(float[] x, int from, int to) {
        // The bits of a float that is not negative sort as it does, and compare without a branch.
        int steepest = 0;
        for (int i = from; i < to; i++) {
            steepest = Math.max(steepest, Float.floatToRawIntBits(Math.abs(x[i] - x[i - 1])));
        }
        return Float.intBitsToFloat(steepest);
    }
}
