package org.isoline.ecg.rhythm;

import org.jspecify.annotations.Nullable;

/**
 * The atrial rhythm and the ectopic beats, as of the last beat that has its class.
 *
 * @param sinceMicros the onset of the rhythm, traced back from when it was decided
 * @param confirmedMicros the newest beat that spoke for it; a change may yet be traced back to about there
 * @param fibrillationBurdenPercent the share of fibrillation in the last 24 hours, of the time in which the rhythm could
 *     be told; null while there is none
 * @param ventricularBeatsPerMinute counted over the last minute
 * @param bigeminy whether every other beat is ventricular
 */
public record AtrialStatus(
        AtrialRhythm rhythm,
        long sinceMicros,
        long confirmedMicros,
        @Nullable Float fibrillationBurdenPercent,
        int ventricularBeatsPerMinute,
        boolean bigeminy) {
    public static final AtrialStatus UNKNOWN = new AtrialStatus(AtrialRhythm.UNKNOWN, 0, 0, null, 0, false);
}
