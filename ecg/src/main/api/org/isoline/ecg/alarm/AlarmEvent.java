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
 * @param heartRate during the event; for a technical alarm, the newest
 * @param summary one line for a pager, to follow the bed's name
 * @param endReason null while it follows its condition
 * @param arrest whether it is about asystole or fibrillation
 * @param worseSequence the event at which it was raised or last got worse; an answer to an earlier one does not apply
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
        @Nullable Long pausedUntilMicros,
        @Nullable EndReason endReason,
        boolean arrest,
        int worseSequence) {

    /** For an alarm that has not got worse, is no arrest, and has recovered if it has ended. */
    @SuppressWarnings("checkstyle:ParameterNumber")
    public AlarmEvent(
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
        this(
                alarmId,
                sequence,
                kind,
                state,
                condition,
                priority,
                onsetMicros,
                atMicros,
                endedMicros,
                durationSeconds,
                late,
                evidence,
                heartRate,
                signalQuality,
                summary,
                actedBy,
                pausedUntilMicros,
                endedMicros == null ? null : EndReason.RECOVERED,
                false,
                1);
    }

    /** What happened. */
    public enum Kind {
        RAISED,
        /** It changed, and gives no new reason to sound. */
        UPDATED,
        /** It sounds again: worse, wider, more urgent, back after a while, or as a reminder. */
        ESCALATED,
        ACKNOWLEDGED,
        PAUSED,
        RESUMED,
        CLEARED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Its heading on a screen, such as {@code Ventricular fibrillation}. */
    public String title() {
        return condition.definition().title(evidence.rhythm());
    }

    public List<String> leads() {
        return evidence.leads();
    }
}
