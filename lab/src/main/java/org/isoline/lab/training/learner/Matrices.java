package org.isoline.lab.training.learner;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.isoline.ecg.learned.Vectors;

/** Single-precision matrix products, in loops that the compiler turns into vector instructions. */
final class Matrices {
    private Matrices() {}

    /** Sets {@code product} to {@code a} times {@code b}. It is fastest when the rows of {@code b} are long. */
    static void multiply(float[][] a, float[][] b, float[][] product) {
        int[] everyRow = IntStream.range(0, b.length).toArray();
        for (int i = 0; i < product.length; i++) {
            Arrays.fill(product[i], 0);
            Vectors.addRows(product[i], a[i], b, everyRow, b.length);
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
