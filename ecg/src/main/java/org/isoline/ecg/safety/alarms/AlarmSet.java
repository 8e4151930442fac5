package org.isoline.ecg.safety.alarms;

import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.AlarmState;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.snapshot.Fields;
import org.jspecify.annotations.Nullable;

/** One stay's alarms: at most one for each condition. It knows nothing of what the conditions mean. */
final class AlarmSet {
    private final String stay;
    private final Map<Condition, Alarm> alarms = new EnumMap<>(Condition.class);

    /** Tells alarms apart that have the same onset, as when a device's clock was set back. */
    private final Map<Condition, Integer> raisedSoFar = new EnumMap<>(Condition.class);

    /** Open alarms of conditions that only a later release knows, by that name. */
    private final Map<String, Alarm> orphans = new TreeMap<>();

    private Pause pause = Pause.NONE;

    AlarmSet(String stay) {
        this.stay = stay;
    }

    void observe(Condition condition, Observation observation, AlarmContext moment) {
        Alarm alarm = alarms.get(condition);
        if (alarm != null && alarm.open()) {
            alarm.observe(observation, moment);
            if (!alarm.open()) {
                alarms.remove(condition);
            }
        } else if (observation instanceof Present present) {
            Alarm pending = alarms.computeIfAbsent(condition, Alarm::new);
            if (pending.confirm(present, moment.atMicros())) {
                boolean covered =
                        !pause.equals(Pause.NONE) && !pending.priority().outranks(pause.ceiling());
                pending.raise(idOf(pending), covered ? pause : null, moment);
            }
        } else {
            alarms.remove(condition);
        }
    }

    private String idOf(Alarm alarm) {
        int ordinal = raisedSoFar.merge(alarm.condition(), 1, Integer::sum);
        String name = stay + "\n" + alarm.condition() + "\n" + alarm.onsetMicros() + "\n" + ordinal;
        return UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString();
    }

    boolean ongoing(Condition condition) {
        Alarm alarm = alarms.get(condition);
        return alarm != null && alarm.ongoing();
    }

    boolean isEmpty() {
        return alarms.isEmpty() && orphans.isEmpty();
    }

    void acknowledge(String alarmId, String by, AlarmContext moment) {
        forEachOpen(alarm -> {
            if (alarm.id().equals(alarmId)) {
                alarm.acknowledge(by, moment);
            }
        });
    }

    /** Without an id it covers all open alarms, and new ones that are neither high nor more urgent than those. */
    void pause(@Nullable String alarmId, String by, long untilMicros, AlarmContext moment) {
        boolean aboveLow = alarms.values().stream()
                .anyMatch(alarm -> alarm.open() && alarm.priority().outranks(Priority.LOW));
        Pause asked = new Pause(by, untilMicros, aboveLow ? Priority.MEDIUM : Priority.LOW);
        if (alarmId == null) {
            pause = asked;
        }
        forEachOpen(alarm -> {
            if (alarmId == null || alarm.id().equals(alarmId)) {
                alarm.pause(asked, moment);
            }
        });
    }

    boolean anyPauseIsOver(long nowMicros) {
        for (Alarm alarm : alarms.values()) {
            if (alarm.pauseIsOver(nowMicros)) {
                return true;
            }
        }
        return !pause.equals(Pause.NONE) && nowMicros >= pause.untilMicros();
    }

    /** Ends the pauses that would be over by then. */
    void endPauses(long byMicros, AlarmContext moment) {
        if (byMicros >= pause.untilMicros()) {
            pause = Pause.NONE;
        }
        forEachOpen(alarm -> {
            if (alarm.pauseIsOver(byMicros)) {
                alarm.resume(moment);
            }
        });
    }

    /** Ends all that was read from the signal. A high alarm that nobody has acknowledged stays latched. */
    void stopWatching(String why, AlarmContext moment) {
        alarms.values().removeIf(alarm -> !alarm.open());
        forEachOpen(alarm -> {
            if (alarm.ongoing() && !alarm.condition().reported()) {
                alarm.note(why);
                alarm.end(moment.atMicros(), moment);
            }
        });
    }

    /** Acts on each open alarm, and forgets those that this clears. */
    void forEachOpen(Consumer<Alarm> action) {
        for (Alarm alarm : alarms.values()) {
            if (alarm.open()) {
                action.accept(alarm);
            }
        }
        orphans.values().forEach(action);
        alarms.values().removeIf(alarm -> alarm.state() == AlarmState.CLEARED);
        orphans.values().removeIf(alarm -> alarm.state() == AlarmState.CLEARED);
    }

    void adopt(AlarmEvent last) {
        if (last.state() != AlarmState.CLEARED) {
            alarms.put(last.condition(), Alarm.after(last));
        }
    }

    /** Restore into a new set. */
    void transfer(Fields fields) {
        pause = fields.value("pause", pause, Pause::transfer);
        Map<String, Alarm> byName = new TreeMap<>(orphans);
        alarms.forEach((condition, alarm) -> byName.put(condition.name(), alarm));
        fields.list("alarms", List.copyOf(byName.keySet()), () -> "", (blankOrName, its) -> {
            String name = its.transfer("condition", blankOrName);
            if (its.restoring()) {
                restore(name, its);
            } else {
                Objects.requireNonNull(byName.get(name)).transfer(its);
            }
            return name;
        });
        Map<String, Double> counts = new HashMap<>();
        raisedSoFar.forEach((condition, count) -> counts.put(condition.name(), (double) count));
        fields.numbers("raisedSoFar", counts)
                .forEach((name, count) ->
                        Condition.named(name).ifPresent(known -> raisedSoFar.put(known, count.intValue())));
    }

    private void restore(String name, Fields fields) {
        Optional<Condition> known = Condition.named(name);
        Alarm alarm = new Alarm(known.orElse(Condition.SYSTEM_FAULT)).transfer(fields);
        if (known.isPresent()) {
            alarms.put(known.get(), alarm);
        } else if (alarm.open()) {
            alarm.orphan();
            orphans.put(name, alarm);
        }
    }
}
