package org.isoline.ecg.safety.alarms;

import java.util.List;
import java.util.Objects;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.AlarmState;
import org.isoline.ecg.alarm.EndReason;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.alarms.Observation.Stake;
import org.isoline.ecg.snapshot.Fields;

/** All that is stored of one alarm. {@link Alarm} holds the rules by which it changes. */
final class AlarmData {
    static final long NEVER = Long.MIN_VALUE;

    AlarmState state = AlarmState.PENDING;
    String id = "";
    int sequence;
    Priority priority = Priority.LOW;
    Stake stake = Stake.ORDINARY;
    Evidence evidence = Evidence.of("", "");
    boolean late;

    /** It latches whatever its priority, as its end would prove nothing. */
    boolean mustBeSeen;

    /** Only a later release knows its condition. Nothing here can end it, so it waits to be acknowledged. */
    boolean orphaned;

    // On the wall clock.
    String actedBy = "";
    long pausedUntilMicros;
    long acknowledgedMicros = NEVER;

    /** The event at which it was raised or last got worse, and when that was decided. */
    int worseSequence = 1;

    long worseMicros = NEVER;

    // On the clock that its condition is read by.
    long firstSeenMicros;
    long onsetMicros;
    long latestOnsetMicros;
    long seenMicros;
    long arrestSeenMicros;
    long absentSinceMicros = NEVER;

    /** Whether the newest observation showed the condition. */
    boolean seenLast = true;

    boolean ended;
    EndReason endReason = EndReason.RECOVERED;
    boolean cameBack;

    /** The size that the evidence shows. */
    double size;

    /** The size, and the leads, that staff have been told of. The size is NaN if it has to be taken anew. */
    double toldSize;

    List<String> toldLeads = List.of();

    /** The lowest that it has receded to since it was acknowledged, once that is half its peak or less. */
    double recededTo = Double.POSITIVE_INFINITY;

    /** Goes on from an alarm's last event, when its saved state is lost. */
    static AlarmData after(AlarmEvent last) {
        AlarmData data = new AlarmData();
        Long endedMicros = last.endedMicros();
        Float rate = last.heartRate();
        boolean unwatched = last.condition().definition().group() == Group.SIGNAL && last.priority() != Priority.LOW;
        data.state = last.state();
        data.id = last.alarmId();
        data.sequence = last.sequence();
        data.worseSequence = last.worseSequence();
        data.priority = last.priority();
        data.stake = last.arrest() ? Stake.ARREST : unwatched ? Stake.UNWATCHED : Stake.ORDINARY;
        data.evidence = rate == null ? last.evidence() : last.evidence().withHeartRate(rate);
        data.late = last.late();
        data.actedBy = Objects.requireNonNullElse(last.actedBy(), "");
        data.pausedUntilMicros = Objects.requireNonNullElse(last.pausedUntilMicros(), 0L);
        data.onsetMicros = last.onsetMicros();
        data.latestOnsetMicros = last.onsetMicros();
        data.seenMicros = last.onsetMicros() + Math.round(last.durationSeconds() * 1e6);
        data.arrestSeenMicros = data.seenMicros;
        data.ended = endedMicros != null;
        data.endReason = Objects.requireNonNullElse(last.endReason(), EndReason.RECOVERED);
        data.absentSinceMicros = endedMicros == null ? NEVER : endedMicros;
        data.size = Double.NaN;
        data.toldSize = Double.NaN;
        data.toldLeads = last.leads();
        return data;
    }

    void clockSetBack(long micros) {
        pausedUntilMicros -= micros;
        acknowledgedMicros -= acknowledgedMicros == NEVER ? 0 : micros;
        worseMicros -= worseMicros == NEVER ? 0 : micros;
    }

    AlarmData transfer(Fields fields) {
        state = fields.transfer("state", state);
        id = fields.transfer("id", id);
        sequence = fields.transfer("sequence", sequence);
        priority = fields.transfer("priority", priority);
        stake = fields.transfer("stake", stake);
        evidence = fields.value("evidence", evidence, AlarmData::transfer);
        late = fields.transfer("late", late);
        mustBeSeen = fields.transfer("mustBeSeen", mustBeSeen);
        actedBy = fields.transfer("actedBy", actedBy);
        pausedUntilMicros = fields.transfer("pausedUntilMicros", pausedUntilMicros);
        acknowledgedMicros = fields.transfer("acknowledgedMicros", acknowledgedMicros);
        worseSequence = fields.transfer("worseSequence", worseSequence);
        worseMicros = fields.transfer("worseMicros", worseMicros);
        firstSeenMicros = fields.transfer("firstSeenMicros", firstSeenMicros);
        onsetMicros = fields.transfer("onsetMicros", onsetMicros);
        latestOnsetMicros = fields.transfer("latestOnsetMicros", latestOnsetMicros);
        seenMicros = fields.transfer("seenMicros", seenMicros);
        arrestSeenMicros = fields.transfer("arrestSeenMicros", fields.restoring() ? seenMicros : arrestSeenMicros);
        absentSinceMicros = fields.transfer("absentSinceMicros", absentSinceMicros);
        seenLast = fields.transfer("seenLast", seenLast);
        ended = fields.transfer("ended", ended);
        endReason = fields.transfer("endReason", endReason);
        cameBack = fields.transfer("cameBack", cameBack);
        size = fields.transfer("size", size);
        toldSize = fields.transfer("toldSize", toldSize);
        recededTo = fields.transfer("recededTo", recededTo);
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
