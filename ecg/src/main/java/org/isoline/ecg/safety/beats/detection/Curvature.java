package org.isoline.ecg.safety.beats.detection;

/**
 * The second difference of the smoothed signal over 24 ms: a band around 18 Hz, above T waves and most electrode
 * motion, and below most muscle noise. A narrow QRS of 1 mV gives about 1,300.
 */
final class Curvature implements QrsTransform {
    static final int REACH = 4;

    @Override
    public int reach() {
        return REACH;
    }

    @Override
    public int smoothing() {
        return 4;
    }

    @Override
    public void energy(float[] input, int length, float[] energy) {
        for (int i = 0; i < length; i++) {
            float curvature = at(input, i + REACH);
            energy[i] = curvature * curvature;
        }
    }

    static float at(float[] x, int i) {
        return x[i]
                + 0.5f * ((x[i - 1] + x[i + 1]) - (x[i - 3] + x[i + 3]))
                - 0.25f * ((x[i - 2] + x[i + 2]) + (x[i - 4] + x[i + 4]));
    }
}
