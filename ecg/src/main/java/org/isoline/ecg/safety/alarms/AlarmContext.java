package org.isoline.ecg.safety.alarms;

import java.util.function.Consumer;
import org.isoline.ecg.alarm.AlarmEvent;
import org.jspecify.annotations.Nullable;

/** The circumstances in which alarms are being decided, and where their events go. */
public record AlarmContext(
        long atMicros,
        boolean late,
        @Nullable Float heartRate,
        @Nullable String signalQuality,
        Consumer<AlarmEvent> out) {}
