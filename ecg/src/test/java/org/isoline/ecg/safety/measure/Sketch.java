package org.isoline.ecg.safety.measure;

import java.util.List;
import org.isoline.ecg.delineation.Boundaries;
import org.isoline.ecg.delineation.Complex;

/** A beat drawn with straight lines, so that every level and landmark is known exactly. */
public record Sketch(double r, double s, double j, double st, double t, double pq) {
    public static final Sketch NORMAL = new Sketch(1200, -300, 0, 0, 300, 0);
    public static final Boundaries BOUNDARIES = new Boundaries(-58, -44, 48, 260, 352);

    private static final double[] CORNER_MILLIS = {-44, -28, 0, 24, 48, 188, 248, 272, 352};

    /** With a level ST segment. */
    public Sketch withSt(double microvolts) {
        return withSt(microvolts, microvolts);
    }

    /** With an ST segment that runs from one level at J to another 140 ms later. */
    public Sketch withSt(double atJ, double atEnd) {
        return new Sketch(r, s, atJ, atEnd, t, pq);
    }

    public Sketch withQrs(double newR, double newS) {
        return new Sketch(newR, newS, j, st, t, pq);
    }

    public Sketch withT(double microvolts) {
        return new Sketch(r, s, j, st, microvolts, pq);
    }

    /** With a small wave in the 28 ms before the QRS onset. */
    public Sketch withPq(double microvolts) {
        return new Sketch(r, s, j, st, t, microvolts);
    }

    /** The level at a time counted from the R peak. */
    public float at(double millis) {
        double[] levels = {0, -120, r, s, j, st, t, t, 0};
        for (int i = 1; i < levels.length; i++) {
            if (millis >= CORNER_MILLIS[i - 1] && millis < CORNER_MILLIS[i]) {
                double along = (millis - CORNER_MILLIS[i - 1]) / (CORNER_MILLIS[i] - CORNER_MILLIS[i - 1]);
                return (float) (levels[i - 1] + along * (levels[i] - levels[i - 1]));
            }
        }
        return millis >= -72 && millis < CORNER_MILLIS[0] ? (float) pq : 0;
    }

    /** One lead at 250 Hz. */
    public Complex complex() {
        float[] wave = new float[251];
        for (int i = 0; i < wave.length; i++) {
            wave[i] = at(4.0 * (i - 75));
        }
        return new Complex(250, List.of("V4"), 75, new float[][] {wave}, 1);
    }
}
