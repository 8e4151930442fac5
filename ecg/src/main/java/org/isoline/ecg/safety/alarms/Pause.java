package org.isoline.ecg.safety.alarms;

import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.snapshot.Fields;

/**
 * A bounded silence, on the wall clock.
 *
 * @param ceiling the highest priority at which a new alarm begins paused
 */
record Pause(String by, long untilMicros, Priority ceiling) {
    static final Pause NONE = new Pause("", Long.MIN_VALUE, Priority.LOW);

    Pause earlierBy(long micros) {
        return equals(NONE) ? this : new Pause(by, untilMicros - micros, ceiling);
    }

    Pause transfer(Fields fields) {
        return new Pause(
                fields.transfer("by", by),
                fields.transfer("untilMicros", untilMicros),
                fields.transfer("ceiling", ceiling));
    }
}
