package org.isoline.ecg.st;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The measurements of the last few seconds. NaN is a value that cannot be trusted.
 *
 * @param atMicros the end of what is averaged
 * @param suspension null while at least one lead is watched
 */
public record TrendPoint(
        long atMicros,
        float heartRate,
        float qrsMillis,
        float qtcMillis,
        @Nullable Suspension suspension,
        List<Lead> leads) {
    /**
     * One lead's levels, in microvolts.
     *
     * @param stChange the ST level less the patient's reference
     * @param tChange the T amplitude less the patient's reference
     */
    public record Lead(String name, float st, float stChange, float j, float t, float tChange) {}
}
