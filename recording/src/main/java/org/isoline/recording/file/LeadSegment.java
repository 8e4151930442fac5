package org.isoline.recording.file;

import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;

/**
 * One lead's samples without a gap, as a cart stores them.
 *
 * @param counts by index from 0 to {@code length}; NaN is a missing sample
 */
public record LeadSegment(
        String label, double rateHz, double startSeconds, int length, IntToDoubleFunction counts, Calibration scale) {
    /**
     * A count stands for {@code gain * count + offset} of the unit.
     *
     * @param unit empty if the file gives none
     */
    public record Calibration(double gain, double offset, String unit) {
        public static final Calibration NONE = new Calibration(1, 0, "");

        private static final double FINEST_MICROVOLTS = 1e-6;
        private static final double COARSEST_MICROVOLTS = 1e6;

        /** In microvolts if the unit is a voltage. A gain that no amplifier has counts as none. */
        public static Calibration of(double gain, double offset, String unit) {
            OptionalDouble microvolts = VoltageUnit.microvolts(unit);
            double size = microvolts.orElse(1);
            double step = Math.abs(gain * size);
            return step >= FINEST_MICROVOLTS && step <= COARSEST_MICROVOLTS && Double.isFinite(offset * size)
                    ? new Calibration(gain * size, offset * size, microvolts.isPresent() ? "uV" : unit)
                    : NONE;
        }
    }

    public double seconds() {
        return length / rateHz;
    }

    double valueAt(int index) {
        return scale.gain() * counts.applyAsDouble(index) + scale.offset();
    }
}
