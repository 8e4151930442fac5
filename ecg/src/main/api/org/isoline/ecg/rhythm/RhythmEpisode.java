package org.isoline.ecg.rhythm;

import org.jspecify.annotations.Nullable;

/**
 * A stretch of one rhythm. It is reported when it opens and again when it closes, and never overlaps another. One that
 * closes where it began was replaced in hindsight.
 *
 * @param rhythm see {@link RhythmStatus#name()}
 * @param endMicros null while it is open
 * @param fibrillationBurdenPercent at the time of the report; see {@link AtrialStatus}
 */
public record RhythmEpisode(
        String rhythm,
        long startMicros,
        @Nullable Long endMicros,
        @Nullable Float fibrillationBurdenPercent) {}
