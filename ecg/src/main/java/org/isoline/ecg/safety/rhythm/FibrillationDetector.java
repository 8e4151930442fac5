package org.isoline.ecg.safety.rhythm;

import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.safety.filter.FrameFault;

/**
 * Tells whether two seconds of signal are ventricular fibrillation or flutter: a wave of 150 to 600 a minute that
 * never rests, with no sharp complexes, in every lead that moves.
 */
final class FibrillationDetector {
    static final int WINDOW_TICKS = 250;

    /** Each end of the mean that is taken away as baseline. */
    private static final int BASELINE_TICKS = 20;

    private static final float SMALLEST_MEAN_MICROVOLTS = 35;
    private static final float SLOWEST_HZ = 2.5f;
    private static final float FASTEST_HZ = 10;
    private static final float MOST_LEAK = 0.6f;
    private static final float MOST_PEAKEDNESS = 4.0f;

    private final DetectionSignal trace;
    private final float[] raw = new float[WINDOW_TICKS + 2 * BASELINE_TICKS + 1];
    private final float[] wave = new float[WINDOW_TICKS];

    FibrillationDetector(DetectionSignal trace) {
        this.trace = trace;
    }

    boolean endsAt(long tick) {
        long from = tick - raw.length;
        if (from < trace.start()) {
            return false;
        }
        int unreadable = trace.blindChannels(from, tick) | trace.channelsWith(FrameFault.CLIPPED, from, tick);
        int moving = 0;
        float leak = 0;
        float peakedness = 0;
        for (int channel = 0; channel < trace.channels(); channel++) {
            if ((unreadable >> channel & 1) == 0 && read(channel, from) >= SMALLEST_MEAN_MICROVOLTS) {
                moving++;
                leak += leak();
                peakedness += peakedness();
            }
        }
        return moving > 0 && leak < MOST_LEAK * moving && peakedness < MOST_PEAKEDNESS * moving;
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

    /** What is left when the wave is added to itself half a mean period later: none of a sinusoid, most of an ECG. */
    private float leak() {
        float size = 0;
        float travel = 0;
        for (int i = 1; i < wave.length; i++) {
            size += Math.abs(wave[i]);
            travel += Math.abs(wave[i] - wave[i - 1]);
        }
        int halfPeriod = Math.round((float) Math.PI * size / travel);
        float hz = DetectionSignal.TICKS_PER_SECOND / 2f / halfPeriod;
        if (hz < SLOWEST_HZ || hz > FASTEST_HZ) {
            return 1;
        }
        float left = 0;
        float whole = 0;
        for (int i = halfPeriod; i < wave.length; i++) {
            left += Math.abs(wave[i] + wave[i - halfPeriod]);
            whole += Math.abs(wave[i]) + Math.abs(wave[i - halfPeriod]);
        }
        return left / whole;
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
}
