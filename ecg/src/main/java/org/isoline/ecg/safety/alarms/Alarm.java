package org.isoline.ecg.safety.alarms;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.AlarmEvent.Kind;
import org.isoline.ecg.alarm.AlarmState;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.EndReason;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.safety.alarms.Observation.Lacking;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.safety.alarms.Observation.Stake;
import org.jspecify.annotations.Nullable;

/**
 * One alarm, from the first sight of its condition until it is cleared. The numbers are design choices, from no
 * standard and no fit.
 */
final class Alarm {
    /** A condition that returns to a latched alarm after this long is a new episode, and has to be paged. */
    private static final long NEW_EPISODE_MICROS = 60_000_000;

    /** For how long an acknowledgement also stands for the next stage of the same event. */
    private static final long INHERITED_MICROS = 180_000_000;

    private static final long NEVER = AlarmData.NEVER;
    private static final long SECONDS_SHOWN = 120;

    private final Condition condition;
    private final AlarmData data;

    Alarm(Condition condition, AlarmData data) {
        this.condition = condition;
        this.data = data;
    }

    Condition condition() {
        return condition;
    }

    AlarmData data() {
        return data;
    }

    boolean open() {
        return data.state != AlarmState.PENDING && data.state != AlarmState.CLEARED;
    }

    /** Whether it has been raised and its condition goes on. */
    boolean ongoing() {
        return open() && !data.ended;
    }

    /** Follows a pending alarm's condition, and says whether it has been held for long enough to be raised. */
    boolean confirm(Present present, AlarmContext moment) {
        long atMicros = moment.atMicros();
        // The patient's clock can step back with a new stream.
        if (data.evidence.text().isEmpty() || atMicros < data.firstSeenMicros) {
            data.firstSeenMicros = atMicros;
            data.onsetMicros = present.onsetMicros();
            data.latestOnsetMicros = data.onsetMicros;
        }
        data.seenMicros = atMicros;
        data.seenLast = true;
        data.priority = present.priority();
        followStake(present, moment);
        adopt(present, moment);
        return atMicros - data.firstSeenMicros >= present.holdMicros();
    }

    /** Raises it: silently under a pause, or if it is the next stage of an event that has just been acknowledged. */
    void raise(String alarmId, @Nullable Pause pause, @Nullable Alarm earlierStage, AlarmContext moment) {
        data.id = alarmId;
        data.late = moment.late();
        if (earlierStage != null && earlierStage.answersFor(data.priority, moment.nowMicros())) {
            moveTo(AlarmState.ACKNOWLEDGED);
            data.actedBy = earlierStage.data.actedBy;
            data.acknowledgedMicros = earlierStage.data.acknowledgedMicros;
        } else if (pause == null) {
            moveTo(AlarmState.ACTIVE);
        } else {
            enter(pause);
        }
        markAsTold();
        markAsWorse(moment);
        announce(Kind.RAISED, moment);
    }

    private boolean answersFor(Priority other, long nowMicros) {
        return data.state == AlarmState.ACKNOWLEDGED
                && data.acknowledgedMicros != NEVER
                && Math.abs(nowMicros - data.acknowledgedMicros) < INHERITED_MICROS
                && !other.outranks(data.priority);
    }

    /** Follows an open alarm's condition. */
    void observe(Observation observation, AlarmContext moment) {
        data.seenLast = observation instanceof Present;
        if (observation instanceof Present present) {
            data.seenMicros = moment.atMicros();
            if (data.ended) {
                comeBack(present, moment);
            } else {
                data.absentSinceMicros = NEVER;
                develop(present, false, moment);
            }
        } else if (data.ended) {
            if (!mustLatch() && Math.abs(moment.atMicros() - data.absentSinceMicros) >= staysOpenMicros()) {
                clear(moment);
            }
        } else if (observation == Lacking.UNKNOWN) {
            data.absentSinceMicros = NEVER;
        } else {
            if (data.absentSinceMicros == NEVER || moment.atMicros() < data.absentSinceMicros) {
                data.absentSinceMicros = moment.atMicros();
            }
            if (moment.atMicros() - data.absentSinceMicros >= condition.settleMicros()) {
                end(data.absentSinceMicros, EndReason.RECOVERED, moment);
            }
        }
    }

    private void develop(Present present, boolean back, AlarmContext moment) {
        boolean moreUrgent = present.priority().outranks(data.priority);
        boolean lessUrgent = condition.technical() && data.priority.outranks(present.priority());
        boolean graver = followStake(present, moment) || moreUrgent;
        boolean worse = isWorse(present);
        // An alarm about the patient keeps its worst evidence, so that its last event does not describe the recovery.
        if (back || graver || worse || present.size() >= data.size) {
            adopt(present, moment);
        }
        raisePriorityTo(present.priority());
        if (lessUrgent) {
            data.priority = present.priority();
            data.toldLeads = List.of();
        }
        if (graver || (worse && (back || data.state == AlarmState.ACKNOWLEDGED))) {
            sound(moment);
            markAsWorse(moment);
            announce(Kind.ESCALATED, moment);
        } else if (worse || lessUrgent || back) {
            // What changes during a pause is heard when the pause ends.
            markAsTold();
            announce(Kind.UPDATED, moment);
        }
    }

