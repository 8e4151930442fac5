package org.isoline.ecg.safety.alarms;

import org.jspecify.annotations.Nullable;

/**
 * Who acknowledges or pauses, and what they had seen. An answer does not apply to what got worse after that. The
 * numbers are design choices, from no standard and no fit.
 *
 * @param seenSequence the newest event of the alarm that they had seen, if they say
 * @param sentMicros on the wall clock; it stands in when they do not say
 */
public record Answer(String by, @Nullable Integer seenSequence, long sentMicros) {
    /** An answer that claims to be older than this comes from a wrong clock, and must not be refused for ever. */
    private static final long LONGEST_UNDER_WAY_MICROS = 3_600_000_000L;

    /** To the alarm as it stands. */
    public static Answer now(String by) {
        return new Answer(by, null, Long.MAX_VALUE);
    }

    boolean missed(int sequence, long decidedMicros) {
        if (seenSequence != null) {
            return seenSequence < sequence;
        }
        return sentMicros < decidedMicros && decidedMicros - sentMicros < LONGEST_UNDER_WAY_MICROS;
    }
}
