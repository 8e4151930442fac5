package org.isoline.ecg.safety.alarms;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.AlarmState;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.EndReason;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.safety.alarms.Observation.Lacking;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.safety.alarms.Observation.Stake;
import org.isoline.ecg.snapshot.Fields;
import org.jspecify.annotations.Nullable;

/** One stay's alarms: at most one for each condition, and only the worst of a chain. */
final class AlarmSet {
    private final String stay;
    private final Map<Condition, Alarm> alarms = new EnumMap<>(Condition.class);

    /** Open alarms of conditions that only a later release knows, by that name. */
    private final Map<String, Alarm> orphans = new TreeMap<>();

    /** Tells alarms apart that have the same onset, as when a device's clock was set back. */
    private final Map<Condition, Double> raisedSoFar = new EnumMap<>(Condition.class);

    /** When each condition that may keep coming back last ended, in seconds on the patient's clock. */
    private final Map<Condition, Double> lastEnded = new EnumMap<>(Condition.class);

    /** The largest size of each condition that has been part of a worse one's event, for as long as it goes on. */
    private final PagedEvents paged = new PagedEvents();

    private Pause pause = Pause.NONE;

    AlarmSet(String stay) {
        this.stay = stay;
    }

    void observe(Condition condition, Observation observation, AlarmContext moment) {
        Condition hider = hiderOf(condition, observation);
        if (hider != null) {
            hide(condition, hider, observation, moment);
            return;
        }
        Observation seen = paged.has(condition) ? aftermath(condition, observation) : observation;
        Alarm alarm = alarms.get(condition);
        if (alarm != null && alarm.open()) {
            alarm.observe(seen, moment);
            forgetIfCleared(alarm);
        } else if (seen instanceof Present present) {
            Alarm pending = alarms.computeIfAbsent(condition, absent -> new Alarm(condition, new AlarmData()));
            if (pending.confirm(present, moment)) {
                raise(pending, moment);
            }
        } else {
            alarms.remove(condition);
        }
    }

    private void raise(Alarm alarm, AlarmContext moment) {
        Condition condition = alarm.condition();
        AlarmData data = alarm.data();
        Double ended = lastEnded.remove(condition);
        data.cameBack = ended != null
                && Math.abs(moment.atMicros() / 1e6 - ended)
                        < condition.definition().recurrence().later().toSeconds();
        int ordinal = raisedSoFar.merge(condition, 1.0, Double::sum).intValue();
        String name = stay + "\n" + condition + "\n" + data.onsetMicros + "\n" + ordinal;
        boolean covered = !pause.equals(Pause.NONE) && !data.priority.outranks(pause.ceiling());
        alarm.raise(
                UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString(),
                covered ? pause : null,
                data.stake == Stake.ARREST ? null : earlierStageOf(condition),
                moment);
    }

    private @Nullable Alarm earlierStageOf(Condition worse) {
        return alarms.values().stream()
                .filter(alarm -> alarm.ongoing()
                        && alarm.condition().definition().sameEvent()
                        && alarm.condition().definition().hiddenBy().contains(worse))
                .max(Comparator.comparing(alarm -> alarm.data().priority))
                .orElse(null);
    }

    /** The worse condition whose alarm speaks for this one now, if any. */
    private @Nullable Condition hiderOf(Condition condition, Observation observation) {
        Alarm own = alarms.get(condition);
        Priority priority = own != null && own.ongoing() ? own.data().priority : null;
        if (observation instanceof Present present) {
            if (present.stake() == Stake.ARREST) {
                return null;
            }
            priority = priority == null || present.priority().outranks(priority) ? present.priority() : priority;
        }
        if (priority == null || (own != null && own.ongoing() && own.data().stake == Stake.ARREST)) {
            return null;
        }
        for (Condition worse : Conditions.worseThan(condition)) {
            Alarm hider = alarms.get(worse);
            if (hider != null && speaksFor(hider, condition, priority)) {
                return worse;
            }
        }
        return null;
    }

    /** A low alarm has paged nobody, so it cannot stand for an event. */
    private static boolean speaksFor(Alarm worse, Condition condition, Priority priority) {
        Priority its = worse.data().priority;
        return worse.ongoing()
                && !priority.outranks(its)
                && !(condition.definition().sameEvent() && its == Priority.LOW);
    }

