package org.isoline.processors.trial;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.AlarmState;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.monitor.StayListener;
import org.isoline.ecg.monitor.StayMonitor;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.Reception;
import org.isoline.processors.records.Micros;

/** One stay's signal under one set of limits. Nothing of it is published. */
final class StayReplay implements StayListener {
    private final String stay;
    private final StayMonitor monitor;
    private final Map<String, TrialAlarm> alarms = new LinkedHashMap<>();
    private final List<String> latched = new ArrayList<>();
    private String bed = "";

    StayReplay(String stay, StayMonitor monitor) {
        this.stay = stay;
        this.monitor = monitor;
    }

    StayMonitor monitor() {
        return monitor;
    }

    Reception accept(String itsBed, Chunk chunk) {
        bed = itsBed;
        monitor.tick(chunk.arrivedMicros(), chunk.arrivedMicros(), this);
        Reception reception = monitor.accept(chunk, this);
        // Someone answers a high alarm once it has ended, or the next such event would hide in it.
        List<String> ended = List.copyOf(latched);
        latched.clear();
        ended.forEach(id -> monitor.alarms().acknowledge(id, "trial", chunk.arrivedMicros(), event -> {}));
        return reception;
    }

    List<TrialAlarm> finish() {
        monitor.finish(this);
        return List.copyOf(alarms.values());
    }

    @Override
    public void onAlarm(AlarmEvent event) {
        if (event.state() == AlarmState.LATCHED && event.priority() == Priority.HIGH) {
            latched.add(event.alarmId());
        }
        Instant end = Micros.instant(Objects.requireNonNullElse(event.endedMicros(), event.atMicros()));
        alarms.compute(
                event.alarmId(),
                (id, told) -> told == null || event.priority().compareTo(told.priority()) > 0
                        ? new TrialAlarm(
                                stay,
                                bed,
                                event.condition(),
                                event.priority(),
                                Micros.instant(event.onsetMicros()),
                                end,
                                event.leads(),
                                event.summary())
                        : new TrialAlarm(
                                stay,
                                told.bed(),
                                told.condition(),
                                told.priority(),
                                told.onset(),
                                end,
                                told.leads(),
                                told.summary()));
    }
}
