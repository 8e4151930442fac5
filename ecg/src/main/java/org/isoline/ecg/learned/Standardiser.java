package org.isoline.ecg.learned;

import java.util.Arrays;

/**
 * What a classifier does to its features first: it centres and scales each, and may then project them on a basis. A
 * missing feature (NaN) takes the centre.
 *
 * @param basis one row for each output, or no rows to keep the features as they are
 */
public record Standardiser(double[] centre, double[] scale, double[][] basis) {
    static Standardiser read(ModelFile file, int width) {
        double[] scale = file.numbers("scale", width);
        if (Arrays.stream(scale).anyMatch(value -> value <= 0)) {
            throw file.problem("every scale must be above 0");
        }
        return new Standardiser(
                file.numbers("centre", width), scale, file.has("basis") ? file.rows("basis", width) : new double[0][]);
    }

    public void write(ModelFile file) {
        file.put("centre", centre).put("scale", scale);
        if (basis.length > 0) {
            file.put("basis", basis);
        }
    }

    int outputs() {
        return basis.length == 0 ? centre.length : basis.length;
    }

    public double[] apply(double[] features) {
        double[] scaled = new double[centre.length];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = Double.isFinite(features[i]) ? (features[i] - centre[i]) / scale[i] : 0;
        }
        return basis.length == 0
                ? scaled
                : Arrays.stream(basis)
                        .mapToDouble(row -> Vectors.dot(row, scaled))
                        .toArray();
    }
}
