package org.isoline.ecg.safety.alarms;

import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.isoline.ecg.alarm.AlarmState;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.state.StateCodec;
import org.jspecify.annotations.Nullable;

/** One stay's alarms: at most one for each condition. It knows nothing of what the conditions mean. */
public final class AlarmSet {
    private final String stay;
    private final Map<Condition, Alarm> alarms = new EnumMap<>(Condition.class);

    /** Tells alarms apart that have the same onset, as when a device's clock was set back. */
    private final Map<Condition, Integer> raisedSoFar = new EnumMap<>(Condition.class);

    private Pause pause = Pause.NONE;

    public AlarmSet(String stay) {
        this.stay = stay;
    }

    public void observe(Condition condition, Observation observation, AlarmContext moment) {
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

    public boolean ongoing(Condition condition) {
        Alarm alarm = alarms.get(condition);
        return alarm != null && alarm.ongoing();
    }

    public boolean isEmpty() {
        return alarms.isEmpty();
    }

    public void acknowledge(String alarmId, String by, AlarmContext moment) {
        forEachOpen(alarm -> {
            if (alarm.id().equals(alarmId)) {
                alarm.acknowledge(by, moment);
            }
        });
    }

    /** Without an id it covers all open alarms, and new ones that are neither high nor more urgent than those. */
    public void pause(@Nullable String alarmId, String by, long untilMicros, AlarmContext moment) {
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

    public boolean anyPauseIsOver(long nowMicros) {
        for (Alarm alarm : alarms.values()) {
            if (alarm.pauseIsOver(nowMicros)) {
                return true;
            }
        }
        return !pause.equals(Pause.NONE) && nowMicros >= pause.untilMicros();
    }

    /** Ends the pauses that would be over by then. */
    public void endPauses(long byMicros, AlarmContext moment) {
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
    public void stopWatching(String why, AlarmContext moment) {
        alarms.values().removeIf(alarm -> !alarm.open());
        forEachOpen(alarm -> {
            if (alarm.ongoing() && !alarm.condition().reported()) {
                alarm.note(why);
                alarm.end(moment.atMicros(), moment);
            }
        });
    }

    /** Acts on each open alarm, and forgets those that this clears. */
    public void forEachOpen(Consumer<Alarm> action) {
        for (Alarm alarm : alarms.values()) {
            if (alarm.open()) {
                action.accept(alarm);
            }
        }
        alarms.values().removeIf(alarm -> alarm.state() == AlarmState.CLEARED);
    }

    /** Restore into a new board. */
    public void transfer(StateCodec codec) {
        pause = pause.transfer(codec);
        codec.transferList(List.copyOf(alarms.keySet()), () -> Condition.NO_DATA, key -> {
            alarms.computeIfAbsent(codec.transfer(key), Alarm::new).transfer(codec);
            return key;
        });
        codec.transferList(List.copyOf(raisedSoFar.keySet()), () -> Condition.NO_DATA, key -> {
            raisedSoFar.put(codec.transfer(key), codec.transfer(raisedSoFar.getOrDefault(key, 0)));
            return key;
        });
    }
}
