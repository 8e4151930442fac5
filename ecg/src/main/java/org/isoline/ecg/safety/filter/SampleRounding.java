package org.isoline.ecg.safety.filter;

/** Rounds samples to whole microvolts, which can be saved both compactly and exactly. */
public final class SampleRounding {
    /** Adding and taking away 1.5 × 2²³ rounds a float, several times quicker than the library does. */
    private static final float ROUNDER = 12_582_912f;

    private SampleRounding() {}

    public static float of(float microvolts) {
        return (microvolts + ROUNDER) - ROUNDER;
    }

    /** Differs from the rounded value by a constant, and is quicker than a cast. */
    static int rank(float microvolts) {
        return Float.floatToRawIntBits(microvolts + ROUNDER);
    }

    /** Quicker than a cast, which waits for whatever its register held before. */
    static float toFloat(int count) {
        return Float.intBitsToFloat(Float.floatToRawIntBits(ROUNDER) + count) - ROUNDER;
    }

    static void round(float[] microvolts, int length) {
        for (int i = 0; i < length; i++) {
            microvolts[i] = of(microvolts[i]);
        }
    }
}
