package org.isoline.ecg.learned;

/** A support vector machine with a radial basis kernel. Its score is the squashed margin, not a probability. */
final class RadialSvm implements Classifier {
    private final double[][] vectors;
    private final double[] weights;
    private final double gamma;
    private final double bias;

    RadialSvm(ModelFile file, int width) {
        vectors = file.rows("vectors", width);
        weights = file.numbers("weights", vectors.length);
        gamma = Math.abs(file.number("gamma"));
        bias = file.number("bias");
    }

    @Override
    public double score(double[] features) {
        double margin = bias;
        for (int i = 0; i < vectors.length; i++) {
            margin += weights[i] * Math.exp(-gamma * Vectors.squaredDistance(vectors[i], features));
        }
        return Classifier.sigmoid(margin);
    }
}
