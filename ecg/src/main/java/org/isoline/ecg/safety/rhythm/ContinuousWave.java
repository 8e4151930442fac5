package org.isoline.ecg.safety.rhythm;

import java.util.Arrays;
import org.isoline.ecg.safety.beats.detection.Peak;
import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.safety.filter.FrameFault;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether two seconds of signal are a wave that never rests, with no sharp complexes, in every lead that moves:
 * ventricular fibrillation, flutter, or a tachycardia too smooth to show its beats. The thresholds were set by
 * inspection of the Creighton University and MIT-BIH Malignant Ventricular Ectopy recordings.
 */
final class ContinuousWave {
    static final int WINDOW_TICKS = 250;

    /** Each end of the mean that is taken away as baseline. */
    private static final int BASELINE_TICKS = 20;

    private static final float SMALLEST_MEAN_MICROVOLTS = 35;
    private static final float SLOWEST_HZ = 2.5f;
    /** A slower wave counts only if it is all but a sinusoid. */
    private static final float SLOWEST_SINUSOID_HZ = 1.9f;

    private static final float MOST_SINUSOID_LEAK = 0.35f;
    private static final float FASTEST_HZ = 10;
    private static final float MOST_LEAK = 0.6f;
    private static final float MOST_PEAKEDNESS = 4.0f;
    private static final float MOST_SMOOTH_LEAK = 0.4f;
    private static final float MOST_SMOOTH_PEAKEDNESS = 2.8f;

    private static final int SHORTEST_PERIOD_TICKS = 12;
    private static final int LONGEST_PERIOD_TICKS = 70;
    /** Twice the period repeats about as well, so a longer one must be better by this much. */
    private static final float LONGER_PERIOD_MARGIN = 0.1f;

    private final DetectionSignal trace;
    private final float[] raw = new float[WINDOW_TICKS + 2 * BASELINE_TICKS + 1];
    private final float[] wave = new float[WINDOW_TICKS];
    private final float[] products = new float[LONGEST_PERIOD_TICKS + 2];
    private final float[] powers = new float[products.length];

    /**
     * One window's wave.
     *
     * @param regularity how well each cycle repeats the one before; 1 is exactly
     * @param smooth whether it is too like a sinusoid to be made of even wide complexes
     */
    record Reading(float perMinute, float regularity, boolean smooth) {}

    ContinuousWave(DetectionSignal trace) {
        this.trace = trace;
    }

    /** Null if the window that ends at this tick holds no such wave. */
    @Nullable
    Reading endingAt(long tick) {
        long from = tick - raw.length;
        if (from < trace.start()) {
            return null;
        }
        int unreadable = trace.blindChannels(from, tick) | trace.channelsWith(FrameFault.CLIPPED, from, tick);
        int moving = 0;
        float peakedness = 0;
        for (int channel = 0;
                channel < trace.channels() && peakedness < MOST_PEAKEDNESS * trace.channels();
                channel++) {
            if ((unreadable >> channel & 1) == 0 && read(channel, from) >= SMALLEST_MEAN_MICROVOLTS) {
                moving |= 1 << channel;
                peakedness += peakedness();
            }
        }
        int count = Integer.bitCount(moving);
        return peakedness < MOST_PEAKEDNESS * count ? judge(moving, from, peakedness) : null;
    }

    /** For channels that show no sharp complexes, which is rare. */
    private @Nullable Reading judge(int channels, long from, float peakedness) {
        float leak = 0;
        for (int channel = 0; channel < trace.channels(); channel++) {
            if ((channels >> channel & 1) != 0) {
                read(channel, from);
                leak += leak();
            }
        }
        int count = Integer.bitCount(channels);
        boolean smooth = leak < MOST_SMOOTH_LEAK * count && peakedness < MOST_SMOOTH_PEAKEDNESS * count;
        return leak < MOST_LEAK * count ? measure(channels, from, smooth) : null;
    }

    /** Fills the wave, and returns its mean size. */
    private float read(int channel, long from) {
        trace.read(channel, (double) from, raw, raw.length);
        int span = 2 * BASELINE_TICKS + 1;
        double sum = 0;
        for (int i = 0; i < span; i++) {
            sum += raw[i];
        }
        float size = 0;
        for (int i = 0; i < wave.length; i++) {
            int centre = i + BASELINE_TICKS;
            wave[i] = (raw[centre - 1] + raw[centre] + raw[centre + 1]) / 3 - (float) (sum / span);
            sum += raw[i + span] - raw[i];
            size += Math.abs(wave[i]);
        }
        return size / wave.length;
    }

    /**
     * What is left when the wave is added to itself half a mean period later: none of a sinusoid, most of an ECG. This
     * is Kuo and Dillman's VF filter.
     */
    private float leak() {
        float size = 0;
        float travel = 0;
        for (int i = 1; i < wave.length; i++) {
            size += Math.abs(wave[i]);
            travel += Math.abs(wave[i] - wave[i - 1]);
        }
        int halfPeriod = Math.round((float) Math.PI * size / travel);
        float hz = DetectionSignal.TICKS_PER_SECOND / 2f / halfPeriod;
        if (hz < SLOWEST_SINUSOID_HZ || hz > FASTEST_HZ) {
            return 1;
        }
        float left = 0;
        float whole = 0;
        for (int i = halfPeriod; i < wave.length; i++) {
            left += Math.abs(wave[i] + wave[i - halfPeriod]);
            whole += Math.abs(wave[i]) + Math.abs(wave[i - halfPeriod]);
        }
        return hz < SLOWEST_HZ && left > MOST_SINUSOID_LEAK * whole ? 1 : left / whole;
    }

    /** The kurtosis of the slope: 1.5 for a sinusoid, 3 for noise, and far more where there are QRS complexes. */
    private float peakedness() {
        double second = 0;
        double fourth = 0;
        for (int i = 1; i < wave.length; i++) {
            double square = (double) (wave[i] - wave[i - 1]) * (wave[i] - wave[i - 1]);
            second += square;
            fourth += square * square;
        }
        return (float) (fourth * wave.length / (second * second));
    }

    /** The first strong peak of the autocorrelation over these channels. */
    private Reading measure(int channels, long from, boolean smooth) {
        Arrays.fill(products, 0);
        Arrays.fill(powers, Float.MIN_NORMAL);
        for (int channel = 0; channel < trace.channels(); channel++) {
            if ((channels >> channel & 1) != 0) {
                read(channel, from);
                correlate();
            }
        }
        int period = SHORTEST_PERIOD_TICKS;
        float best = -1;
        for (int lag = SHORTEST_PERIOD_TICKS; lag <= LONGEST_PERIOD_TICKS; lag++) {
            float repeat = repeatAt(lag);
            if (repeat > best + LONGER_PERIOD_MARGIN && repeat >= repeatAt(lag - 1) && repeat >= repeatAt(lag + 1)) {
                best = repeat;
                period = lag;
            }
        }
        float[] top = {repeatAt(period - 1), repeatAt(period), repeatAt(period + 1)};
        return new Reading(60f * DetectionSignal.TICKS_PER_SECOND / (period - 1 + Peak.placeOf(top)), best, smooth);
    }

    private void correlate() {
        for (int lag = SHORTEST_PERIOD_TICKS - 1; lag < products.length; lag++) {
            for (int i = lag; i < wave.length; i += 2) {
                products[lag] += 2 * wave[i] * wave[i - lag];
                powers[lag] += wave[i] * wave[i] + wave[i - lag] * wave[i - lag];
            }
        }
    }

    private float repeatAt(int lag) {
        return products[lag] / powers[lag];
    }
}
