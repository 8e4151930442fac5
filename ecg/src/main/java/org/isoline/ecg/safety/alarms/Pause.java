package org.isoline.ecg.safety.alarms;

import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.snapshot.Fields;

/**
 * A bounded silence, on the wall clock.
 *
 * @param ceiling the highest priority at which a new alarm begins paused
 */
record Pause(String by, long untilMicros, Priority ceiling) {
    static final Pause NONE = new Pause("", Long.MIN_VALUE, Priority.LOW);

    /** No pause may have this much left, unless the clock was set back. */
    private static final long IMPOSSIBLE_MICROS = Math.round((Limit.LONGEST_PAUSE.max() + 60) * 1e6);

    static boolean isOver(long untilMicros, long nowMicros) {
        return nowMicros >= untilMicros || untilMicros - nowMicros > IMPOSSIBLE_MICROS;
    }

    Pause transfer(Fields fields) {
        return new Pause(
                fields.transfer("by", by),
                fields.transfer("untilMicros", untilMicros),
                fields.transfer("ceiling", ceiling));
    }
}
