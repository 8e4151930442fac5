package org.isoline.ecg.alarm;

import java.util.Locale;
import java.util.function.Consumer;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.alarms.AlarmContext;
import org.isoline.ecg.safety.alarms.AlarmSet;
import org.isoline.ecg.safety.alarms.Observation.Lacking;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.safety.alarms.RhythmCriteria;
import org.isoline.ecg.safety.alarms.SignalCriteria;
import org.isoline.ecg.safety.alarms.StCriteria;
import org.isoline.ecg.safety.st.stemi.StemiState;
import org.isoline.ecg.st.StStatus;
import org.isoline.ecg.state.StateCodec;
import org.jspecify.annotations.Nullable;

/**
 * Decides one stay's alarms from what analysis finds and what staff do.
 *
 * <p>A parameter called {@code nowMicros} is on the wall clock; every other time is on the patient's.
 */
public final class StayAlarms {
    private final AlarmSet board;
    private final RhythmCriteria rhythm = new RhythmCriteria();
    private final SignalCriteria signal = new SignalCriteria();
    private final StCriteria st = new StCriteria();
    private Limits limits = Limits.DEFAULT;
    private boolean late;
    private float heartRate = Float.NaN;
    private String signalQuality = "";
    private boolean standby;
    private boolean patientLeft;

    public StayAlarms(String stay) {
        board = new AlarmSet(stay);
    }

    public Limits limits() {
        return limits;
    }

    public void setLimits(Limits inForce) {
        limits = inForce;
    }

    /** Says whether the signal that follows is being analysed well after it was recorded. */
    public void setLate(boolean signalIsLate) {
        late = signalIsLate;
    }

    /** Takes the ST state. It is acted on with the next rhythm status, which is the first moment it was known. */
    public void follow(StStatus status) {
        st.follow(status);
        signal.follow(status);
    }

    /** Decides every condition that is read from the signal; called for each second of it. */
    public void decide(RhythmStatus status, StemiState stemi, PatientContext patient, Consumer<AlarmEvent> out) {
        Float rate = status.heartRate();
        heartRate = rate == null ? Float.NaN : rate;
        signalQuality = SignalCriteria.quality(status);
        rhythm.follow(status);
        signal.follow(status);
        if (standby && !patientIsBack(status)) {
            return;
        }
        standby = false;
        AlarmContext moment = moment(status.atMicros(), late, out);
        board.observe(Condition.ASYSTOLE, rhythm.asystole(status, limits), moment);
        board.observe(Condition.VENTRICULAR_RHYTHM, rhythm.ventricular(status, limits), moment);
        board.observe(Condition.HEART_RATE_HIGH, rhythm.rateHigh(status, limits), moment);
        board.observe(Condition.HEART_RATE_LOW, rhythm.rateLow(status, limits), moment);
        board.observe(Condition.STEMI_PATTERN, StCriteria.stemi(stemi, limits), moment);
        board.observe(Condition.ST_ELEVATION, st.elevation(limits, patient), moment);
        board.observe(Condition.ST_DEPRESSION, st.depression(limits, patient), moment);
        board.observe(Condition.T_WAVE_CHANGE, st.tWave(limits, patient, stAlarm()), moment);
        board.observe(Condition.LEAD_OFF, signal.leadOff(status, limits), moment);
        board.observe(
                Condition.POOR_SIGNAL, signal.poorSignal(status, limits, board.ongoing(Condition.LEAD_OFF)), moment);
        boolean explained = board.ongoing(Condition.POOR_SIGNAL) || board.ongoing(Condition.VENTRICULAR_RHYTHM);
        board.observe(Condition.ST_UNAVAILABLE, signal.stUnavailable(status, limits, explained), moment);
        board.observe(Condition.ANALYSIS_FAILED, Lacking.ABSENT, moment);
    }

    /** A standby that someone forgot to end must not leave a patient unwatched who is on the monitor again. */
    private boolean patientIsBack(RhythmStatus status) {
        if (status.rhythm() == Rhythm.UNKNOWN) {
            patientLeft |= signal.noLeadLeft(limits);
        }
        return patientLeft && status.rhythm() == Rhythm.BEATING && !signal.noLeadLeft(limits);
    }

    private boolean stAlarm() {
        return board.ongoing(Condition.ST_ELEVATION)
                || board.ongoing(Condition.ST_DEPRESSION)
                || board.ongoing(Condition.STEMI_PATTERN);
    }

    /** Whether learning the patient's normal now would call an emergency normal. */
    public boolean emergency() {
        return stAlarm() || board.ongoing(Condition.VENTRICULAR_RHYTHM);
    }

    public boolean ongoing(Condition condition) {
        return board.ongoing(condition);
    }

    /** Whether no alarm is open or pending. */
    public boolean quiet() {
        return board.isEmpty();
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
        Evidence evidence = Evidence.of("no data", "silent for " + limits.text(Limit.NO_DATA));
        board.observe(Condition.NO_DATA, Present.of(Priority.MEDIUM, sinceMicros, evidence), moment);
    }

    /** Samples have come again. */
    public void heard(long atMicros, Consumer<AlarmEvent> out) {
        board.observe(Condition.NO_DATA, Lacking.ABSENT, moment(atMicros, false, out));
    }

