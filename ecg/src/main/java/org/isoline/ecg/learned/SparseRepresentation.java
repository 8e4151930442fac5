package org.isoline.ecg.learned;

import java.util.Arrays;

/**
 * Writes a row as the sparsest mix of training rows, and gives it the class whose share of the mix leaves the smaller
 * residual (Tseng 2016).
 */
final class SparseRepresentation implements Classifier {
    private final double[][] atoms;
    private final double[] labels;

    SparseRepresentation(ModelFile file, int width) {
        atoms = Arrays.stream(file.rows("examples", width))
                .map(SparseRepresentation::unit)
                .toArray(double[][]::new);
        labels = file.flags("labels", atoms.length);
    }

    @Override
    public double score(double[] features) {
        double[] target = unit(features);
        double[] mix = BasisPursuit.solve(atoms, target);
        double[][] residuals = {target.clone(), target.clone()};
        for (int i = 0; i < mix.length; i++) {
            if (mix[i] != 0) {
                Vectors.addScaled(residuals[(int) labels[i]], -mix[i], atoms[i]);
            }
        }
        double withoutYes = Vectors.norm(residuals[0]);
        return withoutYes / (withoutYes + Vectors.norm(residuals[1]));
    }

    /** A constant is appended first. Without it a shift of 10 µV and one of 500 µV would be the same direction. */
    private static double[] unit(double[] features) {
        double[] unit = Arrays.copyOf(features, features.length + 1);
        unit[features.length] = 1;
        double norm = Vectors.norm(unit);
        Arrays.setAll(unit, i -> unit[i] / norm);
        return unit;
    }
}