    private void hide(Condition condition, Condition hider, Observation observation, AlarmContext moment) {
        if (condition.definition().sameEvent() && observation instanceof Present present) {
            paged.cover(condition, present);
        }
        Alarm alarm = alarms.get(condition);
        if (alarm == null || !alarm.open()) {
            alarms.remove(condition);
        } else if (alarm.ongoing()) {
            // An unanswered alarm may only give way to one that still asks for an answer.
            AlarmData worse = Objects.requireNonNull(alarms.get(hider)).data();
            alarm.note("gave way to: " + hider.definition().title(worse.evidence.rhythm()));
            if (alarm.mustLatch() && worse.state == AlarmState.ACKNOWLEDGED) {
                alarm.end(moment.atMicros(), EndReason.GAVE_WAY, moment);
            } else {
                alarm.dismiss(EndReason.GAVE_WAY, moment);
            }
            forgetIfCleared(alarm);
        }
    }

    /** What is left of an event that has been paged is shown, and paged again only if it gets worse. */
    private Observation aftermath(Condition condition, Observation observation) {
        if (observation instanceof Present present
                && paged.covers(condition, present)
                && Conditions.worseThan(condition).stream().noneMatch(this::ongoing)) {
            return present.at(Priority.LOW, "what is left of an event that has been paged");
        }
        if (observation != Lacking.UNKNOWN) {
            paged.forget(condition);
        }
        return observation;
    }

    /** As {@link #observe}, for a condition that is switched off. What is more than ordinary sounds all the same. */
    void observeSwitchedOff(Condition condition, Observation observation, AlarmContext moment) {
        Alarm alarm = alarms.get(condition);
        boolean ongoing = alarm != null && alarm.ongoing();
        if ((observation instanceof Present present && present.stake() != Stake.ORDINARY)
                || (alarm != null && ongoing && alarm.data().stake != Stake.ORDINARY)) {
            observe(condition, observation, moment);
        } else if (alarm != null && ongoing) {
            alarm.end(moment.atMicros(), EndReason.SWITCHED_OFF, moment);
            forgetIfCleared(alarm);
        } else {
            observe(condition, Lacking.ABSENT, moment);
        }
    }

    /** The condition is known to be over, so there is no settling to wait for. */
    void endNow(Condition condition, long endedMicros, AlarmContext moment) {
        Alarm alarm = alarms.get(condition);
        if (alarm != null && alarm.ongoing()) {
            alarm.end(endedMicros, EndReason.RECOVERED, moment);
            forgetIfCleared(alarm);
        }
    }

    private void forgetIfCleared(Alarm alarm) {
        AlarmData data = alarm.data();
        if (data.state == AlarmState.CLEARED) {
            alarms.remove(alarm.condition());
            if (data.endReason == EndReason.RECOVERED
                    && !alarm.condition().definition().recurrence().later().isZero()) {
                lastEnded.put(alarm.condition(), data.absentSinceMicros / 1e6);
            }
        }
    }

    /** False for most conditions most of the time, whose absence then changes nothing. */
    boolean remembers(Condition condition) {
        return alarms.containsKey(condition) || paged.has(condition);
    }

    boolean ongoing(Condition condition) {
        Alarm alarm = alarms.get(condition);
        return alarm != null && alarm.ongoing();
    }

    /** What the condition's alarm says, if it has one. */
    Optional<String> textOf(Condition condition) {
        return Optional.ofNullable(alarms.get(condition))
                .map(alarm -> alarm.data().evidence.text());
    }

    boolean isEmpty() {
        return alarms.isEmpty() && orphans.isEmpty();
    }

    /** Returns the condition of the alarm that it applied to. */
    Optional<Condition> acknowledge(String alarmId, Answer answer, AlarmContext moment) {
        List<Condition> answered = new ArrayList<>();
        forEachOpen(alarm -> {
            if (alarm.data().id.equals(alarmId) && alarm.acknowledge(answer, moment)) {
                answered.add(alarm.condition());
            }
        });
        return answered.stream().findFirst();
    }

    void pause(String alarmId, Answer answer, long untilMicros, AlarmContext moment) {
        forEachOpen(alarm -> {
            if (alarm.data().id.equals(alarmId) && (alarm.data().worseSequence == 1 || !alarm.missedBy(answer))) {
                alarm.pause(new Pause(answer.by(), untilMicros, Priority.LOW), moment);
            }
        });
    }

