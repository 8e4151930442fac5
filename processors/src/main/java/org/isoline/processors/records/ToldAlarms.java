package org.isoline.processors.records;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.AlarmState;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.EndReason;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.schemas.avro.AlarmRecord;

/** Reads an alarm back from its topic, as the pager and the station know it. */
public final class ToldAlarms {
    private ToldAlarms() {}

    /** Keeps the last record of each alarm that is still open, by its id. */
    public static void follow(Map<String, AlarmRecord> open, AlarmRecord alarm) {
        open.compute(
                alarm.getAlarmId(),
                (id, earlier) -> alarm.getState().equals(AlarmState.CLEARED.label()) ? null : alarm);
    }

    public static AlarmEvent event(AlarmRecord alarm) {
        String summary = alarm.getSummary()
                .substring(
                        alarm.getSummary().startsWith(alarm.getBed() + ": ")
                                ? alarm.getBed().length() + 2
                                : 0);
        Evidence evidence = new Evidence(
                summary.replaceFirst("( for \\d[^,]*)?(, ended)?$", ""),
                alarm.getRule(),
                alarm.getLeads(),
                alarm.getReciprocalLeads(),
                Objects.requireNonNullElse(alarm.getMicrovolts(), Float.NaN),
                Objects.requireNonNullElse(alarm.getTerritory(), ""),
                alarm.getNotes(),
                Objects.requireNonNullElse(alarm.getRhythm(), ""),
                Objects.requireNonNullElse(alarm.getHeartRate(), Float.NaN));
        return new AlarmEvent(
                alarm.getAlarmId(),
                alarm.getSequence(),
                AlarmEvent.Kind.UPDATED,
                named(alarm.getState(), AlarmState.ACTIVE),
                named(alarm.getCondition(), Condition.SYSTEM_FAULT),
                Priority.valueOf(alarm.getPriority().name()),
                Micros.of(alarm.getOnset()),
                Micros.of(alarm.getAt()),
                alarm.getEndedAt() == null ? null : Micros.of(alarm.getEndedAt()),
                alarm.getDurationSeconds(),
                alarm.getLate(),
                evidence,
                alarm.getHeartRate(),
                alarm.getSignalQuality(),
                summary,
                alarm.getActedBy(),
                alarm.getPausedUntil() == null ? null : Micros.of(alarm.getPausedUntil()),
                alarm.getEndedAt() == null
                        ? null
                        : Arrays.stream(EndReason.values())
                                .filter(reason -> reason.label().equals(alarm.getEndReason()))
                                .findAny()
                                .orElse(EndReason.RECOVERED),
                alarm.getArrest(),
                alarm.getWorseSequence());
    }

    private static <E extends Enum<E>> E named(String name, E otherwise) {
        return Arrays.stream(otherwise.getDeclaringClass().getEnumConstants())
                .filter(constant -> constant.name().equalsIgnoreCase(name))
                .findAny()
                .orElse(otherwise);
    }
}
