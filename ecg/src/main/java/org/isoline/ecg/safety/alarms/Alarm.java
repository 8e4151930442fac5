package org.isoline.ecg.safety.alarms;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.AlarmEvent.Kind;
import org.isoline.ecg.alarm.AlarmState;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.safety.alarms.Observation.Lacking;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.snapshot.Fields;
import org.jspecify.annotations.Nullable;

/** One alarm, from the first sight of its condition until it is cleared. */
final class Alarm {
    private static final long NEVER = Long.MIN_VALUE;

    /** A condition that returns to a latched alarm after this long is a new episode, and has to be paged. */
    private static final long NEW_EPISODE_MICROS = 60_000_000;

    private static final long SECONDS_SHOWN = 120;

    private final Condition condition;
    private AlarmState state = AlarmState.PENDING;
    private String id = "";
    private int sequence;
    private Priority priority = Priority.LOW;
    private Evidence evidence = Evidence.of("", "");
    private boolean late;
    private boolean mustBeSeen;
    private boolean orphaned;
    private String actedBy = "";
    private long pausedUntilMicros;

    private long firstSeenMicros;
    private long onsetMicros;
    private long latestOnsetMicros;
    private long seenMicros;
    private long absentSinceMicros = NEVER;
    private boolean ended;

    /** The size that the evidence shows. */
    private double size;

    /** The size, and the leads, that staff have been told of. */
    private double toldSize;

    private List<String> toldLeads = List.of();

    Alarm(Condition condition) {
        this.condition = condition;
    }

    Condition condition() {
        return condition;
    }

    AlarmState state() {
        return state;
    }

    String id() {
        return id;
    }

    Priority priority() {
        return priority;
    }

    long onsetMicros() {
        return onsetMicros;
    }

    boolean open() {
        return state != AlarmState.PENDING && state != AlarmState.CLEARED;
    }

    /** Whether it has been raised and its condition goes on. */
    boolean ongoing() {
        return open() && !ended;
    }

    /** Follows a pending alarm's condition, and says whether it has been held for long enough to be raised. */
    boolean confirm(Present present, long atMicros) {
        // The patient's clock can step back with a new stream.
        if (evidence.text().isEmpty() || atMicros < firstSeenMicros) {
            firstSeenMicros = atMicros;
            onsetMicros = present.onsetMicros();
            latestOnsetMicros = onsetMicros;
        }
        seenMicros = atMicros;
        priority = present.priority();
        adopt(present);
        return atMicros - firstSeenMicros >= present.holdMicros();
    }

    /** Raises it, silently if a pause covers it. */
    void raise(String alarmId, @Nullable Pause pause, AlarmContext moment) {
        id = alarmId;
        late = moment.late();
        if (pause == null) {
            moveTo(AlarmState.ACTIVE);
        } else {
            enter(pause);
        }
        markAsTold();
        announce(Kind.RAISED, moment);
    }

    /** Follows an open alarm's condition. */
    void observe(Observation observation, AlarmContext moment) {
        if (observation instanceof Present present) {
            seenMicros = moment.atMicros();
            if (ended) {
                comeBack(present, moment);
            } else {
                absentSinceMicros = NEVER;
                develop(present, moment);
            }
        } else if (!ended && observation == Lacking.UNKNOWN) {
            absentSinceMicros = NEVER;
        } else if (!ended) {
            if (absentSinceMicros == NEVER || moment.atMicros() < absentSinceMicros) {
                absentSinceMicros = moment.atMicros();
            }
            if (moment.atMicros() - absentSinceMicros >= condition.settleMicros()) {
                end(absentSinceMicros, moment);
            }
        }
    }

