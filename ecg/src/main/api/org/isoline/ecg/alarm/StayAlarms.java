package org.isoline.ecg.alarm;

import java.util.Optional;
import java.util.function.Consumer;
import org.isoline.ecg.Internal;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.safety.alarms.AlarmStage;
import org.isoline.ecg.safety.alarms.Answer;
import org.isoline.ecg.snapshot.Snapshots;
import org.isoline.ecg.snapshot.format1.Format1;
import org.isoline.ecg.st.StStatus;
import org.isoline.ecg.state.StateCodec;
import org.jspecify.annotations.Nullable;

/**
 * What staff and other roles can do to one stay's alarms, and ask of them.
 *
 * <p>A parameter called {@code nowMicros} is on the wall clock; every other time is on the patient's.
 */
public final class StayAlarms {
    private final AlarmStage stage;

    public StayAlarms(String stay) {
        stage = new AlarmStage(stay);
    }

    @Internal
    public AlarmStage stage() {
        return stage;
    }

    public Limits limits() {
        return stage.limits();
    }

    public void setLimits(Limits inForce) {
        stage.setLimits(inForce);
    }

    /** Whether learning the patient's normal now would call an emergency normal. */
    public boolean emergency() {
        return stage.emergency();
    }

    public boolean ongoing(Condition condition) {
        return stage.ongoing(condition);
    }

    /** Whether no alarm is open or pending. */
    public boolean quiet() {
        return stage.quiet();
    }

    public void reportFault(Condition fault, String detail, long nowMicros, Consumer<AlarmEvent> out) {
        stage.reportFault(fault, detail, nowMicros, out);
    }

    public void clearFault(Condition fault, long nowMicros, Consumer<AlarmEvent> out) {
        stage.clearFault(fault, nowMicros, out);
    }

    /** Does nothing to an alarm that is not open, or is acknowledged already. */
    public void acknowledge(String alarmId, String by, long nowMicros, Consumer<AlarmEvent> out) {
        stage.acknowledge(alarmId, Answer.now(by), nowMicros, out);
    }

    /** The same, but it does nothing either if the alarm has got worse since the event that they saw. */
    public void acknowledge(String alarmId, int seenSequence, String by, long nowMicros, Consumer<AlarmEvent> out) {
        stage.acknowledge(alarmId, new Answer(by, seenSequence, nowMicros), nowMicros, out);
    }

    /** Pauses one alarm, or all without an id; for the usual time without a length, and never beyond the longest. */
    public void pause(
            @Nullable String alarmId, @Nullable Integer seconds, String by, long nowMicros, Consumer<AlarmEvent> out) {
        stage.pause(alarmId, seconds, Answer.now(by), nowMicros, out);
    }

    /** Ends the pauses and the standby that have run out, sounds reminders, and says whether anything changed. */
    public boolean expirePauses(long nowMicros, Consumer<AlarmEvent> out) {
        return stage.tick(nowMicros, out);
    }

    public boolean onStandby() {
        return stage.standby().isPresent();
    }

    public Optional<Standby> presentStandby() {
        return stage.standby();
    }

    /** A standby of the usual length. */
    public void standby(long nowMicros, Consumer<AlarmEvent> out) {
        standby("", null, "", nowMicros, out);
    }

    /**
     * Raises only lethal rhythms until {@link #resume}, until beats return after they have been away, or until the time
     * is up: the usual time without a length, and never beyond the longest. Alarms about the patient stay open.
     */
    public void standby(String place, @Nullable Integer seconds, String by, long nowMicros, Consumer<AlarmEvent> out) {
        stage.standby(place, seconds, by, nowMicros, out);
    }

    /** Ends a standby and all pauses. */
    public void resume(long nowMicros, Consumer<AlarmEvent> out) {
        stage.resume(nowMicros, out);
    }

    /** Tells of every open alarm again, as when the patient has moved to another bed. */
    public void restate(long nowMicros, Consumer<AlarmEvent> out) {
        stage.restate(nowMicros, out);
    }

    /** Clears every alarm, latched ones too. */
    public void endOfStay(long nowMicros, Consumer<AlarmEvent> out) {
        stage.endOfStay(nowMicros, out);
    }

    /** Says whether the signal that follows is being analysed well after it was recorded. */
    public void setLate(boolean signalIsLate) {
        stage.setLate(signalIsLate);
    }

    /** Takes the ST state. It is acted on with the next rhythm status. */
    public void follow(StStatus status) {
        stage.follow(status);
    }

    /** No samples have come since then, on the wall clock. */
    public void silence(long sinceMicros, long nowMicros, Consumer<AlarmEvent> out) {
        stage.silence(sinceMicros, "", nowMicros, out);
    }

    /** A silence that the wall clock did not see, as in a file or a backlog. */
    public void gap(long fromMicros, long toMicros, Consumer<AlarmEvent> out) {
        stage.gap(fromMicros, toMicros, out);
    }

    /** Samples have come again. */
    public void heard(long atMicros, Consumer<AlarmEvent> out) {
        stage.heard(true, atMicros, out);
    }

    public void secondDevice(long sinceMicros, long nowMicros, Consumer<AlarmEvent> out) {
        stage.secondDevice(sinceMicros, nowMicros, out);
    }

    public void secondDeviceStopped(long nowMicros, Consumer<AlarmEvent> out) {
        stage.secondDeviceStopped(nowMicros, out);
    }

    public void endOfSignal(long atMicros, Consumer<AlarmEvent> out) {
        stage.endOfSignal(atMicros, out);
    }

    public void analysisFailed(boolean referenceLost, long nowMicros, Consumer<AlarmEvent> out) {
        stage.analysisFailed(referenceLost, nowMicros, out);
    }

    /** Restore into new alarms of the same stay. */
    public void transfer(StateCodec codec) {
        Snapshots.transfer(codec, stage::transfer, Format1::stayAlarms);
    }
}
