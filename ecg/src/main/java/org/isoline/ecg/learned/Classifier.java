package org.isoline.ecg.learned;

/** Scores one row of features. All are immutable, so one serves every bed. */
public interface Classifier {
    /** From 0 to 1; from 0.5 on, the answer is yes. */
    double score(double[] features);

    /** The classifier that a file describes, for rows of {@code width} features. */
    static Classifier read(ModelFile file, int width) {
        Standardiser standardiser = Standardiser.read(file, width);
        int inner = standardiser.outputs();
        String kind = file.text("kind");
        Classifier classifier = switch (kind) {
            case "linear" -> new Linear(file, inner);
            case "radial-svm" -> new RadialSvm(file, inner);
            case "neighbours" -> new Neighbours(file, inner);
            case "trees" -> new Trees(file, inner);
            case "sparse" -> new SparseRepresentation(file, inner);
            case "clusters" -> new Clusters(file, inner);
            case "network" -> new Network(file, inner, 2);
            default -> throw file.problem("this release has no classifier of its kind");
        };
        return features -> classifier.score(standardiser.apply(features));
    }

    static double sigmoid(double logit) {
        return 1 / (1 + StrictMath.exp(-logit));
    }
}