    private void raisePriorityTo(Priority priority) {
        data.priority = priority.outranks(data.priority) ? priority : data.priority;
    }

    private boolean isWorse(Present present) {
        if (Double.isNaN(data.toldSize)) {
            data.size = present.size();
            data.toldSize = present.size();
        }
        return hasReturned(present)
                || present.size() >= data.toldSize + present.step()
                || !data.toldLeads.containsAll(present.evidence().leads());
    }

    /** An ST episode may linger for hours, and a new event within it is news though it stays under the old peak. */
    private boolean hasReturned(Present present) {
        if (data.state != AlarmState.ACKNOWLEDGED) {
            return false;
        }
        if (present.size() > 0 && present.level() <= present.size() / 2) {
            data.recededTo = Math.min(data.recededTo, present.level());
        }
        return present.level() >= data.recededTo + present.step();
    }

    /** Says whether an arrest has begun. One that flickers, as between fibrillation and tachycardia, begins once. */
    private boolean followStake(Present present, AlarmContext moment) {
        boolean arrested =
                data.stake == Stake.ARREST && Math.abs(moment.atMicros() - data.arrestSeenMicros) < NEW_EPISODE_MICROS;
        if (present.stake() == Stake.ARREST) {
            data.arrestSeenMicros = moment.atMicros();
        }
        if (!arrested) {
            data.stake = present.stake();
        }
        return present.stake() == Stake.ARREST && !arrested;
    }

    private void comeBack(Present present, AlarmContext moment) {
        boolean awaited = !mustLatch();
        boolean newEpisode = Math.abs(moment.atMicros() - data.absentSinceMicros) >= NEW_EPISODE_MICROS;
        data.ended = false;
        data.cameBack = true;
        data.absentSinceMicros = NEVER;
        data.latestOnsetMicros = present.onsetMicros();
        if (awaited) {
            if (data.state == AlarmState.LATCHED) {
                moveTo(AlarmState.ACTIVE);
            }
            develop(present, true, moment);
            return;
        }
        boolean moreUrgent = present.priority().outranks(data.priority);
        boolean arrestBegan = data.stake != Stake.ARREST && present.stake() == Stake.ARREST;
        followStake(present, moment);
        raisePriorityTo(present.priority());
        data.toldLeads = List.of();
        adopt(present, moment);
        sound(moment);
        announce(Kind.UPDATED, moment);
        if (newEpisode || moreUrgent || arrestBegan) {
            markAsWorse(moment);
            announce(Kind.ESCALATED, moment);
        }
    }

    /** The condition is over, or no longer followed. */
    void end(long endMicros, EndReason reason, AlarmContext moment) {
        markAsEnded(endMicros, reason);
        if (!mustLatch() && staysOpenMicros() == 0) {
            clear(moment);
            return;
        }
        if (data.state == AlarmState.ACTIVE) {
            moveTo(AlarmState.LATCHED);
        }
        announce(Kind.UPDATED, moment);
    }

    private void markAsEnded(long endMicros, EndReason reason) {
        data.ended = true;
        data.endReason = reason;
        data.absentSinceMicros = endMicros;
    }

    boolean mustLatch() {
        return (data.priority == Priority.HIGH || data.mustBeSeen) && data.state != AlarmState.ACKNOWLEDGED;
    }

    /** A high alarm is never held open, as each return of its condition deserves a page. */
    private long staysOpenMicros() {
        if (data.endReason != EndReason.RECOVERED || data.priority == Priority.HIGH) {
            return 0;
        }
        ConditionDefinition.Recurrence recurrence = condition.definition().recurrence();
        return (data.cameBack ? recurrence.later() : recurrence.first()).toMillis() * 1000;
    }

    /** Says whether it applied. */
    boolean acknowledge(Answer answer, AlarmContext moment) {
        if (data.state == AlarmState.ACKNOWLEDGED || (data.worseSequence > 1 && missedBy(answer))) {
            return false;
        }
        moveTo(AlarmState.ACKNOWLEDGED);
        data.actedBy = answer.by();
        data.acknowledgedMicros = moment.nowMicros();
        markAsTold();
        announce(Kind.ACKNOWLEDGED, moment);
        // One that keeps coming back has to stay, or its next return would page whoever has just answered.
        if (data.orphaned || (data.ended && (!data.cameBack || staysOpenMicros() == 0))) {
            dismiss(EndReason.SWITCHED_OFF, moment);
        }
        return true;
    }

    boolean missedBy(Answer answer) {
        return answer.missed(data.worseSequence, data.worseMicros);
    }

    void pause(Pause pause, AlarmContext moment) {
        if (data.state != AlarmState.ACKNOWLEDGED) {
            enter(pause);
            announce(Kind.PAUSED, moment);
        }
    }

    void resume(AlarmContext moment) {
        moveTo(data.ended ? AlarmState.LATCHED : AlarmState.ACTIVE);
        data.actedBy = "";
        announce(Kind.RESUMED, moment);
    }

