package org.isoline.ecg.advice.infarction;

import org.isoline.ecg.safety.st.morphology.StandardBeat;
import org.isoline.ecg.signal.StandardLead;

/**
 * The averaged beat as the networks see it: twelve leads on a time grid that is fine over the QRS and
 * follows the heart rate over the T wave. Only the QRS onset is taken from delineation. A missing lead is flat.
 */
public final class BeatMatrix {
    public static final int LEADS = 12;

    private static final int P_STEPS = 8;
    private static final int QRS_STEPS = 24;
    private static final int T_STEPS = 20;
    private static final int STEPS = P_STEPS + QRS_STEPS + T_STEPS;
    public static final int SIZE = STEPS * LEADS;

    private static final float P_STEP_MILLIS = 24;
    private static final float QRS_FROM_MILLIS = -24;
    private static final float QRS_STEP_MILLIS = 7;
    private static final float T_STEP_MILLIS = 20;
    /** Levels are compressed towards their square root above this, so that an R wave does not drown a Q wave. */
    private static final float KNEE_MICROVOLTS = 100;

    private BeatMatrix() {}

    public static float[] of(StandardBeat beat) {
        return compress(microvolts(beat, 0, 1));
    }

    /** Microvolts by time step, then lead, on a grid moved by {@code shiftMillis} and stretched by a factor. */
    public static float[] microvolts(StandardBeat beat, float shiftMillis, float stretch) {
        float[] picture = new float[SIZE];
        float from = shiftMillis + QRS_FROM_MILLIS - P_STEPS * P_STEP_MILLIS;
        for (int step = 0; step < STEPS; step++) {
            float width = step < P_STEPS
                    ? P_STEP_MILLIS
                    : stretch * (step < P_STEPS + QRS_STEPS ? QRS_STEP_MILLIS : T_STEP_MILLIS * beat.rateStretch());
            for (StandardLead lead : StandardBeat.LEADS) {
                picture[step * LEADS + lead.ordinal()] = beat.has(lead) ? beat.mean(lead, from, from + width) : 0;
            }
            from += width;
        }
        return picture;
    }

    /** Compresses a picture in place, and returns it. */
    public static float[] compress(float[] microvolts) {
        for (int i = 0; i < microvolts.length; i++) {
            float level = microvolts[i] / KNEE_MICROVOLTS;
            microvolts[i] = level / (float) Math.sqrt(1 + Math.abs(level));
        }
        return microvolts;
    }
}
