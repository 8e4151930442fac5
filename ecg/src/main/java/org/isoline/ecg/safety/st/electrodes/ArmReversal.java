package org.isoline.ecg.safety.st.electrodes;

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

    /** Whether both signs are plain. With the heart on the right, V6 is negative too. */
    static boolean shownBy(AveragedBeat average) {
        int left = leftChestLead(average);
        return left >= 0
                && average.origin() == AveragedBeat.Origin.CONDUCTED
                && pWaveInverted(average)
                && qrsLevel(average, left) > 0
                && correlation(average, trusted(average, "I"), left) < MIRROR_CORRELATION;
    }

    /** Whether a swap is likelier than not. Without a left chest lead, the QRS complex of I must be negative. */
    static boolean suggestedBy(AveragedBeat average) {
        int first = trusted(average, "I");
        int left = leftChestLead(average);
        return pWaveInverted(average) && (left < 0 ? qrsLevel(average, first) : correlation(average, first, left)) < 0;
    }

    private static boolean pWaveInverted(AveragedBeat average) {
        int lead = trusted(average, "I");
        float onset = average.boundaries().qrsOnsetMillis();
        return lead >= 0
                && average.complex().mean(lead, onset - P_FROM_MILLIS, onset - P_TO_MILLIS) < -LEAST_P_MICROVOLTS;
    }

    private static float qrsLevel(AveragedBeat average, int lead) {
        return average.complex()
                .mean(
                        lead,
                        average.boundaries().qrsOnsetMillis(),
                        average.boundaries().jMillis());
    }

    private static float correlation(AveragedBeat average, int one, int other) {
        float product = 0;
        float onePower = 0;
        float otherPower = 0;
        for (int step = 0; step * STEP_MILLIS < average.boundaries().qrsMillis(); step++) {
            float millis = average.boundaries().qrsOnsetMillis() + step * STEP_MILLIS;
            float a = average.complex().at(one, millis);
            float b = average.complex().at(other, millis);
            product += a * b;
            onePower += a * a;
            otherPower += b * b;
        }
        return product / (float) Math.sqrt((double) onePower * otherPower);
    }

    private static int leftChestLead(AveragedBeat average) {
        return trusted(average, "V6") < 0 ? trusted(average, "V5") : trusted(average, "V6");
    }

    private static int trusted(AveragedBeat average, String name) {
        int lead = average.complex().leads().indexOf(name);
        return lead >= 0 && average.leads().get(lead).trusted() ? lead : -1;
    }
}
