package org.isoline.ecg.safety.filter;

/**
 * Finds and removes pacing spikes that a monitor's filters have spread into a burst of ringing. Such a burst starts
 * from a calm signal, is sharper than any QRS, and swings back and forth many times at 35 Hz or more.
 *
 * <p>Distances are in strides of 8 ms, half a period of the usual ringing. The thresholds were set by inspection of the
 * PhysioNet Challenge 2015 recordings, where they lie in a wide gap between spikes and QRS complexes.
 */
final class RingingSpikeRemover {
    /** A slower stream cannot hold the ringing, and its narrow QRS complexes alternate from sample to sample. */
    private static final double LOWEST_RATE_HZ = 180;

    private static final double STRIDE_SECONDS = 0.008;
    private static final float SMALLEST_RINGING_MICROVOLTS = 75;
    /** Ringing over the curvature in the band of the QRS: about 0.2 for a QRS and 0.9 for a spike. */
    private static final float LEAST_SHARPNESS = 0.6f;
    /** Ringing over that of the signal before the burst. */
    private static final float LEAST_ISOLATION = 12;

    /** The ringing beside the spike, on its stronger side, over that at its peak. */
    private static final float SMALLEST_FLANK_SHARE = 0.03f;

    private static final int FEWEST_LOBES = 6;
    private static final float SMALLEST_LOBE_SHARE = 0.04f;
    private static final float SMALLEST_LOBE_OVER_CALM = 2;

    /** A small, notched QRS beside some hum can have as many lobes, but they lie further apart. */
    private static final float LARGEST_NOTCH_MICROVOLTS = 300;

    private static final float NOTCH_SPACING_STRIDES = 1.2f;

    private static final int QRS_BAND_STRIDES = 3;
    private static final int PEAK_STRIDES = 4;
    private static final int CALM_FROM_STRIDES = 13;
    private static final int CALM_TO_STRIDES = 8;
    private static final int FLANK_TO_STRIDES = 6;
    private static final int LOBE_STRIDES = 8;
    private static final int AHEAD_STRIDES = 12;
    /** Earlier lobes are small enough for the low-pass to take. */
    private static final int SMOOTHED_BEFORE_STRIDES = 4;
    /** The spike itself has an area, which smoothing would leave as a bump, so this much on each side is bridged. */
    private static final int CORE_STRIDES = 3;

    private final int stride;
    private final float[] smoothed;

    RingingSpikeRemover(double rateHz) {
        stride = rateHz < LOWEST_RATE_HZ ? 0 : Math.max(2, (int) Math.round(STRIDE_SECONDS * rateHz));
        smoothed = new float[(SMOOTHED_BEFORE_STRIDES + AHEAD_STRIDES) * stride + 1];
    }

    /** Samples needed after those searched. */
    int ahead() {
        return AHEAD_STRIDES * stride;
    }

    /** Samples needed before those searched. */
    int behind() {
        return (CALM_FROM_STRIDES + 2) * stride;
    }

    /** Samples that may be changed before those searched. */
    int changedBehind() {
        return SMOOTHED_BEFORE_STRIDES * stride;
    }

    /** A burst has a step at least this large within {@link #stepReach}: ringing is at most half a stride of steps. */
    float leastStep() {
        return 2 * SMALLEST_RINGING_MICROVOLTS / stride;
    }

    int stepReach() {
        return 2 * stride;
    }

    /** Removes the bursts that peak from {@code from} to {@code to}; returns where the last did, or -1. */
    int remove(float[] x, int from, int to) {
        int found = -1;
        for (int i = from; i < to; i++) {
            float size = Math.abs(ringing(x, i));
            if (size >= SMALLEST_RINGING_MICROVOLTS && isSharpPeak(x, i, size) && removeBurst(x, i, size)) {
                found = i;
            }
        }
        return found;
    }

