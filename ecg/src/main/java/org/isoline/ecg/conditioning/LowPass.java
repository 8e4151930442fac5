package org.isoline.ecg.conditioning;

/**
 * A linear-phase low-pass, 3 dB down at about 40 Hz, that also brings any stream to between 200 and 500 Hz.
 *
 * <p>The kernel is a Hann-windowed sinc of only three lobes, because a sharper one would ring from the QRS into the J
 * point. A stream too slow to hold the passband is interpolated, and its own samples pass unchanged.
 */
final class LowPass {
    private static final double HALF_AMPLITUDE_HZ = 48;
    private static final double LOWEST_RATE_HZ = 200;
    private static final double LOWEST_DECIMATED_RATE_HZ = 250;
    /** Adding and taking away 1.5 × 2²³ rounds a float to a whole number. */
    private static final float ROUNDER = 12_582_912f;

    private final int up;
    private final int down;
    private final int reach;
    private final float[][] phases;

    LowPass(double inputHz) {
        up = (int) Math.ceil(LOWEST_RATE_HZ / inputHz);
        down = Math.max(1, (int) (inputHz / LOWEST_DECIMATED_RATE_HZ));
        double lobe = inputHz / 2 / Math.min(HALF_AMPLITUDE_HZ, inputHz / 2);
        reach = (int) Math.ceil(3 * lobe) - (up == 1 ? 1 : 0);
        phases = new float[up][];
        for (int phase = 0; phase < up; phase++) {
            phases[phase] = kernel(lobe, (double) phase / up);
        }
    }

    private float[] kernel(double lobe, double delay) {
        float[] taps = new float[2 * reach + 1];
        double sum = 0;
        for (int i = 0; i < taps.length; i++) {
            double angle = Math.PI * (i - reach - delay) / lobe;
            double window = Math.abs(angle) < 3 * Math.PI ? 1 + StrictMath.cos(angle / 3) : 0;
            taps[i] = (float) (window * (angle == 0 ? 1 : StrictMath.sin(angle) / angle));
            sum += taps[i];
        }
        for (int i = 0; i < taps.length; i++) {
            taps[i] = (float) (taps[i] / sum);
        }
        return taps;
    }

    /** Input samples needed on each side of an output. */
    int reach() {
        return reach;
    }

    /** Input samples for each output, when decimating. */
    int down() {
        return down;
    }

    double outputHz(double inputHz) {
        return inputHz * up / down;
    }

    long outputsIn(long inputs) {
        return inputs * up / down;
    }

    /** Filters {@code length} inputs from {@code from} on into whole microvolts; may read three outputs too far. */
    void apply(float[] input, int from, int length, float[] output) {
        int count = length / down;
        for (int phase = 0; phase < up; phase++) {
            for (int i = 0; i < count; i += 4) {
                fourOutputs(phases[phase], input, from + i * down - reach, output, i * up + phase);
            }
        }
    }

    /** Four independent sums keep the processor's multipliers busy, which one would not. */
    private void fourOutputs(float[] taps, float[] input, int from, float[] output, int to) {
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        for (int k = 0; k < taps.length; k++) {
            float tap = taps[k];
            a += tap * input[from + k];
            b += tap * input[from + down + k];
            c += tap * input[from + 2 * down + k];
            d += tap * input[from + 3 * down + k];
        }
        output[to] = whole(a);
        output[to + up] = whole(b);
        output[to + 2 * up] = whole(c);
        output[to + 3 * up] = whole(d);
    }

    static float whole(float microvolts) {
        return (microvolts + ROUNDER) - ROUNDER;
    }
}
