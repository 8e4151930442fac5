package org.isoline.lab.training.learner;

import java.util.Arrays;
import org.isoline.ecg.learned.Vectors;

/** Single-precision matrix products, in loops that the compiler turns into vector instructions. */
final class Matrices {
    private Matrices() {}

    /** Sets {@code product} to {@code a} times {@code b}. It is fastest when the rows of {@code b} are long. */
    static void multiply(float[][] a, float[][] b, float[][] product) {
        float[] factors = new float[b.length];
        int[] places = new int[b.length];
        for (int i = 0; i < product.length; i++) {
            // Most errors behind a rectified unit are zero, and are left out.
            int count = 0;
            for (int k = 0; k < b.length; k++) {
                factors[count] = a[i][k];
                places[count] = k;
                count += Integer.signum(Float.floatToRawIntBits(a[i][k]) & Integer.MAX_VALUE);
            }
            Arrays.fill(product[i], 0);
            Vectors.addRows(product[i], factors, b, places, count);
        }
    }

    static void transpose(float[][] matrix, float[][] transposed) {
        for (int j = 0; j < transposed.length; j++) {
            float[] row = transposed[j];
            for (int i = 0; i < row.length; i++) {
                row[i] = matrix[i][j];
            }
        }
    }
}
