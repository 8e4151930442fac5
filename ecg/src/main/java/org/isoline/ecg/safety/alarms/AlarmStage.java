package org.isoline.ecg.safety.alarms;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.EndReason;
import org.isoline.ecg.alarm.Standby;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.alarms.Observation.Lacking;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.safety.alarms.st.PriorComparison;
import org.isoline.ecg.safety.alarms.technical.AnalysisFailedCondition;
import org.isoline.ecg.safety.alarms.technical.NewPatientCondition;
import org.isoline.ecg.safety.alarms.technical.NoDataCondition;
import org.isoline.ecg.safety.alarms.technical.ReportedFault;
import org.isoline.ecg.safety.alarms.technical.SignalLoss;
import org.isoline.ecg.safety.alarms.technical.TwoDevicesCondition;
import org.isoline.ecg.safety.st.StAssessment;
import org.isoline.ecg.safety.st.stemi.StemiState;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.StStatus;
import org.isoline.ecg.st.TrendPoint;
import org.jspecify.annotations.Nullable;

/**
 * Decides one stay's alarms from what analysis finds and what staff do.
 *
 * <p>A parameter called {@code nowMicros} is on the wall clock; every other time is on the patient's.
 */
public final class AlarmStage {
    private final AlarmSet alarms;
    private final AlarmInputs inputs;
    private final StandbyState standby = new StandbyState();
    private final Anticipations anticipations = new Anticipations();

    /** In the order in which they are decided. */
    private final Map<Condition, SignalCondition> conditions = new LinkedHashMap<>();

    private final NewPatientCondition newPatient;
    private long secondsDecided;
    private boolean late;
    private float heartRate = Float.NaN;
    private String signalQuality = "";

    /** The wall clock, as of the last call that gave it. */
    private long wallMicros;

    /** The same, of the calls that time something. A chunk's time may be older, as in recovery. */
    private long clockMicros;

    public AlarmStage(String stay) {
        alarms = new AlarmSet(stay);
        inputs = new AlarmInputs(alarms::ongoing);
        for (Condition condition : Conditions.inOrder()) {
            if (condition.create() instanceof SignalCondition read) {
                conditions.put(condition, read);
            }
        }
        newPatient = (NewPatientCondition) Objects.requireNonNull(conditions.get(Condition.POSSIBLE_NEW_PATIENT));
    }

    public Limits limits() {
        return inputs.limits();
    }

    public void setLimits(Limits inForce) {
        inputs.setLimits(inForce);
    }

    /** Says whether the signal that follows is being analysed well after it was recorded. */
    public void setLate(boolean signalIsLate) {
        late = signalIsLate;
    }

    /** Takes the ST state. It is acted on with the next rhythm status, which is the first moment it was known. */
    public PriorComparison priorEcg() {
        return inputs.prior();
    }

    public void follow(StStatus status) {
        follow(status, StAssessment.undoubted(status));
    }

    /** The same, with what else could explain each change. */
    public void follow(StStatus status, StAssessment assessment) {
        inputs.st().follow(status, assessment, limits());
    }

    public void follow(Beat beat, Complex single) {
        newPatient.follow(beat, single);
    }

    /** Whoever is on a new stream may be someone else. */
    public void startStream() {
        newPatient.interrupted();
    }

    /** Staff have asked for the present beats to be taken as the patient's. */
    public void relearn() {
        newPatient.confirmed();
    }

    public void follow(TrendPoint point) {
        inputs.follow(point);
    }

    /** Decides every condition that is read from the signal; called for each second of it. */
    public void decide(RhythmStatus status, StemiState stemi, PatientContext patient, Consumer<AlarmEvent> out) {
        secondsDecided++;
        Float rate = status.heartRate();
        heartRate = rate == null ? Float.NaN : rate;
        signalQuality = SignalLoss.quality(status);
        inputs.follow(status, stemi, patient);
        standby.follow(status.rhythm(), inputs.signalLoss().noLeadLeft(limits()));
        AlarmContext moment = signalMoment(status.atMicros(), standby.on() ? endingStandby(out) : out);
        if (inputs.prior().takeRewording()) {
            alarms.forEachOpen(alarm -> alarm.reword(inputs.prior()::reworded, moment));
        }
        conditions.forEach((condition, rule) -> observe(condition, rule.observe(inputs), moment));
    }

