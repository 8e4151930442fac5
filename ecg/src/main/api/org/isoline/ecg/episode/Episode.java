package org.isoline.ecg.episode;

import org.jspecify.annotations.Nullable;

/**
 * A lasting departure from the patient's reference. It is reported when it opens and when it closes, with the same
 * kind, lead and start; the peak and the cause may differ by then.
 *
 * @param lead null for the patient's episode, merged over all leads
 * @param endMicros while it is open, the time of its latest measurement
 * @param peakMicrovolts the largest deviation; negative for depression
 */
public record Episode(
        EpisodeKind kind,
        @Nullable String lead,
        long startMicros,
        long peakMicros,
        long endMicros,
        boolean open,
        float peakMicrovolts,
        Cause cause) {}
