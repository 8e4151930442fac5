package org.isoline.schemas.alarm;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Objects;
import org.isoline.schemas.avro.AlarmRecord;

/** An alarm as the webhook's {@code data} and the HTTP API show it. */
public final class AlarmJson {
    private AlarmJson() {}

    public static ObjectNode of(AlarmRecord alarm) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("alarmId", alarm.getAlarmId())
                .put("bed", alarm.getBed())
                .put("condition", alarm.getCondition())
                .put("priority", alarm.getPriority().name());
        alarm.getLeads().forEach(json.putArray("leads")::add);
        json.put("onset", alarm.getOnset().toString())
                .put("summary", alarm.getSummary())
                .put("event", alarm.getEvent())
                .put("sequence", alarm.getSequence())
                .put("state", alarm.getState())
                .put("at", alarm.getAt().toString())
                .put("endedAt", Objects.toString(alarm.getEndedAt(), null))
                .put("late", alarm.getLate())
                .put("technical", alarm.getTechnical())
                .put("stay", alarm.getStay())
                .put("ward", alarm.getWard())
                .put("microvolts", alarm.getMicrovolts())
                .put("durationSeconds", alarm.getDurationSeconds())
                .put("territory", alarm.getTerritory())
                .put("heartRate", alarm.getHeartRate())
                .put("signalQuality", alarm.getSignalQuality())
                .put("rule", alarm.getRule())
                .put("actedBy", alarm.getActedBy())
                .put("pausedUntil", Objects.toString(alarm.getPausedUntil(), null))
                .put("title", alarm.getTitle())
                .put("rhythm", alarm.getRhythm())
                .put("arrest", alarm.getArrest())
                .put("endReason", alarm.getEndReason())
                .put("worseSequence", alarm.getWorseSequence());
        alarm.getReciprocalLeads().forEach(json.putArray("reciprocalLeads")::add);
        alarm.getNotes().forEach(json.putArray("notes")::add);
        return json;
    }
}
