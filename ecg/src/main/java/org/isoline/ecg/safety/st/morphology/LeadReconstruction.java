package org.isoline.ecg.safety.st.morphology;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.isoline.ecg.delineation.Complex;

/** Stands in for a lead that is off or too noisy: a limb lead follows from two others, a chest lead from its neighbours. */
final class LeadReconstruction {
    /** Each limb lead as so much of I and so much of II, in the standard order. */
    private static final double[][] LIMB = {{1, 0}, {0, 1}, {-1, 1}, {-0.5, -0.5}, {1, -0.5}, {-0.5, 1}};

    private static final int MOST_LOST = 2;

    private LeadReconstruction() {}

    /**
     * A copy with the lost leads filled in; empty if more than two are lost.
     *
     * @param indexes where each standard lead is in the complex
     */
    static Optional<Complex> estimate(Complex complex, int[] indexes) {
        int[] usable = IntStream.range(0, indexes.length)
                .filter(lead -> complex.usable(indexes[lead]))
                .toArray();
        if (usable.length < indexes.length - MOST_LOST) {
            return Optional.empty();
        }
        float[][] waves = complex.microvolts().clone();
        for (int lead = 0; lead < indexes.length; lead++) {
            if (!complex.usable(indexes[lead])) {
                Mix mix = lead < LIMB.length ? ofLimb(lead, usable[0], usable[1]) : ofChest(lead, usable);
                float[] wave = new float[complex.length()];
                for (int i = 0; i < wave.length; i++) {
                    wave[i] = (float) (mix.ofOne() * waves[indexes[mix.one()]][i]
                            + mix.ofOther() * waves[indexes[mix.other()]][i]);
                }
                waves[indexes[lead]] = wave;
            }
        }
        return Optional.of(
                new Complex(complex.sampleRateHz(), complex.leads(), complex.fiducial(), waves, complex.usableLeads()));
    }

    private record Mix(int one, double ofOne, int other, double ofOther) {}

    private static Mix ofLimb(int lead, int one, int other) {
        double whole = cross(one, other);
        return new Mix(one, cross(lead, other) / whole, other, cross(one, lead) / whole);
    }

    private static double cross(int one, int other) {
        return LIMB[one][0] * LIMB[other][1] - LIMB[one][1] * LIMB[other][0];
    }

    private static Mix ofChest(int lead, int[] usable) {
        OptionalInt before = Arrays.stream(usable)
                .filter(other -> other >= LIMB.length && other < lead)
                .max();
        OptionalInt after = Arrays.stream(usable).filter(other -> other > lead).min();
        return new Mix(before.orElseGet(after::getAsInt), 0.5, after.orElseGet(before::getAsInt), 0.5);
    }
}