    private void observe(Condition condition, Observation observation, AlarmContext moment) {
        if (anticipations.holds(condition, moment)) {
            if (observation instanceof Present present && Conditions.lethal(condition, present.priority())) {
                tellOfEarlier(condition, present, moment);
            }
            return;
        }
        if (observation instanceof Lacking && !alarms.remembers(condition)) {
            return;
        }
        // A standby answers nothing: what it keeps from view has not recovered.
        boolean suspended = standby.on()
                && observation instanceof Present present
                && !Conditions.lethal(condition, present.priority());
        Observation seen =
                suspended || awaitsIdentity(condition, observation) ? Lacking.UNKNOWN : standby.explain(observation);
        if (limits().enabled(condition)) {
            alarms.observe(condition, seen, moment);
        } else {
            alarms.observeSwitchedOff(condition, seen, moment);
        }
    }

    /** An episode in the backlog joins the alarm that a later one has raised, and sounds it if it is the graver. */
    private void tellOfEarlier(Condition condition, Present present, AlarmContext moment) {
        long earlierSeconds = anticipations.secondsAfter(condition, present.onsetMicros());
        String note = "also %s %d s earlier, in signal that was held up"
                .formatted(present.evidence().text(), earlierSeconds);
        alarms.forEachOpen(alarm -> {
            if (earlierSeconds > 0 && alarm.condition() == condition) {
                if (present.stake() == Observation.Stake.ARREST && alarm.data().stake != Observation.Stake.ARREST) {
                    alarm.observe(present, moment);
                }
                if (anticipations.isNewEpisode(condition, present.onsetMicros())) {
                    alarm.note(note);
                    alarm.restate(moment);
                }
            }
        });
    }

    /** A change from the reference means nothing while that may be someone else's. The STEMI criteria use none. */
    private boolean awaitsIdentity(Condition condition, Observation observation) {
        return observation instanceof Present present
                && condition.definition().group() == Group.ST
                && condition != Condition.STEMI_PATTERN
                && alarms.ongoing(Condition.POSSIBLE_NEW_PATIENT)
                && newPatient.holdsBack(present.priority());
    }

    /** Only a lethal rhythm can sound during a standby, and it shows that the patient is on the monitor. */
    private Consumer<AlarmEvent> endingStandby(Consumer<AlarmEvent> out) {
        return event -> {
            if (event.sequence() == event.worseSequence()) {
                standby.end();
            }
            out.accept(event);
        };
    }

    /**
     * Raises now what a look at the live signal has found, while this stage is still working off a backlog.
     *
     * @param seen a lethal rhythm's event or its end, from another monitor
     */
    public void anticipate(AlarmEvent seen, long nowMicros, Consumer<AlarmEvent> out) {
        wallMicros = nowMicros;
        Present present =
                Present.of(seen.priority(), seen.onsetMicros(), seen.evidence()).sized(Double.NaN, 1);
        AlarmContext moment = new AlarmContext(
                seen.atMicros(),
                nowMicros,
                false,
                seen.heartRate(),
                seen.signalQuality(),
                standby.on() ? endingStandby(out) : out);
        Long endedMicros = seen.endedMicros();
        if (endedMicros != null) {
            if (anticipations.end(seen.condition(), moment)) {
                alarms.endNow(seen.condition(), endedMicros, moment);
            }
            return;
        }
        long firstOnsetMicros = anticipations.firstOnsetOr(seen.condition(), seen.onsetMicros());
        anticipations.forget(seen.condition());
        observe(seen.condition(), seen.arrest() ? present.asArrest() : present, moment);
        if (alarms.ongoing(seen.condition())) {
            anticipations.add(seen.condition(), firstOnsetMicros, moment);
        }
    }

    /** Whether learning the patient's normal now would call an emergency normal. */
    public boolean emergency() {
        return inputs.stAlarm() || alarms.ongoing(Condition.VENTRICULAR_RHYTHM);
    }

    /** It is not saved, so only differences mean anything. */
    public long secondsDecided() {
        return secondsDecided;
    }

    public boolean ongoing(Condition condition) {
        return alarms.ongoing(condition);
    }

    /** Whether no alarm is open or pending. */
    public boolean quiet() {
        return alarms.isEmpty();
    }

