package org.isoline.alerting.delivery;

import java.time.Instant;
import java.util.List;
import org.isoline.alerting.channel.DeliveryOutcome;
import org.isoline.alerting.escalation.AlarmStates;
import org.isoline.schemas.avro.DeliveryRecord;
import org.isoline.schemas.avro.Page;

/** One finished try at one page. */
public record Attempt(Page page, int number, DeliveryOutcome outcome, Instant at) {
    /** A page about several beds is recorded for each of their alarms. */
    public List<DeliveryRecord> records() {
        return AlarmStates.behind(page.getAlarm(), page.getMembers()).stream()
                .map(alarm -> DeliveryRecord.newBuilder()
                        .setIdempotencyKey(page.getPageId())
                        .setAlarmId(alarm.getAlarmId())
                        .setStay(alarm.getStay())
                        .setEvent(page.getEvent())
                        .setReceiver(page.getReceiver())
                        .setTier(page.getTier())
                        .setAttempt(number)
                        .setAt(at)
                        .setOutcome(outcome.status().label())
                        .setDetail(outcome.detail())
                        .build())
                .toList();
    }
}
