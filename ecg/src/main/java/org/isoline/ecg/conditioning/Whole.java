package org.isoline.ecg.conditioning;

/** Rounds samples to whole microvolts, which can be saved both compactly and exactly. */
public final class Whole {
    /** Adding and taking away 1.5 × 2²³ rounds a float, several times quicker than the library does. */
    private static final float ROUNDER = 12_582_912f;

    private Whole() {}

    public static float of(float microvolts) {
        return (microvolts + ROUNDER) - ROUNDER;
    }
}
