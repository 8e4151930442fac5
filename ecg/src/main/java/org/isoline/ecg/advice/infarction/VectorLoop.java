package org.isoline.ecg.advice.infarction;

import java.util.Arrays;
import org.isoline.ecg.learned.Vectors;

/** A closed curve in space. Its area and perimeter are those of its shadow on the plane that fits it best. */
final class VectorLoop {
    private static final int SQUARINGS = 20;

    private final double[][] points;
    /** The points, counted from their centroid. */
    private final double[][] centred;

    private final double[] normal;

    VectorLoop(double[][] points) {
        this.points = points;
        double[] centroid = new double[3];
        Arrays.stream(points).forEach(point -> Vectors.addScaled(centroid, 1.0 / points.length, point));
        centred = Arrays.stream(points).map(point -> minus(point, centroid)).toArray(double[][]::new);
        normal = thinnestDirection(centred);
    }

    double largestVector() {
        return Arrays.stream(points).mapToDouble(Vectors::norm).max().orElse(0);
    }

    double furthestFromCentroid() {
        return Arrays.stream(centred).mapToDouble(Vectors::norm).max().orElse(0);
    }

    /** The angle between its plane and the XY plane. */
    double tiltDegrees() {
        return Math.toDegrees(Math.acos(Math.min(1, Math.abs(normal[2]))));
    }

    /** Both lobes of a figure of eight count. */
    double area() {
        double area = 0;
        for (int i = 0; i < centred.length; i++) {
            area += Math.abs(Vectors.dot(normal, cross(centred[i], centred[(i + 1) % centred.length]))) / 2;
        }
        return area;
    }

    double perimeter() {
        double length = 0;
        for (int i = 0; i < centred.length; i++) {
            double[] side = minus(centred[i], centred[(i + 1) % centred.length]);
            Vectors.addScaled(side, -Vectors.dot(side, normal), normal);
            length += Vectors.norm(side);
        }
        return length;
    }

    /** Of the convex hull. There are few points, so every triple is tried as a face. */
    double volume() {
        double volume = 0;
        for (int a = 0; a < centred.length; a++) {
            for (int b = a + 1; b < centred.length; b++) {
                for (int c = b + 1; c < centred.length; c++) {
                    volume += pyramidUnderFace(centred[a], centred[b], centred[c]);
                }
            }
        }
        return volume;
    }

    private double pyramidUnderFace(double[] a, double[] b, double[] c) {
        double[] perpendicular = cross(minus(b, a), minus(c, a));
        double height = Vectors.dot(perpendicular, a);
        for (double[] point : centred) {
            if (Math.signum(height) * Vectors.dot(perpendicular, point) > Math.abs(height) * (1 + 1e-9)) {
                return 0;
            }
        }
        return Math.abs(height) / 6;
    }

    /** The scatter matrix's smallest eigenvector. It is the largest of the adjugate, which squaring brings out. */
    private static double[] thinnestDirection(double[][] centred) {
        double[][] scatter = new double[3][3];
        for (double[] point : centred) {
            for (int axis = 0; axis < 3; axis++) {
                Vectors.addScaled(scatter[axis], point[axis], point);
            }
        }
        double[][] power = {cross(scatter[1], scatter[2]), cross(scatter[2], scatter[0]), cross(scatter[0], scatter[1])
        };
        for (int round = 0; round < SQUARINGS; round++) {
            double trace = power[0][0] + power[1][1] + power[2][2];
            if (!(trace > 0)) {
                return new double[] {0, 0, 1};
            }
            double[][] squared = new double[3][3];
            for (int i = 0; i < 9; i++) {
                squared[i / 3][i % 3] = Vectors.dot(power[i / 3], power[i % 3]) / (trace * trace);
            }
            power = squared;
        }
        double[] column = power[Vectors.largest(power[0][0], power[1][1], power[2][2])];
        double length = Vectors.norm(column);
        return Arrays.stream(column).map(value -> value / length).toArray();
    }

    private static double[] minus(double[] a, double[] b) {
        return new double[] {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
    }

    private static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }
}
