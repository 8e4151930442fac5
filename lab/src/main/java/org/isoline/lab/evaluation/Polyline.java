package org.isoline.lab.evaluation;

import java.util.Arrays;

/** A function that runs straight from point to point, and level before the first and after the last. */
final class Polyline {
    private final double[] xs;
    private final double[] ys;

    /** {@code xs} must rise. */
    Polyline(double[] xs, double[] ys) {
        this.xs = xs;
        this.ys = ys;
    }

    /** NaN if there are no points. */
    double at(double x) {
        if (xs.length == 0) {
            return Double.NaN;
        }
        int found = Arrays.binarySearch(xs, x);
        int after = found >= 0 ? found : -found - 1;
        if (after == 0 || after == xs.length) {
            return ys[Math.max(0, after - 1)];
        }
        return ys[after - 1] + (ys[after] - ys[after - 1]) * (x - xs[after - 1]) / (xs[after] - xs[after - 1]);
    }
}
