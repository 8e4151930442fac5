package org.isoline.lab.training.learner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.learned.ModelFile;

/**
 * Gradient-boosted trees on the logistic loss, grown on histograms.
 *
 * <p>The first tree of a boosting run splits by the fall in squared error, which for two classes is Gini's criterion.
 * So one tree at the full rate is an ordinary classification tree.
 *
 * @param featureShare the share of the features that each tree may use
 * @param ridge shrinks the leaves with few rows
 */
public record TreeLearner(int trees, int depth, double rate, double featureShare, int leastRows, double ridge)
        implements Learner {
    private static final int BINS = 32;

    public static TreeLearner single(int depth) {
        return new TreeLearner(1, depth, 1, 1, 1, 1e-6);
    }

    @Override
    public void fit(Samples samples, ModelFile model) {
        fit(samples, row -> 1, model);
    }

    /** Each row counts as many times as its weight. */
    public void fit(Samples samples, ToDoubleFunction<Samples.Row> weight, ModelFile model) {
        Growth growth =
                new Growth(samples, samples.rows().stream().mapToDouble(weight).toArray());
        Random random = new Random(SEED);
        double[] roots = new double[trees];
        for (int tree = 0; tree < trees; tree++) {
            roots[tree] = growth.nodes.size();
            growth.addTree(IntStream.range(0, samples.width())
                    .filter(feature -> random.nextDouble() < featureShare && growth.edges[feature].length > 0)
                    .toArray());
        }
        model.put("kind", "trees").put("roots", roots).put("nodes", growth.nodes.toArray(double[][]::new));
    }

    private record Cut(int feature, int bin, double gain) {}

    private final class Growth {
        private final List<double[]> nodes = new ArrayList<>();
        private final double[][] edges;
        private final byte[][] bins;
        private final double[] labels;
        private final double[] weights;
        private final double[] logits;
        private final double[] errors;
        private final double[] curvatures;

        Growth(Samples samples, double[] weights) {
            this.weights = weights;
            labels = samples.labels();
            logits = new double[labels.length];
            errors = new double[labels.length];
            curvatures = new double[labels.length];
            edges = new double[samples.width()][];
            bins = new byte[samples.width()][labels.length];
            for (int feature = 0; feature < edges.length; feature++) {
                double[] column = samples.column(feature);
                double[] sorted =
                        Arrays.stream(column).filter(Double::isFinite).sorted().toArray();
                edges[feature] = IntStream.range(1, sorted.length == 0 ? 1 : BINS)
                        .mapToDouble(bin -> (float) sorted[bin * sorted.length / BINS])
                        .distinct()
                        .toArray();
                for (int row = 0; row < column.length; row++) {
                    int place = Double.isNaN(column[row]) ? 0 : Arrays.binarySearch(edges[feature], column[row]);
                    bins[feature][row] = (byte) (place < 0 ? -place - 1 : place);
                }
            }
        }

        void addTree(int[] features) {
            for (int row = 0; row < labels.length; row++) {
                double probability = Classifier.sigmoid(logits[row]);
                errors[row] = weights[row] * (labels[row] - probability);
                curvatures[row] = weights[row] * probability * (1 - probability);
            }
            grow(IntStream.range(0, labels.length).toArray(), features, depth);
        }

        private void grow(int[] rows, int[] features, int levelsLeft) {
            double error = 0;
            double curvature = 0;
            for (int row : rows) {
                error += errors[row];
                curvature += curvatures[row];
            }
            Cut best = new Cut(-1, 0, 1e-9);
            for (int i = 0; levelsLeft > 0 && i < features.length; i++) {
                best = better(best, features[i], rows, error, curvature);
            }
            if (best.feature() < 0) {
                double value = Math.rint(1e4 * rate * error / (curvature + ridge)) / 1e4;
                nodes.add(new double[] {-1, value, 0});
                Arrays.stream(rows).forEach(row -> logits[row] += value);
                return;
            }
            byte[] binOf = bins[best.feature()];
            int last = best.bin();
            double[] node = {best.feature(), edges[best.feature()][last], 0};
            nodes.add(node);
            grow(Arrays.stream(rows).filter(row -> binOf[row] <= last).toArray(), features, levelsLeft - 1);
            node[2] = nodes.size();
            grow(Arrays.stream(rows).filter(row -> binOf[row] > last).toArray(), features, levelsLeft - 1);
        }

        private Cut better(Cut best, int feature, int[] rows, double error, double curvature) {
            double[] errorIn = new double[BINS];
            double[] curvatureIn = new double[BINS];
            int[] rowsIn = new int[BINS];
            byte[] binOf = bins[feature];
            for (int row : rows) {
                int bin = binOf[row];
                errorIn[bin] += errors[row];
                curvatureIn[bin] += curvatures[row];
                rowsIn[bin]++;
            }
            double errorBelow = 0;
            double curvatureBelow = 0;
            int below = 0;
            Cut found = best;
            for (int bin = 0; bin < edges[feature].length; bin++) {
                errorBelow += errorIn[bin];
                curvatureBelow += curvatureIn[bin];
                below += rowsIn[bin];
                double gain = worth(errorBelow, curvatureBelow)
                        + worth(error - errorBelow, curvature - curvatureBelow)
                        - worth(error, curvature);
                if (below >= leastRows && rows.length - below >= leastRows && gain > found.gain()) {
                    found = new Cut(feature, bin, gain);
                }
            }
            return found;
        }

        private double worth(double error, double curvature) {
            return error * error / (curvature + ridge);
        }
    }
}
