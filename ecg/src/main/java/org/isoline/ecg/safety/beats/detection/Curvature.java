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
        of(input, length, energy);
        for (int i = 0; i < length; i++) {
            energy[i] *= energy[i];
        }
    }

    /** {@code x} holds {@code length} ticks with {@link #REACH} more on each side. Each is loaded only once. */
    static void of(float[] x, int length, float[] curve) {
        float x0 = x[0];
        float x1 = x[1];
        float x2 = x[2];
        float x3 = x[3];
        float x4 = x[4];
        float x5 = x[5];
        float x6 = x[6];
        float x7 = x[7];
        for (int i = 0; i < length; i++) {
            float x8 = x[i + 2 * REACH];
            curve[i] = x4 + 0.5f * ((x3 + x5) - (x1 + x7)) - 0.25f * ((x2 + x6) + (x0 + x8));
            x0 = x1;
            x1 = x2;
            x2 = x3;
            x3 = x4;
            x4 = x5;
            x5 = x6;
            x6 = x7;
            x7 = x8;
        }
    }
}
