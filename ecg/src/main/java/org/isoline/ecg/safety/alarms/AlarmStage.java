package org.isoline.ecg.safety.alarms;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.alarms.Observation.Lacking;
import org.isoline.ecg.safety.alarms.technical.AnalysisFailedCondition;
import org.isoline.ecg.safety.alarms.technical.NoDataCondition;
import org.isoline.ecg.safety.alarms.technical.ReportedFault;
import org.isoline.ecg.safety.alarms.technical.SignalLoss;
import org.isoline.ecg.safety.alarms.technical.TwoDevicesCondition;
import org.isoline.ecg.safety.st.stemi.StemiState;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.st.StStatus;
import org.jspecify.annotations.Nullable;

/**
 * Decides one stay's alarms from what analysis finds and what staff do.
 *
 * <p>A parameter called {@code nowMicros} is on the wall clock; every other time is on the patient's.
 */
public final class AlarmStage {
    private final AlarmSet alarms;
    private final AlarmInputs inputs;

    /** In the order in which they are decided. */
    private final Map<Condition, SignalCondition> conditions = new LinkedHashMap<>();

    private boolean late;
    private float heartRate = Float.NaN;
    private String signalQuality = "";
    private boolean standby;
    private boolean patientLeft;

    public AlarmStage(String stay) {
        alarms = new AlarmSet(stay);
        inputs = new AlarmInputs(alarms::ongoing);
        for (Condition condition : Conditions.inOrder()) {
            if (condition.create() instanceof SignalCondition read) {
                conditions.put(condition, read);
            }
        }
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
    public void follow(StStatus status) {
        inputs.st().follow(status);
    }

    /** Decides every condition that is read from the signal; called for each second of it. */
    public void decide(RhythmStatus status, StemiState stemi, PatientContext patient, Consumer<AlarmEvent> out) {
        Float rate = status.heartRate();
        heartRate = rate == null ? Float.NaN : rate;
        signalQuality = SignalLoss.quality(status);
        inputs.follow(status, stemi, patient);
        standby = standby && !patientIsBack(status);
        AlarmContext moment = moment(status.atMicros(), late, out);
        conditions.forEach((condition, rule) -> {
            Observation observation = rule.observe(inputs);
            if (!standby) {
                alarms.observe(condition, observation, moment);
            }
        });
    }

    /** A standby that someone forgot to end must not leave a patient unwatched who is on the monitor again. */
    private boolean patientIsBack(RhythmStatus status) {
        if (status.rhythm() == Rhythm.UNKNOWN) {
            patientLeft |= inputs.signalLoss().noLeadLeft(limits());
        }
        return patientLeft
                && status.rhythm() == Rhythm.BEATING
                && !inputs.signalLoss().noLeadLeft(limits());
    }

    /** Whether learning the patient's normal now would call an emergency normal. */
    public boolean emergency() {
        return inputs.stAlarm() || alarms.ongoing(Condition.VENTRICULAR_RHYTHM);
    }

    public boolean ongoing(Condition condition) {
        return alarms.ongoing(condition);
    }

    /** Whether no alarm is open or pending. */
    public boolean quiet() {
        return alarms.isEmpty();
    }

    /** No samples have come since then, on the wall clock. */
    public void silence(long sinceMicros, long nowMicros, Consumer<AlarmEvent> out) {
        noData(sinceMicros, moment(nowMicros, false, out));
    }

    /** A silence that the wall clock did not see, as in a file or a backlog. It is over by the time it is known. */
    public void gap(long fromMicros, long toMicros, Consumer<AlarmEvent> out) {
        noData(fromMicros, moment(toMicros, late, out));
        heard(toMicros, out);
    }

    private void noData(long sinceMicros, AlarmContext moment) {
        if (standby) {
            patientLeft = true;
            return;
        }
        alarms.observe(Condition.NO_DATA, NoDataCondition.since(sinceMicros, limits()), moment);
    }

    /** Samples have come again. */
    public void heard(long atMicros, Consumer<AlarmEvent> out) {
        alarms.observe(Condition.NO_DATA, Lacking.ABSENT, moment(atMicros, false, out));
    }

    /** A second device has been sending for this patient since then, and is being ignored. */
    public void secondDevice(long sinceMicros, long nowMicros, Consumer<AlarmEvent> out) {
        alarms.observe(Condition.TWO_DEVICES, TwoDevicesCondition.since(sinceMicros), moment(nowMicros, false, out));
    }

    public void secondDeviceStopped(long nowMicros, Consumer<AlarmEvent> out) {
        alarms.observe(Condition.TWO_DEVICES, Lacking.ABSENT, moment(nowMicros, false, out));
    }

    /** Ends the alarms that were read from a signal that is over. */
    public void endOfSignal(long atMicros, Consumer<AlarmEvent> out) {
        patientLeft = true;
        follow(StStatus.INITIAL);
        alarms.stopWatching("the signal ended", moment(atMicros, late, out));
    }

    /** Raises a technical alarm. With the reference gone, an ST alarm can end without any recovery, so it latches. */
    public void analysisFailed(boolean referenceLost, long nowMicros, Consumer<AlarmEvent> out) {
        alarms.observe(
                Condition.ANALYSIS_FAILED,
                AnalysisFailedCondition.at(nowMicros, referenceLost),
                moment(nowMicros, false, out));
        if (referenceLost) {
            alarms.forEachOpen(alarm -> {
                if (alarm.condition() == Condition.ST_ELEVATION || alarm.condition() == Condition.ST_DEPRESSION) {
                    alarm.distrustEnd("the reference was lost, so the change may still be there");
                }
            });
        }
    }

    public void reportFault(Condition fault, String detail, long nowMicros, Consumer<AlarmEvent> out) {
        alarms.observe(fault, ReportedFault.at(nowMicros, fault, detail), moment(nowMicros, false, out));
    }

    public void clearFault(Condition fault, long nowMicros, Consumer<AlarmEvent> out) {
        alarms.observe(fault, Lacking.ABSENT, moment(nowMicros, false, out));
    }

    /** Does nothing to an alarm that is not open, or is acknowledged already. */
    public void acknowledge(String alarmId, String by, long nowMicros, Consumer<AlarmEvent> out) {
        alarms.acknowledge(alarmId, by, moment(nowMicros, false, out));
    }

    /** Pauses one alarm, or all without an id; for the usual time without a length, and never beyond the longest. */
    public void pause(
            @Nullable String alarmId, @Nullable Integer seconds, String by, long nowMicros, Consumer<AlarmEvent> out) {
        long asked = seconds == null ? limits().micros(Limit.PAUSE) : Math.max(0, seconds) * 1_000_000L;
        long until = nowMicros + Math.min(asked, limits().micros(Limit.LONGEST_PAUSE));
        alarms.pause(alarmId, by, until, moment(nowMicros, false, out));
    }

    /** Ends the pauses that have run out, and says whether there were any. */
    public boolean expirePauses(long nowMicros, Consumer<AlarmEvent> out) {
        boolean any = alarms.anyPauseIsOver(nowMicros);
        if (any) {
            alarms.endPauses(nowMicros, moment(nowMicros, false, out));
        }
        return any;
    }

    public boolean onStandby() {
        return standby;
    }

    /** Raises nothing from the signal until {@link #resume}, or until beats return after they have been away. */
    public void standby(long nowMicros, Consumer<AlarmEvent> out) {
        standby = true;
        patientLeft = alarms.ongoing(Condition.NO_DATA);
        alarms.stopWatching("monitoring was put on standby", moment(nowMicros, false, out));
    }

    /** Ends a standby and all pauses. */
    public void resume(long nowMicros, Consumer<AlarmEvent> out) {
        standby = false;
        alarms.endPauses(Long.MAX_VALUE, moment(nowMicros, false, out));
    }

    /** Tells of every open alarm again, as when the patient has moved to another bed. */
    public void restate(long nowMicros, Consumer<AlarmEvent> out) {
        alarms.forEachOpen(alarm -> alarm.restate(moment(nowMicros, false, out)));
    }

    /** Clears every alarm, latched ones too. */
    public void endOfStay(long nowMicros, Consumer<AlarmEvent> out) {
        alarms.forEachOpen(alarm -> {
            alarm.note("the stay ended");
            alarm.dismiss(moment(nowMicros, false, out));
        });
    }

    private AlarmContext moment(long atMicros, boolean isLate, Consumer<AlarmEvent> out) {
        return new AlarmContext(
                atMicros,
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
        standby = fields.transfer("standby", standby);
        patientLeft = fields.transfer("patientLeft", patientLeft);
    }
}
