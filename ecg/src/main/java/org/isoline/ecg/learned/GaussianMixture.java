package org.isoline.ecg.learned;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A mixture of Gaussians with full covariances, fitted by expectation maximisation. */
public final class GaussianMixture {
    private static final int MOST_ROUNDS = 50;
    private static final double SETTLED_PER_ROW = 1e-3;

    private final List<Component> components;

    private GaussianMixture(List<Component> components) {
        this.components = components;
    }

    /**
     * The same rows always give the same mixture: it starts from equal slices of the rows, ordered by their sum.
     *
     * @param ridge added to every variance, so that a component cannot collapse on a few rows
     */
    public static GaussianMixture fit(List<double[]> rows, int count, double ridge) {
        List<double[]> ordered = new ArrayList<>(rows);
        ordered.sort((a, b) ->
                Double.compare(Arrays.stream(a).sum(), Arrays.stream(b).sum()));
        double[][] shares = new double[count][ordered.size()];
        for (int row = 0; row < ordered.size(); row++) {
            shares[row * count / ordered.size()][row] = 1;
        }
        double before = Double.NEGATIVE_INFINITY;
        for (int round = 1; ; round++) {
            GaussianMixture mixture = new GaussianMixture(Arrays.stream(shares)
                    .map(share -> new Component(ordered, share, ridge))
                    .toList());
            double likelihood = mixture.assign(ordered, shares);
            if (round == MOST_ROUNDS || likelihood - before < SETTLED_PER_ROW * ordered.size()) {
                return mixture;
            }
            before = likelihood;
        }
    }

    public double logLikelihood(double[] row) {
        return logSum(logDensities(row));
    }

    private double assign(List<double[]> rows, double[][] shares) {
        double total = 0;
        for (int row = 0; row < rows.size(); row++) {
            double[] densities = logDensities(rows.get(row));
            double likelihood = logSum(densities);
            for (int component = 0; component < shares.length; component++) {
                shares[component][row] = Math.exp(densities[component] - likelihood);
            }
            total += likelihood;
        }
        return total;
    }

    private double[] logDensities(double[] row) {
        double[] densities = new double[components.size()];
        Arrays.setAll(densities, i -> components.get(i).logDensity(row));
        return densities;
    }

    private static double logSum(double[] logs) {
        double largest = logs[Vectors.largest(logs)];
        double sum = 0;
        for (double log : logs) {
            sum += Math.exp(log - largest);
        }
        return largest + Math.log(sum);
    }

    private static final class Component {
        private final double[] mean;
        /** The lower Cholesky factor of the covariance. */
        private final double[][] factor;

        private final double logScale;

        Component(List<double[]> rows, double[] shares, double ridge) {
            int width = rows.get(0).length;
            double total = Arrays.stream(shares).sum() + Double.MIN_NORMAL;
            mean = new double[width];
            for (int row = 0; row < shares.length; row++) {
                Vectors.addScaled(mean, shares[row] / total, rows.get(row));
            }
            factor = new double[width][width];
            for (int row = 0; row < shares.length; row++) {
                double[] away = rows.get(row).clone();
                Vectors.addScaled(away, -1, mean);
                for (int i = 0; i < width; i++) {
                    Vectors.addScaled(factor[i], shares[row] / total * away[i], away);
                }
            }
            double scale = Math.log(total) - Math.log(shares.length) - width * Math.log(2 * Math.PI) / 2;
            for (int i = 0; i < width; i++) {
                for (int j = 0; j <= i; j++) {
                    double rest = factor[i][j];
                    for (int k = 0; k < j; k++) {
                        rest -= factor[i][k] * factor[j][k];
                    }
                    factor[i][j] = i == j ? Math.sqrt(Math.max(0, rest) + ridge) : rest / factor[j][j];
                }
                scale -= Math.log(factor[i][i]);
            }
            logScale = scale;
        }

        double logDensity(double[] row) {
            double[] whitened = new double[mean.length];
            for (int i = 0; i < mean.length; i++) {
                double rest = row[i] - mean[i];
                for (int k = 0; k < i; k++) {
                    rest -= factor[i][k] * whitened[k];
                }
                whitened[i] = rest / factor[i][i];
            }
            return logScale - Vectors.dot(whitened, whitened) / 2;
        }
    }
}
