package org.isoline.ecg.safety.filter;

import java.util.Arrays;

/**
 * A linear-phase low-pass that also brings any stream to between 200 and 500 Hz. It is 3 dB down at about 40 Hz, the
 * top of the band in which bedside monitors measure ST.
 *
 * <p>The kernel is a Hann-windowed sinc of only three lobes, because a sharper one would ring from the QRS into the J
 * point. A stream too slow to hold the passband is interpolated, and its own samples pass unchanged.
 */
final class LowPass {
    private static final double HALF_AMPLITUDE_HZ = 48;
    private static final double LOWEST_RATE_HZ = 200;
    private static final double LOWEST_DECIMATED_RATE_HZ = 250;
    private static final int TAPS_AT_ONCE = 4;

    /** A thread's beds share them, as they hold nothing from one frame to the next and so stay in the cache. */
    private static final ThreadLocal<Strips> STRIPS = ThreadLocal.withInitial(() -> new Strips(0));

    private final int leads;
    private final int up;
    private final int down;
    private final int reach;
    private final float[][] phases;

    private Strips strips = STRIPS.get();
    private int length;

    /** All leads lie end to end, so that each loop is long enough to run on the processor's vector unit. */
    private static final class Strips {
        /** The samples, and the same from one, two and three places on. */
        final float[][] samples;

        final float[] sums;

        Strips(int size) {
            samples = new float[TAPS_AT_ONCE][size + TAPS_AT_ONCE];
            sums = new float[size];
        }
    }

    LowPass(double inputHz, int leads) {
        this.leads = leads;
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
        return Arrays.copyOf(taps, (taps.length + TAPS_AT_ONCE - 1) / TAPS_AT_ONCE * TAPS_AT_ONCE);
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

    /** Makes room for {@code inputs} samples of each lead. */
    void begin(int inputs) {
        length = Math.max(0, inputs);
        strips = STRIPS.get();
        if (strips.sums.length < leads * span()) {
            strips = new Strips(leads * span());
            STRIPS.set(strips);
        }
    }

    /** Takes a lead's samples from {@code from} on, and {@link #reach()} more on each side. */
    void put(int lead, float[] input, int from) {
        System.arraycopy(input, from - reach, strips.samples[0], lead * span(), span());
    }

    /**
     * Filters what was put, into whole microvolts. The compiler vectorises a loop only if all its arrays share one
     * index, so the samples are copied once for each tap of a group, and the sums move on between groups.
     */
    void filter(float[][] output) {
        int size = leads * span();
        float[] sums = strips.sums;
        // The taps that fill the last group are 0, which would not cancel another stream's infinity.
        Arrays.fill(strips.samples[0], size, size + TAPS_AT_ONCE, 0);
        for (int k = 1; k < TAPS_AT_ONCE; k++) {
            System.arraycopy(strips.samples[0], k, strips.samples[k], 0, size);
        }
        for (int phase = 0; phase < up; phase++) {
            float[] taps = phases[phase];
            Arrays.fill(sums, 0, size, 0);
            addTaps(taps, 0, size);
            for (int tap = TAPS_AT_ONCE; tap < taps.length; tap += TAPS_AT_ONCE) {
                System.arraycopy(sums, 0, sums, TAPS_AT_ONCE, size - TAPS_AT_ONCE);
                addTaps(taps, tap, size);
            }
            SampleRounding.round(sums, size);
            for (int lead = 0; lead < leads; lead++) {
                pick(lead * span() + taps.length - TAPS_AT_ONCE, phase, output[lead]);
            }
        }
    }

    private int span() {
        return length + 2 * reach;
    }

    private void addTaps(float[] taps, int first, int size) {
        float[] total = strips.sums;
        float[] a = strips.samples[0];
        float[] b = strips.samples[1];
        float[] c = strips.samples[2];
        float[] d = strips.samples[3];
        float ofA = taps[first];
        float ofB = taps[first + 1];
        float ofC = taps[first + 2];
        float ofD = taps[first + 3];
        for (int i = 0; i < size; i++) {
            total[i] += (ofA * a[i] + ofB * b[i]) + (ofC * c[i] + ofD * d[i]);
        }
    }

    private void pick(int from, int phase, float[] output) {
        if (up == down) {
            System.arraycopy(strips.sums, from, output, 0, length);
        } else {
            for (int i = 0; i < length / down; i++) {
                output[i * up + phase] = strips.sums[from + i * down];
            }
        }
    }
}
