package org.isoline.alerting.escalation;

import java.time.Duration;
import java.time.Instant;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.AlarmRecord;

/** The one alarm that the pager raises by itself, since a processor that has stopped or is far behind cannot raise it in time. */
final class AnalysisAlarm {
    /** After an outage that the pager shared, the processors get this long to return. */
    static final Duration GRACE_AFTER_START = Duration.ofMinutes(1);

    static final String STAY = "monitoring";
    private static final String BED = "Monitoring";
    private static final String STOPPED_RULE = "no progress of analysis for a minute";

    private AnalysisAlarm() {}

    static boolean isOpen(AlarmRecord alarm) {
        return alarm.getStay().equals(STAY) && !AlarmStates.cleared(alarm);
    }

    static boolean saysStopped(AlarmRecord alarm) {
        return alarm.getRule().equals(STOPPED_RULE);
    }

    static AlarmRecord stopped(AnalysisState state, Instant now) {
        return raised(
                STOPPED_RULE,
                "analysis has stopped, and %s not watched".formatted(bedsAre(state.unwatchedBeds())),
                now);
    }

    static AlarmRecord behind(AnalysisState state, Instant now) {
        return raised(
                "analysis over 15 s behind",
                "analysis is %d s behind, and %s watched late"
                        .formatted(state.behind().toSeconds(), bedsAre(state.lateBeds())),
                now);
    }

    private static String bedsAre(int beds) {
        return beds == 1 ? "1 bed is" : beds + " beds are";
    }

    private static AlarmRecord raised(String rule, String summary, Instant now) {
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
                .setRule(rule)
                .setSummary(BED + ": " + summary)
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
