package org.isoline.processors.trial;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Priority;

/**
 * One alarm of a replay, from its onset to its end on the patient's clock.
 *
 * @param priority the highest at which it sounded
 */
public record TrialAlarm(
        String stay,
        String bed,
        Condition condition,
        Priority priority,
        Instant onset,
        Instant end,
        List<String> leads,
        String summary) {
    /** Other limits move an alarm's onset and end by about a hold. */
    private static final Duration SLACK = Duration.ofSeconds(30);

    /** Low alarms are only shown. */
    public boolean paged() {
        return priority != Priority.LOW;
    }

    /** Whether the other tells of the same event, and gets someone up if this one does. */
    boolean isCoveredBy(TrialAlarm other) {
        return other.condition == condition
                && (other.paged() || !paged())
                && !other.onset.minus(SLACK).isAfter(end)
                && !other.end.plus(SLACK).isBefore(onset);
    }
}