    private void develop(Present present, AlarmContext moment) {
        boolean moreUrgent = present.priority().outranks(priority);
        boolean lessUrgent = condition.technical() && priority.outranks(present.priority());
        boolean worse = present.size() >= toldSize + present.step()
                || !toldLeads.containsAll(present.evidence().leads());
        // An alarm about the patient keeps its worst evidence, so that its last event does not describe the recovery.
        if (moreUrgent || worse || present.size() >= size) {
            adopt(present);
        }
        if (moreUrgent || lessUrgent) {
            priority = present.priority();
        }
        if (lessUrgent) {
            toldLeads = List.of();
        }
        if (moreUrgent || (worse && state == AlarmState.ACKNOWLEDGED)) {
            sound(moment);
            announce(Kind.ESCALATED, moment);
        } else if (worse || lessUrgent) {
            // What changes during a pause is heard when the pause ends.
            markAsTold();
            announce(Kind.UPDATED, moment);
        }
    }

    private void comeBack(Present present, AlarmContext moment) {
        boolean newEpisode = Math.abs(moment.atMicros() - absentSinceMicros) >= NEW_EPISODE_MICROS;
        boolean moreUrgent = present.priority().outranks(priority);
        ended = false;
        absentSinceMicros = NEVER;
        latestOnsetMicros = present.onsetMicros();
        priority = moreUrgent ? present.priority() : priority;
        toldLeads = List.of();
        adopt(present);
        sound(moment);
        announce(Kind.UPDATED, moment);
        if (newEpisode || moreUrgent) {
            announce(Kind.ESCALATED, moment);
        }
    }

    /** The condition is over, or no longer watched. */
    void end(long endMicros, AlarmContext moment) {
        ended = true;
        absentSinceMicros = endMicros;
        if ((priority != Priority.HIGH && !mustBeSeen) || state == AlarmState.ACKNOWLEDGED) {
            clear(moment);
            return;
        }
        if (state == AlarmState.ACTIVE) {
            moveTo(AlarmState.LATCHED);
        }
        announce(Kind.UPDATED, moment);
    }

    void acknowledge(String by, AlarmContext moment) {
        if (state == AlarmState.ACKNOWLEDGED) {
            return;
        }
        moveTo(AlarmState.ACKNOWLEDGED);
        actedBy = by;
        markAsTold();
        announce(Kind.ACKNOWLEDGED, moment);
        if (ended || orphaned) {
            clear(moment);
        }
    }

    void pause(Pause pause, AlarmContext moment) {
        if (state != AlarmState.ACKNOWLEDGED) {
            enter(pause);
            announce(Kind.PAUSED, moment);
        }
    }

    boolean pauseIsOver(long nowMicros) {
        return state == AlarmState.PAUSED && nowMicros >= pausedUntilMicros;
    }

    void resume(AlarmContext moment) {
        moveTo(ended ? AlarmState.LATCHED : AlarmState.ACTIVE);
        actedBy = "";
        announce(Kind.RESUMED, moment);
    }

    /** Clears it whatever its state, as when the patient has left. */
    void dismiss(AlarmContext moment) {
        if (!ended) {
            ended = true;
            absentSinceMicros = moment.atMicros();
        }
        clear(moment);
    }

    /** Makes it latch whatever its priority, as its end would prove nothing. */
    void distrustEnd(String why) {
        mustBeSeen = true;
        note(why);
    }

    void note(String note) {
        evidence = evidence.withNote(note);
    }

    void restate(AlarmContext moment) {
        announce(Kind.UPDATED, moment);
    }

    private void clear(AlarmContext moment) {
        moveTo(AlarmState.CLEARED);
        announce(Kind.CLEARED, moment);
    }

    private void enter(Pause pause) {
        moveTo(AlarmState.PAUSED);
        actedBy = pause.by();
        pausedUntilMicros = pause.untilMicros();
    }

    private void sound(AlarmContext moment) {
        moveTo(AlarmState.ACTIVE);
        actedBy = "";
        late = moment.late();
        markAsTold();
    }

    private void adopt(Present present) {
        evidence = present.evidence();
        size = present.size();
    }

    private void markAsTold() {
        toldSize = size;
        // Leads are only ever added, so one that comes and goes spreads the alarm once.
        toldLeads = Stream.concat(toldLeads.stream(), evidence.leads().stream())
                .distinct()
                .toList();
    }

    private void moveTo(AlarmState next) {
        if (next != state && !state.successors().contains(next)) {
            throw new IllegalStateException("an alarm cannot go from " + state + " to " + next);
        }
        state = next;
    }

