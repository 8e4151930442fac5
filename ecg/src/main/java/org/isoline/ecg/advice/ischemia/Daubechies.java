package org.isoline.ecg.advice.ischemia;

import org.isoline.ecg.learned.Vectors;

/** The periodic discrete wavelet transform with Daubechies's wavelet of four vanishing moments (db4). */
final class Daubechies {
    static final int LEVELS = 4;

    private static final double[] SCALING = {
        0.2303778133088964,
        0.7148465705529155,
        0.6308807679298587,
        -0.0279837694168599,
        -0.1870348117190931,
        0.0308413818355607,
        0.0328830116668852,
        -0.0105974017850690
    };

    private Daubechies() {}

    /** The energy of each level's details, finest first, and then of the approximation. They add up to the signal's. */
    static double[] energies(double[] signal) {
        double[] energies = new double[LEVELS + 1];
        double[] rest = signal;
        for (int level = 0; level < LEVELS; level++) {
            double[] coarser = new double[rest.length / 2];
            for (int i = 0; i < coarser.length; i++) {
                double detail = 0;
                for (int tap = 0; tap < SCALING.length; tap++) {
                    double value = rest[(2 * i + tap) % rest.length];
                    coarser[i] += SCALING[tap] * value;
                    detail += (tap % 2 == 0 ? value : -value) * SCALING[SCALING.length - 1 - tap];
                }
                energies[level] += detail * detail;
            }
            rest = coarser;
        }
        energies[LEVELS] = Vectors.dot(rest, rest);
        return energies;
    }
}
