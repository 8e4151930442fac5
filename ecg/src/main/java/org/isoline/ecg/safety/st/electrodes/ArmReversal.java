package org.isoline.ecg.safety.st.electrodes;

import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.measurement.AveragedBeat;

/**
 * The textbook signs of swapped arm electrodes, which need no earlier beat: P is negative in I, and the QRS complex of
 * I mirrors that of V6, though both look from the left. The numbers were set on 300 ECGs of PTB-XL's training folds.
 */
final class ArmReversal {
    /** The P wave is taken between these times before the QRS onset. */
    private static final float P_FROM_MILLIS = 150;

    private static final float P_TO_MILLIS = 30;
    private static final float LEAST_P_MICROVOLTS = 10;
    private static final float MIRROR_CORRELATION = -0.6f;
    private static final int STEP_MILLIS = 4;

    private ArmReversal() {}

    /** The sign of the P wave in lead I, and 0 if it is flat or cannot be seen. */
    static int pWaveSign(AveragedBeat average) {
        int lead = trusted(average, "I");
        float onset = average.boundaries().qrsOnsetMillis();
        float level = lead < 0 ? 0 : average.complex().mean(lead, onset - P_FROM_MILLIS, onset - P_TO_MILLIS);
        return Math.abs(level) < LEAST_P_MICROVOLTS ? 0 : (int) Math.signum(level);
    }

    /** With the heart on the right, V6 is negative too. */
    static boolean shownBy(AveragedBeat average) {
        int left = trusted(average, "V6") < 0 ? trusted(average, "V5") : trusted(average, "V6");
        if (left < 0 || average.origin() != AveragedBeat.Origin.CONDUCTED || pWaveSign(average) >= 0) {
            return false;
        }
        Complex beat = average.complex();
        int first = trusted(average, "I");
        float product = 0;
        float firstPower = 0;
        float leftPower = 0;
        float leftArea = 0;
        for (int step = 0; step * STEP_MILLIS < average.boundaries().qrsMillis(); step++) {
            float millis = average.boundaries().qrsOnsetMillis() + step * STEP_MILLIS;
            float a = beat.at(first, millis);
            float b = beat.at(left, millis);
            product += a * b;
            firstPower += a * a;
            leftPower += b * b;
            leftArea += b;
        }
        return leftArea > 0 && product < MIRROR_CORRELATION * Math.sqrt((double) firstPower * leftPower);
    }

    private static int trusted(AveragedBeat average, String name) {
        int lead = average.complex().leads().indexOf(name);
        return lead >= 0 && average.leads().get(lead).trusted() ? lead : -1;
    }
}
