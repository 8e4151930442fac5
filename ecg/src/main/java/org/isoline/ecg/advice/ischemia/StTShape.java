package org.isoline.ecg.advice.ischemia;

import org.isoline.ecg.delineation.Boundaries;
import org.isoline.ecg.delineation.Complex;

/** The ST-T complex at a fixed number of points from J to the end of T, so that beats at any rate can be compared. */
final class StTShape {
    static final int POINTS = 32;

    private static final float USUAL_MILLIS = 300;
    private static final float SHORTEST_MILLIS = 100;

    private StTShape() {}

    static float[] of(Complex beat, Boundaries boundaries, int lead) {
        float[] shape = new float[POINTS];
        float step = (endMillis(boundaries) - boundaries.jMillis()) / POINTS;
        for (int i = 0; i < POINTS; i++) {
            shape[i] = beat.at(lead, boundaries.jMillis() + (i + 0.5) * step);
        }
        return shape;
    }

    static float endMillis(Boundaries boundaries) {
        float found = boundaries.tEndMillis() - boundaries.jMillis();
        return boundaries.jMillis() + (Float.isNaN(found) ? USUAL_MILLIS : Math.max(SHORTEST_MILLIS, found));
    }
}
