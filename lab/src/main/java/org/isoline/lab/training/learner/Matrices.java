package org.isoline.lab.training.learner;

import java.util.Arrays;

/** Single-precision matrix products, in loops that the compiler turns into vector instructions. */
final class Matrices {
    private Matrices() {}

    /** Sets {@code product} to {@code a} times {@code b}. It is fastest when the rows of {@code b} are long. */
    static void multiply(float[][] a, float[][] b, float[][] product) {
        for (int i = 0; i < product.length; i++) {
            Arrays.fill(product[i], 0);
        }
        int k = 0;
        for (; k + 4 <= b.length; k += 4) {
            for (int i = 0; i < product.length; i++) {
                addFour(product[i], a[i], k, b);
            }
        }
        for (; k < b.length; k++) {
            for (int i = 0; i < product.length; i++) {
                addScaled(product[i], a[i][k], b[k]);
            }
        }
    }

    static void addScaled(float[] target, float factor, float[] row) {
        for (int j = 0; j < target.length; j++) {
            target[j] += factor * row[j];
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

    private static void addFour(float[] target, float[] factors, int k, float[][] rows) {
        float f0 = factors[k];
        float f1 = factors[k + 1];
        float f2 = factors[k + 2];
        float f3 = factors[k + 3];
        float[] r0 = rows[k];
        float[] r1 = rows[k + 1];
        float[] r2 = rows[k + 2];
        float[] r3 = rows[k + 3];
        for (int j = 0; j < target.length; j++) {
            target[j] += f0 * r0[j] + f1 * r1[j] + f2 * r2[j] + f3 * r3[j];
        }
    }
}
