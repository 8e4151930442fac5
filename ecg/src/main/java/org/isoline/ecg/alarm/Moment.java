package org.isoline.ecg.alarm;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The circumstances in which alarms are being decided, and where their events go. */
record Moment(
        long atMicros,
        boolean late,
        @Nullable Float heartRate,
        @Nullable String signalQuality,
        Consumer<AlarmEvent> out) {}
