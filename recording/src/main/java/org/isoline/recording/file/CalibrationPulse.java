package org.isoline.recording.file;

import java.util.Arrays;

/**
 * Finds the 1 mV square pulse that Philips carts append to every lead, and that survives conversion to other formats.
 * Left in, it is taken for a wide beat. The limits were set by inspection: no heart is that flat in all leads at once.
 */
final class CalibrationPulse {
    static final double TAIL_SECONDS = 1.5;

    private static final double HEIGHT_MICROVOLTS = 1000;
    private static final double TOLERANCE_MICROVOLTS = 15;
    private static final double SHORTEST_SECONDS = 0.08;

    private CalibrationPulse() {}

    /** How many of the last samples are the pulse and the level line around it; 0 if there is no pulse. */
    static int samplesAtEnd(double[][] microvolts, double rateHz) {
        int length = microvolts[0].length;
        int from = length;
        int high = 0;
        while (from > 0) {
            if (allAt(microvolts, from - 1, HEIGHT_MICROVOLTS)) {
                high++;
            } else if (!allAt(microvolts, from - 1, 0)) {
                break;
            }
            from--;
        }
        return high >= SHORTEST_SECONDS * rateHz && high < length - from ? length - from : 0;
    }

    private static boolean allAt(double[][] microvolts, int sample, double level) {
        return Arrays.stream(microvolts).allMatch(lead -> Math.abs(lead[sample] - level) <= TOLERANCE_MICROVOLTS);
    }
}
