package org.isoline.ecg.safety.alarms;

import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.state.StateCodec;

/**
 * A bounded silence.
 *
 * @param untilMicros on the wall clock
 * @param ceiling the highest priority at which a new alarm begins paused
 */
record Pause(String by, long untilMicros, Priority ceiling) {
    static final Pause NONE = new Pause("", Long.MIN_VALUE, Priority.LOW);

    Pause transfer(StateCodec codec) {
        return new Pause(codec.transfer(by), codec.transfer(untilMicros), codec.transfer(ceiling));
    }
}
