package org.isoline.lab.analysis;

import java.util.Arrays;
import org.isoline.ecg.delineation.Boundaries;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.learned.Vectors;
import org.isoline.ecg.measurement.AveragedBeat;

/** The PR interval of an averaged beat. Averaging cancels atrial waves that keep no time with the QRS. */
final class PrInterval {
    private static final int STEP_MILLIS = 4;
    private static final int SMOOTHED_MILLIS = 20;
    private static final int LONGEST_MILLIS = 340;

    /** The search ends this far before the QRS onset, and begins this far after the T wave before. */
    private static final int CLEARANCE_MILLIS = 20;

    /** A P wave is at least this tall in its best lead, and takes no longer to reach half of that. Set by inspection. */
    private static final double LEAST_MICROVOLTS = 45;

    /** What averaging leaves of fibrillation waves is about as large as the noise of the average. */
    private static final double LEAST_STANDARD_ERRORS = 10;

    private static final int RISE_MILLIS = 70;

    private PrInterval() {}

    /** NaN when no P wave stands clear of the T wave before it. */
    static float millis(AveragedBeat beat) {
        Boundaries boundaries = beat.boundaries();
        float onset = boundaries.qrsOnsetMillis();
        double from = Math.max(
                Math.max(onset - LONGEST_MILLIS, beat.complex().millisAt(0)),
                boundaries.tEndMillis() - beat.rrMillis() + CLEARANCE_MILLIS);
        int steps = (int) ((onset - CLEARANCE_MILLIS - from) / STEP_MILLIS);
        if (beat.origin() != AveragedBeat.Origin.CONDUCTED || steps * STEP_MILLIS < RISE_MILLIS) {
            return Float.NaN;
        }
        double[] size = new double[steps];
        boolean found = false;
        for (int lead = 0; lead < beat.leads().size(); lead++) {
            if (beat.leads().get(lead).trusted()) {
                double least = Math.max(
                        LEAST_MICROVOLTS,
                        LEAST_STANDARD_ERRORS * beat.leads().get(lead).noise());
                double[] wave = aboveChord(beat.complex(), lead, from, steps);
                for (int i = 0; i < steps; i++) {
                    size[i] = Math.hypot(size[i], wave[i]);
                    found |= Math.abs(wave[i]) >= least;
                }
            }
        }
        return found ? (float) (onset - from - foot(size) * STEP_MILLIS) : Float.NaN;
    }

    private static double[] aboveChord(Complex beat, int lead, double fromMillis, int steps) {
        double[] wave = new double[steps];
        Arrays.setAll(wave, i -> {
            double millis = fromMillis + i * STEP_MILLIS;
            return beat.mean(lead, millis - SMOOTHED_MILLIS / 2.0, millis + SMOOTHED_MILLIS / 2.0);
        });
        double first = wave[0];
        double last = wave[steps - 1];
        Arrays.setAll(wave, i -> wave[i] - first - (last - first) * i / (steps - 1));
        return wave;
    }

    /** The point that lies furthest under a line drawn up to the wave's rising side. */
    private static int foot(double[] size) {
        int rising = Vectors.largest(size);
        double half = size[rising] / 2;
        while (rising > 0 && size[rising] > half) {
            rising--;
        }
        int start = Math.max(0, rising - RISE_MILLIS / STEP_MILLIS);
        double[] under = new double[rising - start + 1];
        double slope = (size[rising] - size[start]) / Math.max(1, rising - start);
        Arrays.setAll(under, i -> slope * i - size[start + i]);
        return start + Vectors.largest(under);
    }
}
