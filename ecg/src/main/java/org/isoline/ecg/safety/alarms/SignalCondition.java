package org.isoline.ecg.safety.alarms;

import org.isoline.ecg.snapshot.Fields;

/** A condition that is decided after every second of signal. Each stay has its own instance, which may keep memory. */
public interface SignalCondition extends AlarmCondition {
    /**
     * Says what holds now, and nothing of the alarm's life. It is also called while the condition is hidden, switched off
     * or on standby, so that its memory stays true.
     */
    Observation observe(AlarmInputs now);

    /** Saves or restores its memory. */
    default void transfer(Fields fields) {}
}
