package org.isoline.ecg.learned;

import java.util.Arrays;

/** The nearest examples vote, each weighted by the inverse square of its distance. */
final class Neighbours implements Classifier {
    private static final double TOUCHING = 1e-12;

    private final double[][] examples;
    private final double[] labels;
    private final int voters;

    Neighbours(ModelFile file, int width) {
        examples = file.rows("examples", width);
        labels = file.flags("labels", examples.length);
        voters = (int) Math.max(1, Math.min(file.number("voters"), examples.length));
    }

    @Override
    public double score(double[] features) {
        double[] distances = new double[examples.length];
        Arrays.setAll(distances, i -> Vectors.squaredDistance(examples[i], features));
        double[] sorted = distances.clone();
        Arrays.sort(sorted);
        double yes = 0;
        double all = 0;
        for (int i = 0; i < distances.length; i++) {
            if (distances[i] <= sorted[voters - 1]) {
                double weight = 1 / (distances[i] + TOUCHING);
                yes += weight * labels[i];
                all += weight;
            }
        }
        return yes / all;
    }
}
