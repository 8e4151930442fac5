package org.isoline.ecg.learned;

import java.util.Arrays;

/**
 * Finds the mix of atoms with the least ℓ1 norm that equals a target, by the revised simplex method.
 *
 * <p>It starts from the coordinate axes, priced so dearly that one stays only where no mix of atoms reaches the target.
 */
public final class BasisPursuit {
    private static final double AXIS_PRICE = 1e4;
    private static final double TOLERANCE = 1e-9;
    /** Far more than a solution takes; it only stops a degenerate problem from cycling. */
    private static final int MOST_PIVOTS = 500;

    private final double[][] atoms;
    private final int size;
    private final double[][] inverse;
    private final double[] amounts;
    /** The atom in each place of the basis, or -1 for an axis. */
    private final int[] members;

    private final double[] signs;

    private BasisPursuit(double[][] atoms, double[] target) {
        this.atoms = atoms;
        size = target.length;
        inverse = new double[size][size];
        amounts = new double[size];
        members = new int[size];
        signs = new double[size];
        for (int i = 0; i < size; i++) {
            inverse[i][i] = target[i] < 0 ? -1 : 1;
            amounts[i] = Math.abs(target[i]);
            members[i] = -1;
        }
    }

    /** One coefficient for each atom. */
    public static double[] solve(double[][] atoms, double[] target) {
        BasisPursuit simplex = new BasisPursuit(atoms, target);
        int pivots = 0;
        while (pivots < MOST_PIVOTS && simplex.improve()) {
            pivots++;
        }
        double[] mix = new double[atoms.length];
        for (int i = 0; i < target.length; i++) {
            if (simplex.members[i] >= 0) {
                mix[simplex.members[i]] += simplex.signs[i] * simplex.amounts[i];
            }
        }
        return mix;
    }

    private boolean improve() {
        double[] prices = new double[size];
        for (int i = 0; i < size; i++) {
            Vectors.addScaled(prices, members[i] < 0 ? AXIS_PRICE : 1, inverse[i]);
        }
        int entering = -1;
        double worth = 1 + TOLERANCE;
        for (int atom = 0; atom < atoms.length; atom++) {
            double value = Vectors.dot(prices, atoms[atom]);
            if (Math.abs(value) > Math.abs(worth)) {
                worth = value;
                entering = atom;
            }
        }
        return entering >= 0 && enter(entering, Math.signum(worth));
    }

    private boolean enter(int atom, double sign) {
        double[] direction = new double[size];
        Arrays.setAll(direction, i -> sign * Vectors.dot(inverse[i], atoms[atom]));
        int leaving = -1;
        double step = Double.POSITIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            if (direction[i] > TOLERANCE && amounts[i] / direction[i] < step) {
                step = amounts[i] / direction[i];
                leaving = i;
            }
        }
        if (leaving < 0) {
            return false;
        }
        for (int i = 0; i < size; i++) {
            inverse[leaving][i] /= direction[leaving];
        }
        for (int i = 0; i < size; i++) {
            if (i != leaving) {
                Vectors.addScaled(inverse[i], -direction[i], inverse[leaving]);
                amounts[i] = Math.max(0, amounts[i] - step * direction[i]);
            }
        }
        amounts[leaving] = step;
        members[leaving] = atom;
        signs[leaving] = sign;
        return true;
    }
}