    private void announce(Kind kind, AlarmContext moment) {
        sequence++;
        long lastedMicros = Math.max(0, seenMicros - latestOnsetMicros);
        moment.out()
                .accept(new AlarmEvent(
                        id,
                        sequence,
                        kind,
                        state,
                        condition,
                        priority,
                        onsetMicros,
                        moment.atMicros(),
                        ended ? absentSinceMicros : null,
                        lastedMicros / 1e6f,
                        late,
                        evidence,
                        moment.heartRate(),
                        moment.signalQuality(),
                        summary(Math.round(lastedMicros / 1e6)),
                        actedBy.isEmpty() ? null : actedBy,
                        state == AlarmState.PAUSED ? pausedUntilMicros : null));
    }

    private String summary(long seconds) {
        String lasted = seconds < SECONDS_SHOWN ? " for " + seconds + " s" : " for " + seconds / 60 + " min";
        return evidence.text()
                + (seconds == 0 || condition.reported() ? "" : lasted)
                + (ended ? ", ended" : latestOnsetMicros == onsetMicros ? "" : ", again");
    }

    /** Goes on from an alarm's last event, when its saved state is lost. */
    static Alarm after(AlarmEvent last) {
        Alarm alarm = new Alarm(last.condition());
        Long endedMicros = last.endedMicros();
        alarm.state = last.state();
        alarm.id = last.alarmId();
        alarm.sequence = last.sequence();
        alarm.priority = last.priority();
        alarm.evidence = last.evidence();
        alarm.late = last.late();
        alarm.actedBy = Objects.requireNonNullElse(last.actedBy(), "");
        alarm.pausedUntilMicros = Objects.requireNonNullElse(last.pausedUntilMicros(), 0L);
        alarm.onsetMicros = last.onsetMicros();
        alarm.latestOnsetMicros = last.onsetMicros();
        alarm.seenMicros = last.onsetMicros() + Math.round(last.durationSeconds() * 1e6);
        alarm.ended = endedMicros != null;
        alarm.absentSinceMicros = endedMicros == null ? NEVER : endedMicros;
        alarm.markAsTold();
        return alarm;
    }

    /** An alarm whose condition only a later release knows. Nothing can end it, so it waits to be acknowledged. */
    void orphan() {
        orphaned = true;
    }

    Alarm transfer(Fields fields) {
        state = fields.transfer("state", state);
        id = fields.transfer("id", id);
        sequence = fields.transfer("sequence", sequence);
        priority = fields.transfer("priority", priority);
        evidence = fields.value("evidence", evidence, Alarm::transfer);
        late = fields.transfer("late", late);
        mustBeSeen = fields.transfer("mustBeSeen", mustBeSeen);
        actedBy = fields.transfer("actedBy", actedBy);
        pausedUntilMicros = fields.transfer("pausedUntilMicros", pausedUntilMicros);
        firstSeenMicros = fields.transfer("firstSeenMicros", firstSeenMicros);
        onsetMicros = fields.transfer("onsetMicros", onsetMicros);
        latestOnsetMicros = fields.transfer("latestOnsetMicros", latestOnsetMicros);
        seenMicros = fields.transfer("seenMicros", seenMicros);
        absentSinceMicros = fields.transfer("absentSinceMicros", absentSinceMicros);
        ended = fields.transfer("ended", ended);
        size = fields.transfer("size", size);
        toldSize = fields.transfer("toldSize", toldSize);
        toldLeads = fields.strings("toldLeads", toldLeads);
        return this;
    }

    private static Evidence transfer(Evidence evidence, Fields fields) {
        return new Evidence(
                fields.transfer("text", evidence.text()),
                fields.transfer("rule", evidence.rule()),
                fields.strings("leads", evidence.leads()),
                fields.strings("reciprocalLeads", evidence.reciprocalLeads()),
                fields.transfer("microvolts", evidence.microvolts()),
                fields.transfer("territory", evidence.territory()),
                fields.strings("notes", evidence.notes()),
                fields.transfer("rhythm", evidence.rhythm()),
                fields.transfer("heartRate", evidence.heartRate()));
    }
}
