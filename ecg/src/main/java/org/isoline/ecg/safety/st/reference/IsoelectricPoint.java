package org.isoline.ecg.safety.st.reference;

import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.measurement.AveragedBeat;

/**
 * Finds where the ST level is read from: the flattest stretch shortly before the QRS onset. A slurred start can hide
 * the true onset, and a zero that lies on the slur moves with every breath.
 *
 * <p>The numbers were set by inspection of the Long-Term ST Database.
 */
final class IsoelectricPoint {
    private static final float NEAREST_MILLIS = 17;
    private static final int REACH_MILLIS = 24;
    private static final int STEP_MILLIS = 4;
    private static final float HALF_MILLIS = 10;
    /** How much flatter an earlier point must be, which keeps the search off the top of the P wave. */
    private static final float MICROVOLTS_PER_MILLISECOND_BACK = 1;

    private IsoelectricPoint() {}

    /** In milliseconds from the fiducial. */
    static float of(AveragedBeat average) {
        Complex beat = average.complex();
        float nearest = average.boundaries().qrsOnsetMillis() - NEAREST_MILLIS;
        float best = nearest;
        float leastCost = Float.MAX_VALUE;
        for (int back = 0; back <= REACH_MILLIS; back += STEP_MILLIS) {
            float cost = 0;
            for (int lead = 0; lead < beat.leads().size(); lead++) {
                if (average.leads().get(lead).trusted()) {
                    cost += unevenness(beat, lead, nearest - back) + MICROVOLTS_PER_MILLISECOND_BACK * back;
                }
            }
            if (cost < leastCost) {
                leastCost = cost;
                best = nearest - back;
            }
        }
        return best;
    }

    private static float unevenness(Complex beat, int lead, float millis) {
        float middle = beat.at(lead, millis);
        return Math.abs(beat.at(lead, millis - HALF_MILLIS) - middle)
                + Math.abs(beat.at(lead, millis + HALF_MILLIS) - middle);
    }
}