    /** A second device has been sending for this patient since then, and is being ignored. */
    public void secondDevice(long sinceMicros, long nowMicros, Consumer<AlarmEvent> out) {
        Evidence evidence =
                Evidence.of("two devices are sending, and only the newer one is analysed", "one stream a bed");
        board.observe(
                Condition.TWO_DEVICES,
                Present.of(Priority.MEDIUM, sinceMicros, evidence),
                moment(nowMicros, false, out));
    }

    public void secondDeviceStopped(long nowMicros, Consumer<AlarmEvent> out) {
        board.observe(Condition.TWO_DEVICES, Lacking.ABSENT, moment(nowMicros, false, out));
    }

    /** Ends the alarms that were read from a signal that is over. */
    public void endOfSignal(long atMicros, Consumer<AlarmEvent> out) {
        patientLeft = true;
        st.follow(StStatus.INITIAL);
        board.stopWatching("the signal ended", moment(atMicros, late, out));
    }

    /** Raises a technical alarm. With the reference gone, an ST alarm can end without any recovery, so it latches. */
    public void analysisFailed(boolean referenceLost, long nowMicros, Consumer<AlarmEvent> out) {
        String text = referenceLost
                ? "analysis failed and began anew; the ST reference is being learnt again"
                : "analysis failed on some samples, which were skipped";
        Evidence evidence = Evidence.of(text, "an error in this patient's analysis");
        board.observe(
                Condition.ANALYSIS_FAILED,
                new Present(Priority.MEDIUM, nowMicros, 0, referenceLost ? 1 : 0, 1, evidence),
                moment(nowMicros, false, out));
        if (referenceLost) {
            board.forEachOpen(alarm -> {
                if (alarm.condition() == Condition.ST_ELEVATION || alarm.condition() == Condition.ST_DEPRESSION) {
                    alarm.distrustEnd("the reference was lost, so the change may still be there");
                }
            });
        }
    }

    public void reportFault(Condition fault, String detail, long nowMicros, Consumer<AlarmEvent> out) {
        String text = detail.isBlank() ? fault.name().toLowerCase(Locale.ROOT).replace('_', ' ') : detail;
        board.observe(
                fault,
                Present.of(Priority.MEDIUM, nowMicros, Evidence.of(text, "reported by another part of Isoline")),
                moment(nowMicros, false, out));
    }

    public void clearFault(Condition fault, long nowMicros, Consumer<AlarmEvent> out) {
        board.observe(fault, Lacking.ABSENT, moment(nowMicros, false, out));
    }

    /** Does nothing to an alarm that is not open, or is acknowledged already. */
    public void acknowledge(String alarmId, String by, long nowMicros, Consumer<AlarmEvent> out) {
        board.acknowledge(alarmId, by, moment(nowMicros, false, out));
    }

    /** Pauses one alarm, or all without an id; for the usual time without a length, and never beyond the longest. */
    public void pause(
            @Nullable String alarmId, @Nullable Integer seconds, String by, long nowMicros, Consumer<AlarmEvent> out) {
        long asked = seconds == null ? limits.micros(Limit.PAUSE) : Math.max(0, seconds) * 1_000_000L;
        long until = nowMicros + Math.min(asked, limits.micros(Limit.LONGEST_PAUSE));
        board.pause(alarmId, by, until, moment(nowMicros, false, out));
    }

    /** Ends the pauses that have run out, and says whether there were any. */
    public boolean expirePauses(long nowMicros, Consumer<AlarmEvent> out) {
        boolean any = board.anyPauseIsOver(nowMicros);
        if (any) {
            board.endPauses(nowMicros, moment(nowMicros, false, out));
        }
        return any;
    }

    public boolean onStandby() {
        return standby;
    }

    /** Raises nothing from the signal until {@link #resume}, or until beats return after they have been away. */
    public void standby(long nowMicros, Consumer<AlarmEvent> out) {
        standby = true;
        patientLeft = board.ongoing(Condition.NO_DATA);
        board.stopWatching("monitoring was put on standby", moment(nowMicros, false, out));
    }

    /** Ends a standby and all pauses. */
    public void resume(long nowMicros, Consumer<AlarmEvent> out) {
        standby = false;
        board.endPauses(Long.MAX_VALUE, moment(nowMicros, false, out));
    }

    /** Tells of every open alarm again, as when the patient has moved to another bed. */
    public void restate(long nowMicros, Consumer<AlarmEvent> out) {
        board.forEachOpen(alarm -> alarm.restate(moment(nowMicros, false, out)));
    }

    /** Clears every alarm, latched ones too. */
    public void endOfStay(long nowMicros, Consumer<AlarmEvent> out) {
        board.forEachOpen(alarm -> {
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

    /** Restore into new alarms of the same stay. */
    public void transfer(StateCodec codec) {
        board.transfer(codec);
        rhythm.transfer(codec);
        signal.transfer(codec);
        st.transfer(codec);
        limits = limits.transfer(codec);
        late = codec.transfer(late);
        heartRate = codec.transfer(heartRate);
        signalQuality = codec.transfer(signalQuality);
        standby = codec.transfer(standby);
        patientLeft = codec.transfer(patientLeft);
    }
}
