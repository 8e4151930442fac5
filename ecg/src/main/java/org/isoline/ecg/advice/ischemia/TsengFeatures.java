package org.isoline.ecg.advice.ischemia;

/**
 * The seven features of Tseng 2016, in the order in which it adds them: ST deviation, ST slope, T amplitude, ST area,
 * J80 amplitude, T magnitude, and T over R.
 *
 * <p>It finds its own isoelectric level and J point, as flat stretches before and after the R peak. The paper defines
 * the first three features and only names the others. Here the J80 amplitude is the rise from J to J80, and the T
 * magnitude is the T peak's distance from the J80 level.
 */
final class TsengFeatures {
    private static final float FLAT_MICROVOLTS_PER_MILLI = 2.5f;
    private static final int FLAT_MILLIS = 20;
    private static final int STEP_MILLIS = 4;
    private static final int ISOELECTRIC_REACH_MILLIS = 100;
    private static final int J_REACH_MILLIS = 140;
    /** The top of the R wave is flat too, so the search starts this far from it. */
    private static final int PEAK_MILLIS = 20;

    private static final float LEAST_R_MICROVOLTS = 100;

    private TsengFeatures() {}

    static double[] of(LeadBeat beat) {
        float peak = extreme(
                beat,
                beat.beat().boundaries().qrsOnsetMillis(),
                beat.beat().boundaries().jMillis(),
                0);
        float flatEnd = flatStretch(beat, peak, -1, ISOELECTRIC_REACH_MILLIS - FLAT_MILLIS);
        float isoelectric = beat.mean(flatEnd - FLAT_MILLIS, flatEnd);
        float j = flatStretch(beat, peak, 1, J_REACH_MILLIS);
        float j80 = j + beat.stOffsetMillis();
        float rise = smooth(beat, j80) - smooth(beat, j);
        float t = smooth(beat, extreme(beat, j80, StTShape.endMillis(beat.beat().boundaries()), isoelectric));
        return new double[] {
            smooth(beat, j80) - isoelectric,
            rise / beat.stOffsetMillis(),
            t - isoelectric,
            (beat.mean(j, j80) - isoelectric) * beat.stOffsetMillis() / 1000,
            rise,
            Math.abs(t - smooth(beat, j80)),
            (t - isoelectric) / Math.max(LEAST_R_MICROVOLTS, Math.abs(beat.at(peak) - isoelectric))
        };
    }

    /** The near end of the first flat stretch in this direction; of the flattest, if none is flat enough. */
    private static float flatStretch(LeadBeat beat, float peakMillis, int direction, int reachMillis) {
        float best = peakMillis;
        float least = Float.MAX_VALUE;
        for (int away = PEAK_MILLIS; away <= reachMillis && least >= FLAT_MICROVOLTS_PER_MILLI; away += STEP_MILLIS) {
            float steepest = 0;
            for (int inside = away; inside < away + FLAT_MILLIS; inside += STEP_MILLIS) {
                float millis = peakMillis + direction * inside;
                float change = smooth(beat, millis + direction * STEP_MILLIS) - smooth(beat, millis);
                steepest = Math.max(steepest, Math.abs(change) / STEP_MILLIS);
            }
            if (steepest < least) {
                least = steepest;
                best = peakMillis + direction * away;
            }
        }
        return best;
    }

    private static float extreme(LeadBeat beat, float fromMillis, float toMillis, float level) {
        float best = fromMillis;
        for (float millis = fromMillis; millis <= toMillis; millis += STEP_MILLIS) {
            best = Math.abs(beat.at(millis) - level) > Math.abs(beat.at(best) - level) ? millis : best;
        }
        return best;
    }

    private static float smooth(LeadBeat beat, float millis) {
        return (beat.at(millis - STEP_MILLIS) + beat.at(millis) + beat.at(millis + STEP_MILLIS)) / 3;
    }
}