    /** Covers the alarms that its sender could see, and new ones that are neither high nor more urgent than those. */
    void pauseAll(Answer answer, long untilMicros, AlarmContext moment) {
        Answer byTime = new Answer(answer.by(), null, answer.sentMicros());
        boolean aboveLow = alarms.values().stream()
                .anyMatch(alarm -> alarm.open()
                        && !alarm.missedBy(byTime)
                        && alarm.data().priority.outranks(Priority.LOW));
        Pause asked = new Pause(answer.by(), untilMicros, aboveLow ? Priority.MEDIUM : Priority.LOW);
        pause = asked;
        forEachOpen(alarm -> {
            if (!alarm.missedBy(byTime) || !alarm.data().priority.outranks(asked.ceiling())) {
                alarm.pause(asked, moment);
            }
        });
    }

    /** Keeps what is timed on the wall clock as long as it was, when that clock has been set back. */
    void clockSetBack(long micros) {
        pause = pause.earlierBy(micros);
        forEachOpen(alarm -> alarm.data().clockSetBack(micros));
    }

    /** Ends the pauses that would be over by then, and says whether there were any. */
    boolean endPauses(long byMicros, AlarmContext moment) {
        boolean any = !pause.equals(Pause.NONE) && byMicros >= pause.untilMicros();
        if (any) {
            pause = Pause.NONE;
        }
        for (Alarm alarm : open()) {
            if (alarm.data().state == AlarmState.PAUSED && byMicros >= alarm.data().pausedUntilMicros) {
                alarm.resume(moment);
                any = true;
            }
        }
        return any;
    }

    /** Sounds what must not stay acknowledged, clears the orphans that are, and says whether anything changed. */
    boolean reviewAcknowledged(Limits limits, AlarmContext moment) {
        boolean any = false;
        for (Alarm alarm : alarms.values()) {
            any |= alarm.remind(limits, moment);
        }
        for (Alarm orphan : orphans.values()) {
            if (orphan.data().state == AlarmState.ACKNOWLEDGED) {
                orphan.dismiss(EndReason.SWITCHED_OFF, moment);
            }
        }
        any |= orphans.values().removeIf(orphan -> !orphan.open());
        return any;
    }

    /** Ends all that was read from the signal. A high alarm that nobody has acknowledged stays latched. */
    void endOfSignal(AlarmContext moment) {
        alarms.values().removeIf(alarm -> !alarm.open());
        paged.clear();
        forEachOpen(alarm -> {
            if (alarm.ongoing() && !alarm.condition().reported()) {
                alarm.note("the signal ended");
                alarm.end(moment.atMicros(), EndReason.SIGNAL_ENDED, moment);
            } else if (!alarm.ongoing() && !alarm.mustLatch()) {
                alarm.dismiss(EndReason.SIGNAL_ENDED, moment);
            }
        });
    }

    /** Acts on each open alarm, and forgets those that this clears. */
    void forEachOpen(Consumer<Alarm> action) {
        for (Alarm alarm : open()) {
            action.accept(alarm);
            if (!alarm.data().orphaned) {
                forgetIfCleared(alarm);
            }
        }
        orphans.values().removeIf(alarm -> !alarm.open());
    }

    private List<Alarm> open() {
        return isEmpty()
                ? List.of()
                : Stream.concat(alarms.values().stream(), orphans.values().stream())
                        .filter(Alarm::open)
                        .toList();
    }

    void adopt(AlarmEvent last) {
        if (last.state() != AlarmState.CLEARED) {
            alarms.put(last.condition(), new Alarm(last.condition(), AlarmData.after(last)));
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
                restore(name, new AlarmData().transfer(its));
            } else {
                Objects.requireNonNull(byName.get(name)).data().transfer(its);
            }
            return name;
        });
        transfer(fields, "raisedSoFar", raisedSoFar);
        transfer(fields, "lastEndedSeconds", lastEnded);
        paged.transfer(fields);
    }

    static void transfer(Fields fields, String field, Map<Condition, Double> numbers) {
        Map<String, Double> byName = new HashMap<>();
        numbers.forEach((condition, number) -> byName.put(condition.name(), number));
        fields.numbers(field, byName)
                .forEach((name, number) -> Condition.named(name).ifPresent(known -> numbers.put(known, number)));
    }

    private void restore(String name, AlarmData data) {
        Optional<Condition> known = Condition.named(name);
        if (known.isPresent()) {
            alarms.put(known.get(), new Alarm(known.get(), data));
        } else if (data.state != AlarmState.PENDING) {
            data.orphaned = true;
            orphans.put(name, new Alarm(Condition.SYSTEM_FAULT, data));
        }
    }
}
