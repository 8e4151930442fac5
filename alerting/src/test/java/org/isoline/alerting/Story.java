package org.isoline.alerting;

import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import org.isoline.ecg.alarm.Condition;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.AlarmRecord;

/** One alarm's events, as a processor would publish them. */
public final class Story {
    public static final Instant ONSET = Instant.parse("2026-03-02T09:19:10Z");

    private AlarmRecord latest;

    public Story(String bed, String condition, AlarmPriority priority) {
        latest = AlarmRecord.newBuilder()
                .setAlarmId(bed + "/" + condition)
                .setSequence(0)
                .setEvent("")
                .setState("active")
                .setStay("stay-" + bed)
                .setBed(bed)
                .setWard(bed.split("-", -1)[0])
                .setCondition(condition)
                .setTechnical(Condition.valueOf(condition).technical())
                .setPriority(priority)
                .setOnset(ONSET)
                .setAt(ONSET.plusSeconds(40))
                .setDecidedAt(ONSET.plusSeconds(40))
                .setSummary(bed + ": " + condition)
                .build();
    }

    public static Story elevation(String bed) {
        return new Story(bed, "ST_ELEVATION", AlarmPriority.MEDIUM)
                .with(alarm -> alarm.setLeads(List.of("III"))
                        .setMicrovolts(410f)
                        .setSummary(bed + ": ST up 0.41 mV in III for 40 s"));
    }

    public static Story asystole(String bed) {
        return new Story(bed, "ASYSTOLE", AlarmPriority.HIGH);
    }

    public static Story silence(String bed) {
        return new Story(bed, "NO_DATA", AlarmPriority.MEDIUM);
    }

    public Story with(UnaryOperator<AlarmRecord.Builder> change) {
        latest = change.apply(AlarmRecord.newBuilder(latest)).build();
        return this;
    }

    public AlarmRecord raised() {
        return next("raised", "active");
    }

    public AlarmRecord escalated(AlarmPriority priority) {
        return with(alarm -> alarm.setPriority(priority)).next("escalated", "active");
    }

    public AlarmRecord lowered(AlarmPriority priority) {
        return with(alarm -> alarm.setPriority(priority)).next("updated", "active");
    }

    public AlarmRecord latched() {
        return with(alarm -> alarm.setEndedAt(ONSET.plusSeconds(6))).next("updated", "latched");
    }

    public AlarmRecord acknowledged() {
        return with(alarm -> alarm.setActedBy("nurse")).next("acknowledged", "acknowledged");
    }

    public AlarmRecord cleared() {
        return with(alarm -> alarm.setEndedAt(ONSET.plusSeconds(90))).next("cleared", "cleared");
    }

    public AlarmRecord next(String event, String state) {
        return with(alarm -> alarm.setSequence(alarm.getSequence() + 1)
                        .setEvent(event)
                        .setState(state))
                .latest;
    }
}
