package org.isoline.lab.training.learner;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.Vectors;

/** Linear models whose output is a probability. */
public final class Hyperplanes {
    /** Keeps the weights finite when the classes can be told apart perfectly. */
    private static final double RIDGE = 0.1;

    private static final int MOST_STEPS = 30;
    private static final double SETTLED = 1e-6;

    private Hyperplanes() {}

    public static void logistic(Samples samples, ModelFile model) {
        double[] weights = logisticWeights(samples);
        write(model, Arrays.copyOf(weights, samples.width()), weights[samples.width()]);
    }

    /** With a stronger penalty on the squared weights, for when the examples come from few patients. */
    public static Learner logisticWithRidge(double ridge) {
        double scale = Math.sqrt(RIDGE / ridge);
        return (samples, model) -> {
            double[] weights = logisticWeights(samples.map(
                    row -> Arrays.stream(row).map(value -> value * scale).toArray()));
            write(
                    model,
                    Arrays.stream(weights, 0, samples.width())
                            .map(weight -> weight * scale)
                            .toArray(),
                    weights[samples.width()]);
        };
    }

    /**
     * Leaves out each feature whose weight comes out negative, and fits again. The intercept comes last.
     *
     * @param offsets log odds that each row has besides
     */
    public static double[] nonNegativeLogisticWeights(Samples samples, double[] offsets, double ridge) {
        int width = samples.width();
        double[] scales = new double[width];
        Arrays.fill(scales, Math.sqrt(RIDGE / ridge));
        while (true) {
            double[] weights = logisticWeights(
                    samples.map(row -> IntStream.range(0, width)
                            .mapToDouble(i -> row[i] * scales[i])
                            .toArray()),
                    offsets);
            int[] negative =
                    IntStream.range(0, width).filter(i -> weights[i] < 0).toArray();
            if (negative.length == 0) {
                Arrays.setAll(weights, i -> i < width ? weights[i] * scales[i] : weights[i]);
                return weights;
            }
            Arrays.stream(negative).forEach(i -> scales[i] = 0);
        }
    }

    /** By Newton's method. The intercept comes last. */
    public static double[] logisticWeights(Samples samples) {
        return logisticWeights(samples, new double[samples.size()]);
    }

    private static double[] logisticWeights(Samples samples, double[] offsets) {
        int size = samples.width() + 1;
        double[] weights = new double[size];
        for (int round = 0; round < MOST_STEPS; round++) {
            double[] gradient = new double[size];
            Vectors.addScaled(gradient, -RIDGE, weights);
            double[][] curvature = new double[size][size];
            for (int i = 0; i < samples.size(); i++) {
                Samples.Row row = samples.rows().get(i);
                double[] x = Arrays.copyOf(row.features(), size);
                x[size - 1] = 1;
                double probability = Classifier.sigmoid(Vectors.dot(weights, x) + offsets[i]);
                Vectors.addScaled(gradient, (row.positive() ? 1 : 0) - probability, x);
                addOuterProduct(curvature, probability * (1 - probability), x);
            }
            double[] step = solve(curvature, gradient);
            Vectors.addScaled(weights, 1, step);
            if (Vectors.norm(step) < SETTLED) {
                break;
            }
        }
        return weights;
    }

    /** Fisher's linear discriminant, with both classes taken as equally likely. */
    public static void discriminant(Samples samples, ModelFile model) {
        double[] yes = mean(samples.ofClass(true));
        double[] no = mean(samples.ofClass(false));
        double[][] scatter = new double[yes.length][yes.length];
        for (Samples.Row row : samples.rows()) {
            double[] away = row.features().clone();
            Vectors.addScaled(away, -1, row.positive() ? yes : no);
            addOuterProduct(scatter, 1, away);
        }
        double[] apart = new double[yes.length];
        Arrays.setAll(apart, i -> (yes[i] - no[i]) * samples.size());
        double[] weights = solve(scatter, apart);
        write(model, weights, -(Vectors.dot(weights, yes) + Vectors.dot(weights, no)) / 2);
    }

    static void write(ModelFile model, double[] weights, double bias) {
        model.put("kind", "linear").put("weights", weights).put("bias", bias);
    }

    private static double[] mean(Samples samples) {
        double[] mean = new double[samples.width()];
        Arrays.setAll(mean, feature -> new DescriptiveStatistics(samples.column(feature)).getMean());
        return mean;
    }

    private static void addOuterProduct(double[][] matrix, double factor, double[] x) {
        for (int i = 0; i < x.length; i++) {
            Vectors.addScaled(matrix[i], factor * x[i], x);
        }
    }

    private static double[] solve(double[][] matrix, double[] right) {
        var ridge = MatrixUtils.createRealIdentityMatrix(right.length).scalarMultiply(RIDGE);
        return new LUDecomposition(MatrixUtils.createRealMatrix(matrix).add(ridge))
                .getSolver()
                .solve(new ArrayRealVector(right))
                .toArray();
    }
}
