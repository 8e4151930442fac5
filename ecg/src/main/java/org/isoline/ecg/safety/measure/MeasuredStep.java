package org.isoline.ecg.safety.measure;

import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.st.Suspension;
import org.jspecify.annotations.Nullable;

/**
 * What ten seconds of beats gave.
 *
 * @param heartRate NaN when it is not known
 * @param average null when there was no beat to average
 * @param suspension why the average says nothing of the ST segment; null when it does
 * @param reshaped whether another shape of beat has come to prevail since the last step that was not suspended
 */
public record MeasuredStep(
        long atMicros,
        float heartRate,
        @Nullable AveragedBeat average,
        @Nullable Suspension suspension,
        boolean reshaped) {
    public static final long MICROS = 10_000_000;

    /** The average, if the ST segment can be read from it. */
    public @Nullable AveragedBeat conducted() {
        return suspension == null ? average : null;
    }
}