    /** Sounds again if it is too grave to stay silent while it goes on. Says whether anything changed. */
    boolean remind(Limits limits, AlarmContext moment) {
        boolean lethal = data.stake == Stake.ARREST || Conditions.lethal(condition, data.priority);
        if (data.state != AlarmState.ACKNOWLEDGED || data.ended || !(lethal || data.stake == Stake.UNWATCHED)) {
            return false;
        }
        if (data.acknowledgedMicros == NEVER || data.acknowledgedMicros > moment.nowMicros()) {
            data.acknowledgedMicros = moment.nowMicros();
            return true;
        }
        long afterMicros = limits.micros(lethal ? Limit.REMINDER : Limit.UNWATCHED_REMINDER);
        // While an arrest cannot be seen, the alarm for that does the reminding.
        if (moment.nowMicros() - data.acknowledgedMicros < afterMicros || (lethal && !data.seenLast)) {
            return false;
        }
        boolean late = data.late;
        sound(moment);
        data.late = late;
        announce(Kind.ESCALATED, true, moment);
        return true;
    }

    /** Clears it whatever its state. */
    void dismiss(EndReason reason, AlarmContext moment) {
        if (!data.ended) {
            markAsEnded(moment.atMicros(), reason);
        }
        clear(moment);
    }

    void note(String note) {
        data.evidence = data.evidence.withNote(note);
    }

    void restate(AlarmContext moment) {
        announce(Kind.UPDATED, moment);
    }

    /** Gives it other words, and says so if they differ. */
    void reword(BiFunction<Condition, Evidence, Evidence> wording, AlarmContext moment) {
        Evidence reworded = wording.apply(condition, data.evidence);
        if (ongoing() && !reworded.equals(data.evidence)) {
            data.evidence = reworded;
            restate(moment);
        }
    }

    private void clear(AlarmContext moment) {
        moveTo(AlarmState.CLEARED);
        announce(Kind.CLEARED, moment);
    }

    private void enter(Pause pause) {
        moveTo(AlarmState.PAUSED);
        data.actedBy = pause.by();
        data.pausedUntilMicros = pause.untilMicros();
    }

    private void sound(AlarmContext moment) {
        moveTo(AlarmState.ACTIVE);
        data.actedBy = "";
        data.late = moment.late();
        markAsTold();
    }

    private void adopt(Present present, AlarmContext moment) {
        Float rate = moment.heartRate();
        boolean unsaid = Float.isNaN(present.evidence().heartRate()) && !condition.technical();
        data.evidence = unsaid && rate != null ? present.evidence().withHeartRate(rate) : present.evidence();
        data.size = present.size();
    }

    private void markAsTold() {
        data.toldSize = data.size;
        data.recededTo = Double.POSITIVE_INFINITY;
        // Leads are only ever added, so one that comes and goes spreads the alarm once.
        data.toldLeads = Stream.concat(data.toldLeads.stream(), data.evidence.leads().stream())
                .distinct()
                .toList();
    }

    /** The next event is news that an earlier answer does not cover. */
    private void markAsWorse(AlarmContext moment) {
        data.worseSequence = data.sequence + 1;
        data.worseMicros = moment.nowMicros();
    }

    private void moveTo(AlarmState next) {
        if (next != data.state && !data.state.successors().contains(next)) {
            throw new IllegalStateException("an alarm cannot go from " + data.state + " to " + next);
        }
        data.state = next;
    }

    private void announce(Kind kind, AlarmContext moment) {
        announce(kind, false, moment);
    }

    private void announce(Kind kind, boolean reminder, AlarmContext moment) {
        data.sequence++;
        long lastedMicros = Math.max(0, data.seenMicros - data.latestOnsetMicros);
        float rate = data.evidence.heartRate();
        moment.out()
                .accept(new AlarmEvent(
                        data.id,
                        data.sequence,
                        kind,
                        data.state,
                        condition,
                        data.priority,
                        data.onsetMicros,
                        moment.atMicros(),
                        data.ended ? data.absentSinceMicros : null,
                        lastedMicros / 1e6f,
                        data.late,
                        data.evidence,
                        condition.technical() ? moment.heartRate() : Float.isNaN(rate) ? null : Float.valueOf(rate),
                        moment.signalQuality(),
                        summary(Math.round(lastedMicros / 1e6)) + (reminder ? " (reminder)" : ""),
                        data.actedBy.isEmpty() ? null : data.actedBy,
                        data.state == AlarmState.PAUSED ? data.pausedUntilMicros : null,
                        data.ended ? data.endReason : null,
                        data.stake == Stake.ARREST,
                        data.worseSequence));
    }

    private String summary(long seconds) {
        String lasted = seconds < SECONDS_SHOWN ? " for " + seconds + " s" : " for " + seconds / 60 + " min";
        boolean said = condition.definition().timedForms().contains(data.evidence.rhythm());
        return data.evidence.text()
                + (seconds == 0 || said || condition.reported() ? "" : lasted)
                + (data.ended
                        ? ", " + data.endReason.words()
                        : data.latestOnsetMicros == data.onsetMicros ? "" : ", again");
    }
}
