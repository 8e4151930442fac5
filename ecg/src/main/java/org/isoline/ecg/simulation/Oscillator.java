package org.isoline.ecg.simulation;

/** A sine from a table, so that no sample costs a transcendental call. */
final class Oscillator {
    private static final int STEPS = 1024;
    private static final double[] SINE = new double[STEPS + 1];

    static {
        for (int step = 0; step <= STEPS; step++) {
            SINE[step] = StrictMath.sin(2 * Math.PI * step / STEPS);
        }
    }

    private Oscillator() {}

    /** The sine of a phase given in whole turns. */
    static double sine(double turns) {
        double position = turns * STEPS;
        double whole = Math.floor(position);
        int step = (int) ((long) whole & (STEPS - 1));
        return SINE[step] + (SINE[step + 1] - SINE[step]) * (position - whole);
    }
}