    /**
     * No samples have come since then, on the wall clock. It may be told again and again, and says whether it was news.
     *
     * @param reason empty if none is known
     */
    public boolean silence(long sinceMicros, String reason, long nowMicros, Consumer<AlarmEvent> out) {
        standby.signalStopped();
        Optional<String> told = alarms.textOf(Condition.NO_DATA);
        AlarmContext moment = wallMoment(nowMicros, out);
        observe(Condition.NO_DATA, NoDataCondition.since(sinceMicros, reason, limits()), moment);
        boolean news = !alarms.textOf(Condition.NO_DATA).equals(told);
        if (news && told.isPresent()) {
            alarms.forEachOpen(alarm -> {
                if (alarm.condition() == Condition.NO_DATA) {
                    alarm.restate(moment);
                }
            });
        }
        return news;
    }

    /** A silence that the wall clock did not see, as in a file or a backlog. It is over by the time it is known. */
    public void gap(long fromMicros, long toMicros, Consumer<AlarmEvent> out) {
        standby.signalStopped();
        observe(Condition.NO_DATA, NoDataCondition.since(fromMicros, "", limits()), signalMoment(toMicros, out));
        observe(Condition.NO_DATA, Lacking.ABSENT, signalMoment(toMicros, out));
    }

    /** Samples have come, which ends a silence if they are enough to go by. */
    public void heard(boolean enough, long nowMicros, Consumer<AlarmEvent> out) {
        observe(Condition.NO_DATA, enough ? Lacking.ABSENT : Lacking.UNKNOWN, wallMoment(nowMicros, out));
    }

    /** A second device has been sending for this patient since then, and is being ignored. */
    public void secondDevice(long sinceMicros, long nowMicros, Consumer<AlarmEvent> out) {
        // A standby does not cover it, as the other device may be on another patient.
        alarms.observe(Condition.TWO_DEVICES, TwoDevicesCondition.since(sinceMicros), wallMoment(nowMicros, out));
    }

    public void secondDeviceStopped(long nowMicros, Consumer<AlarmEvent> out) {
        alarms.observe(Condition.TWO_DEVICES, Lacking.ABSENT, wallMoment(nowMicros, out));
    }

    /** Ends the alarms that were read from a signal that is over. */
    public void endOfSignal(long atMicros, Consumer<AlarmEvent> out) {
        standby.signalStopped();
        follow(StStatus.INITIAL);
        alarms.endOfSignal(signalMoment(atMicros, out));
    }

    /** Raises a technical alarm. With the reference gone, an ST alarm can end without any recovery, so it latches. */
    public void analysisFailed(boolean referenceLost, long nowMicros, Consumer<AlarmEvent> out) {
        alarms.observe(
                Condition.ANALYSIS_FAILED,
                AnalysisFailedCondition.at(nowMicros, referenceLost),
                wallMoment(nowMicros, out));
        if (referenceLost) {
            alarms.forEachOpen(alarm -> {
                if (alarm.condition() == Condition.ST_ELEVATION || alarm.condition() == Condition.ST_DEPRESSION) {
                    alarm.data().mustBeSeen = true;
                    alarm.note("the reference was lost, so the change may still be there");
                }
            });
        }
    }

    public void reportFault(Condition fault, String detail, long nowMicros, Consumer<AlarmEvent> out) {
        alarms.observe(fault, ReportedFault.at(nowMicros, fault, detail), wallMoment(nowMicros, out));
    }

    public void clearFault(Condition fault, long nowMicros, Consumer<AlarmEvent> out) {
        alarms.observe(fault, Lacking.ABSENT, wallMoment(nowMicros, out));
    }

    public void acknowledge(String alarmId, Answer answer, long nowMicros, Consumer<AlarmEvent> out) {
        alarms.acknowledge(alarmId, answer, wallMoment(nowMicros, out))
                .filter(Condition.POSSIBLE_NEW_PATIENT::equals)
                .ifPresent(answered -> newPatient.confirmed());
    }

    public void pause(
            @Nullable String alarmId,
            @Nullable Integer seconds,
            Answer answer,
            long nowMicros,
            Consumer<AlarmEvent> out) {
        followClock(nowMicros);
        long untilMicros = nowMicros + length(seconds, Limit.PAUSE, Limit.LONGEST_PAUSE);
        if (alarmId == null) {
            alarms.pauseAll(answer, untilMicros, wallMoment(nowMicros, out));
        } else {
            alarms.pause(alarmId, answer, untilMicros, wallMoment(nowMicros, out));
        }
    }

