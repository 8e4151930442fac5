package org.isoline.ecg.rhythm;

import java.util.List;
import org.isoline.ecg.Internal;
import org.jspecify.annotations.Nullable;

/**
 * What the rhythm alarms are decided on, for the time since the status before. Rates are beats a minute, or NaN.
 *
 * @param events those that go on, and those that came and went
 * @param fastestRate the highest mean over 13 beats
 * @param slowestRate the lowest mean over 5 beats
 * @param slowestBeatRate that of the longest interval among those 5 beats
 */
@Internal
public record RhythmFindings(List<Event> events, float fastestRate, float slowestRate, float slowestBeatRate) {
    public static final RhythmFindings NONE = new RhythmFindings(List.of(), Float.NaN, Float.NaN, Float.NaN);

    /** The sorts of event. */
    public enum Kind {
        PAUSE,
        NOT_CAPTURING,
        NOT_PACING,
        SLOW_VENTRICULAR_RHYTHM,
        /** A ventricular tachycardia that ended by itself after a few beats. */
        SHORT_VENTRICULAR_RUN,
        VENTRICULAR_TACHYCARDIA,
        VENTRICULAR_FLUTTER,
        VENTRICULAR_FIBRILLATION
    }

    /**
     * One event, as far as it has got.
     *
     * @param heartRate during the event
     * @param beats how many it holds, or 0 where they are not counted
     */
    public record Event(Kind kind, long onsetMicros, float seconds, float heartRate, int beats) {}

    public @Nullable Event event(Kind kind) {
        for (Event event : events) {
            if (event.kind() == kind) {
                return event;
            }
        }
        return null;
    }
}
