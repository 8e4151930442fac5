package org.isoline.ecg.safety.alarms;

import java.util.function.Consumer;
import org.isoline.ecg.alarm.AlarmEvent;
import org.jspecify.annotations.Nullable;

/**
 * The circumstances in which alarms are being decided, and where their events go.
 *
 * @param atMicros the time that events carry: the patient's clock for the signal, and else the wall clock
 * @param nowMicros the wall clock
 */
record AlarmContext(
        long atMicros,
        long nowMicros,
        boolean late,
        @Nullable Float heartRate,
        @Nullable String signalQuality,
        Consumer<AlarmEvent> out) {}