    private boolean isSharpPeak(float[] x, int peak, float size) {
        for (int i = peak - stride; i <= peak + stride; i++) {
            if (size < LEAST_SHARPNESS * Math.abs(curvature(x, i, QRS_BAND_STRIDES * stride))) {
                return false;
            }
        }
        for (int i = peak - PEAK_STRIDES * stride; i <= peak + PEAK_STRIDES * stride; i++) {
            if (Math.abs(ringing(x, i)) > size) {
                return false;
            }
        }
        return true;
    }

    private boolean removeBurst(float[] x, int peak, float size) {
        float calm = Math.max(
                meanRinging(x, peak, -CALM_FROM_STRIDES, -CALM_TO_STRIDES),
                meanRinging(x, peak, LOBE_STRIDES, AHEAD_STRIDES - 2) / 2);
        float flank = Math.max(
                meanRinging(x, peak, -FLANK_TO_STRIDES, -CORE_STRIDES),
                meanRinging(x, peak, CORE_STRIDES, FLANK_TO_STRIDES));
        if (size < LEAST_ISOLATION * calm
                || flank < SMALLEST_LOBE_OVER_CALM * calm
                || flank < SMALLEST_FLANK_SHARE * size) {
            return false;
        }
        float smallest = Math.max(SMALLEST_LOBE_SHARE * size, SMALLEST_LOBE_OVER_CALM * calm);
        int lobes = 0;
        int span = 0;
        for (int direction = -1; direction <= 1; direction += 2) {
            int lobe = peak;
            while (Math.abs(lobe - peak) <= LOBE_STRIDES * stride) {
                int next = nextLobe(x, lobe, direction, smallest);
                if (next == lobe) {
                    break;
                }
                lobe = next;
                lobes++;
            }
            span += Math.abs(lobe - peak);
        }
        boolean notchedQrs = size < LARGEST_NOTCH_MICROVOLTS && span > NOTCH_SPACING_STRIDES * stride * lobes;
        if (lobes < FEWEST_LOBES || notchedQrs) {
            return false;
        }
        flatten(x, peak, Math.round(2f * span / lobes));
        return true;
    }

    private float meanRinging(float[] x, int peak, int fromStrides, int toStrides) {
        float sum = 0;
        for (int i = fromStrides * stride; i < toStrides * stride; i++) {
            sum += Math.abs(ringing(x, peak + i));
        }
        return sum / ((toStrides - fromStrides) * stride);
    }

    /** The next bend the other way, within two strides; {@code lobe} itself when there is none. */
    private int nextLobe(float[] x, int lobe, int direction, float smallest) {
        float sign = -Math.signum(curvature(x, lobe, stride));
        int next = lobe;
        float largest = smallest;
        for (int away = 1; away <= 2 * stride; away++) {
            float bend = sign * curvature(x, lobe + direction * away, stride);
            if (bend > largest) {
                largest = bend;
                next = lobe + direction * away;
            } else if (next != lobe && bend < 0) {
                break;
            }
        }
        return next;
    }

    /** A triangular mean over two periods cancels the ringing and leaves the QRS that follows. */
    private void flatten(float[] x, int peak, int period) {
        int first = peak - changedBehind();
        int length = changedBehind() + ahead() - period;
        for (int i = 0; i < length; i++) {
            float sum = 0;
            for (int k = 1 - period; k < period; k++) {
                sum += (period - Math.abs(k)) * x[first + i + k];
            }
            smoothed[i] = sum / (period * period);
        }
        int core = CORE_STRIDES * stride;
        int left = changedBehind() - core;
        for (int i = 1; i < 2 * core; i++) {
            smoothed[left + i] = smoothed[left] + (smoothed[left + 2 * core] - smoothed[left]) * i / (2 * core);
        }
        System.arraycopy(smoothed, 0, x, first, length);
    }

    /** The fourth difference, which passes 62 Hz whole, half of 40 Hz and a twentieth of 20 Hz. */
    private float ringing(float[] x, int i) {
        return (6 * x[i] - 4 * (x[i - stride] + x[i + stride]) + (x[i - 2 * stride] + x[i + 2 * stride])) / 16;
    }

    private static float curvature(float[] x, int i, int reach) {
        return (2 * x[i] - x[i - reach] - x[i + reach]) / 4;
    }
}
