package org.isoline.ingest.waveform;

import org.isoline.ecg.signal.SampleBlock;
import org.isoline.platform.input.BadInputException;

/**
 * Turns a sender's numbers into 16-bit counts. It depends on the sender's unit alone, never on the values, so every
 * chunk of a stream gets the same layout.
 *
 * @param microvoltsPerUnit what 1 stands for in the sender's numbers
 */
public record SampleScale(double microvoltsPerUnit) {
    /** Finer units, as from a 24-bit converter, would leave 16 bits less than 8 mV of range. */
    private static final double FINEST_KEPT_MICROVOLTS = 0.25;
    /** Coarser units, such as millivolts, come with fractions that rounding would lose. */
    private static final double COARSEST_KEPT_MICROVOLTS = 25;

    public SampleScale {
        if (!(microvoltsPerUnit > 0 && Double.isFinite(microvoltsPerUnit))) {
            throw new BadInputException("the scale must be above 0 microvolts per unit, but is " + microvoltsPerUnit);
        }
    }

    public double microvoltsPerCount() {
        return keepsUnit() ? microvoltsPerUnit : 1;
    }

    private boolean keepsUnit() {
        return microvoltsPerUnit >= FINEST_KEPT_MICROVOLTS && microvoltsPerUnit <= COARSEST_KEPT_MICROVOLTS;
    }

    /** The usual case, in which every value is its own {@link #count}. False if one is not. */
    boolean copyCounts(float[] values, short[] counts) {
        for (int i = 0; i < values.length; i++) {
            counts[i] = (short) values[i];
            if (counts[i] != values[i]) {
                return false;
            }
        }
        return keepsUnit();
    }

    /** NaN is a missing sample. A value beyond the range sits at the rail, where the analysis sees poor signal. */
    public short count(double value) {
        if (Double.isNaN(value) || (value == SampleBlock.MISSING && microvoltsPerUnit >= FINEST_KEPT_MICROVOLTS)) {
            return SampleBlock.MISSING;
        }
        long count = Math.round(value * (microvoltsPerUnit / microvoltsPerCount()));
        return (short) Math.max(-Short.MAX_VALUE, Math.min(Short.MAX_VALUE, count));
    }
}