    private long length(@Nullable Integer seconds, Limit usual, Limit longest) {
        long askedMicros = seconds == null ? limits().micros(usual) : Math.max(0, seconds) * 1_000_000L;
        return Math.min(askedMicros, limits().micros(longest));
    }

    /** Ends the pauses and the standby that have run out, sounds reminders, and says whether anything changed. */
    public boolean tick(long nowMicros, Consumer<AlarmEvent> out) {
        boolean changed = followClock(nowMicros);
        AlarmContext moment = wallMoment(nowMicros, out);
        changed |= standby.expire(nowMicros, limits());
        changed |= alarms.endPauses(nowMicros, moment);
        return (!standby.on() && alarms.reviewAcknowledged(limits(), moment)) || changed;
    }

    /** Says whether the wall clock has been set back, which must not lengthen a pause or a standby. */
    private boolean followClock(long nowMicros) {
        long backMicros = Math.max(0, clockMicros - nowMicros);
        clockMicros = nowMicros;
        if (backMicros > 0) {
            alarms.clockSetBack(backMicros);
            standby.clockSetBack(backMicros);
        }
        return backMicros > 0;
    }

    public Optional<Standby> standby() {
        return standby.present();
    }

    /** Whether a standby ran out, and the patient's beats have not been seen since. */
    public boolean overdue() {
        return standby.overdue();
    }

    /** It is the answer to the alarms that say that the patient is not connected, and to no other. */
    public void standby(String place, @Nullable Integer seconds, String by, long nowMicros, Consumer<AlarmEvent> out) {
        followClock(nowMicros);
        long untilMicros = nowMicros + length(seconds, Limit.STANDBY, Limit.LONGEST_STANDBY);
        standby.begin(new Standby(place, by, nowMicros, untilMicros), alarms.ongoing(Condition.NO_DATA));
        alarms.forEachOpen(alarm -> {
            if (alarm.condition().definition().group() == Group.SIGNAL && alarm.condition() != Condition.TWO_DEVICES) {
                alarm.data().actedBy = by;
                alarm.dismiss(EndReason.STANDBY, wallMoment(nowMicros, out));
            }
        });
    }

    /** Ends a standby and all pauses. */
    public void resume(long nowMicros, Consumer<AlarmEvent> out) {
        standby.end();
        alarms.endPauses(Long.MAX_VALUE, wallMoment(nowMicros, out));
    }

    /** Tells of every open alarm again, as when the patient has moved to another bed. */
    public void restate(long nowMicros, Consumer<AlarmEvent> out) {
        alarms.forEachOpen(alarm -> alarm.restate(wallMoment(nowMicros, out)));
    }

    /** Clears every alarm, latched ones too. */
    public void endOfStay(long nowMicros, Consumer<AlarmEvent> out) {
        alarms.forEachOpen(alarm -> {
            alarm.note("the stay ended");
            alarm.dismiss(EndReason.STAY_ENDED, wallMoment(nowMicros, out));
        });
    }

    private AlarmContext signalMoment(long atMicros, Consumer<AlarmEvent> out) {
        return moment(atMicros, late, out);
    }

    private AlarmContext wallMoment(long nowMicros, Consumer<AlarmEvent> out) {
        wallMicros = nowMicros;
        return moment(nowMicros, false, out);
    }

    private AlarmContext moment(long atMicros, boolean isLate, Consumer<AlarmEvent> out) {
        return new AlarmContext(
                atMicros,
                wallMicros,
                isLate,
                Float.isNaN(heartRate) ? null : heartRate,
                signalQuality.isEmpty() ? null : signalQuality,
                out);
    }

    /** Takes over an open alarm from its last event, when the stay's snapshot cannot be read. */
    public void adopt(AlarmEvent last) {
        alarms.adopt(last);
    }

    /** Restore into a new stage of the same stay. */
    public void transfer(Fields fields) {
        alarms.transfer(fields);
        inputs.transfer(fields);
        fields.group(
                "conditions",
                memory -> conditions.forEach((condition, rule) -> memory.group(condition.name(), rule::transfer)));
        late = fields.transfer("late", late);
        heartRate = fields.transfer("heartRate", heartRate);
        signalQuality = fields.transfer("signalQuality", signalQuality);
        wallMicros = fields.transfer("wallMicros", wallMicros);
        clockMicros = fields.transfer("clockMicros", clockMicros);
        standby.transfer(fields);
        anticipations.transfer(fields);
    }
}
