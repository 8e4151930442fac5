package org.isoline.ecg.learned;

/** Arithmetic on rows of features. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    public static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return sum;
    }

    /** Adds {@code factor} times {@code addend} to {@code target}. */
    public static void addScaled(double[] target, double factor, double[] addend) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * addend[i];
        }
    }

    /** The index of the largest value; of the first, if several are equal. */
    public static int largest(double... values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }

    public static float[] floats(double[] values) {
        float[] floats = new float[values.length];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = (float) values[i];
        }
        return floats;
    }

    /** Adds the rows at the first {@code count} places, each times its factor. Four at a time saves most stores. */
    public static void addRows(float[] target, float[] factors, float[][] rows, int[] places, int count) {
        int k = 0;
        for (; k + 4 <= count; k += 4) {
            float f0 = factors[k];
            float f1 = factors[k + 1];
            float f2 = factors[k + 2];
            float f3 = factors[k + 3];
            float[] r0 = rows[places[k]];
            float[] r1 = rows[places[k + 1]];
            float[] r2 = rows[places[k + 2]];
            float[] r3 = rows[places[k + 3]];
            for (int j = 0; j < target.length; j++) {
                target[j] += f0 * r0[j] + f1 * r1[j] + f2 * r2[j] + f3 * r3[j];
            }
        }
        for (; k < count; k++) {
            float factor = factors[k];
            float[] row = rows[places[k]];
            for (int j = 0; j < target.length; j++) {
                target[j] += factor * row[j];
            }
        }
    }
}
