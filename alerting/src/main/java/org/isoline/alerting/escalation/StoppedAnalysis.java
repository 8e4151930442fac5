package org.isoline.alerting.escalation;

import java.time.Duration;
import java.time.Instant;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.AlarmRecord;

/** The one alarm that the pager raises by itself, since a processor that has stopped cannot raise it. */
final class StoppedAnalysis {
    /** After an outage that the pager shared, the processors get this long to return. */
    static final Duration GRACE_AFTER_START = Duration.ofMinutes(1);

    static final String STAY = "monitoring";
    private static final String BED = "Monitoring";

    private StoppedAnalysis() {}

    static boolean isOpen(AlarmRecord alarm) {
        return alarm.getStay().equals(STAY) && !AlarmStates.cleared(alarm);
    }

    static AlarmRecord raised(int beds, Instant now) {
        return AlarmRecord.newBuilder()
                .setAlarmId(AlarmStates.idOf(STAY, now))
                .setSequence(1)
                .setEvent(AlarmStates.RAISED)
                .setState("active")
                .setStay(STAY)
                .setBed(BED)
                .setWard("")
                .setCondition("NO_DATA")
                .setTechnical(true)
                .setPriority(AlarmPriority.MEDIUM)
                .setOnset(now)
                .setAt(now)
                .setDecidedAt(now)
                .setRule("no progress of analysis for a minute")
                .setSummary("%s: analysis has stopped, and %s not watched"
                        .formatted(BED, beds == 1 ? "1 bed is" : beds + " beds are"))
                .build();
    }

    static AlarmRecord cleared(AlarmRecord open, Instant now) {
        return AlarmRecord.newBuilder(open)
                .setSequence(open.getSequence() + 1)
                .setEvent("cleared")
                .setState("cleared")
                .setAt(now)
                .setDecidedAt(now)
                .setEndedAt(now)
                .build();
    }
}
