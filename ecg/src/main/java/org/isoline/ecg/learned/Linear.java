package org.isoline.ecg.learned;

/** A hyperplane: logistic regression, a linear discriminant or a linear support vector machine. */
final class Linear implements Classifier {
    private final double[] weights;
    private final double bias;

    Linear(ModelFile file, int width) {
        weights = file.numbers("weights", width);
        bias = file.number("bias");
    }

    @Override
    public double score(double[] features) {
        return Classifier.sigmoid(Vectors.dot(weights, features) + bias);
    }
}
