package org.isoline.ecg.alarm;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One event in an alarm's life, with the whole alarm as it stands after it.
 *
 * @param sequence counts the alarm's events from 1
 * @param atMicros the newest sample that it needed; the wall clock for commands and silence
 * @param endedMicros null while the condition lasts
 * @param late whether the signal that last made it sound was analysed well after it was recorded
 * @param signalQuality {@code good}, {@code partial} or {@code poor}; null before any signal
 * @param summary one line for a pager, to follow the bed's name
 */
public record AlarmEvent(
        String alarmId,
        int sequence,
        Kind kind,
        AlarmState state,
        Condition condition,
        Priority priority,
        long onsetMicros,
        long atMicros,
        @Nullable Long endedMicros,
        float durationSeconds,
        boolean late,
        Evidence evidence,
        @Nullable Float heartRate,
        @Nullable String signalQuality,
        String summary,
        @Nullable String actedBy,
        @Nullable Long pausedUntilMicros) {

    /** What happened. */
    public enum Kind {
        RAISED,
        /** It changed, and gives no new reason to sound. */
        UPDATED,
        /** It sounds again: worse, wider, more urgent, or back after a while. */
        ESCALATED,
        ACKNOWLEDGED,
        PAUSED,
        RESUMED,
        CLEARED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public List<String> leads() {
        return evidence.leads();
    }
}
