package org.isoline.ecg.safety.measure;

import org.isoline.ecg.delineation.Boundaries;
import org.isoline.ecg.delineation.Complex;

/**
 * Finds the landmarks of a beat in all its usable leads at once. The numbers are design choices, from no standard and
 * no fit.
 */
public final class Delineator {
    /** The middle of the isoelectric stretch lies this far before the QRS onset, clear of both P and Q. */
    static final float ISOELECTRIC_LEAD_MILLIS = 14;

    private static final float ISOELECTRIC_HALF_MILLIS = 10;

    private Delineator() {}

    /**
     * The landmarks, or {@link Boundaries#NONE} when no lead shows a QRS complex.
     *
     * @param rrMillis the interval that sets how late the T wave may end
     */
    public static Boundaries delineate(Complex beat, float rrMillis) {
        QrsBounds qrs = new QrsBounds(beat);
        if (!qrs.found()) {
            return Boundaries.NONE;
        }
        float j = qrs.jMillis();
        float onset = qrs.onsetMillis(j);
        TWave t = new TWave(beat, onset, j, rrMillis);
        return new Boundaries(onset - ISOELECTRIC_LEAD_MILLIS, onset, j, t.peakMillis(), t.endMillis());
    }

    /** Shifts every usable lead, in place, so that its isoelectric level is zero. */
    public static void level(Complex beat, Boundaries boundaries) {
        float middle = boundaries.isoelectricMillis();
        for (int lead = 0; lead < beat.leads().size(); lead++) {
            if (beat.usable(lead) && !Float.isNaN(middle)) {
                float level = beat.mean(lead, middle - ISOELECTRIC_HALF_MILLIS, middle + ISOELECTRIC_HALF_MILLIS);
                float[] wave = beat.microvolts()[lead];
                for (int i = 0; i < wave.length; i++) {
                    wave[i] -= level;
                }
            }
        }
    }
}
