package org.isoline.ecg.safety.alarms.technical;

import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.safety.alarms.AlarmCondition;
import org.isoline.ecg.safety.alarms.ConditionDefinition;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.alarms.EventCode;
import org.isoline.ecg.safety.alarms.Observation.Present;

/** No samples come. */
public final class NoDataCondition implements AlarmCondition {
    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.SIGNAL, "No data")
                .priority("medium")
                .means(
                        "No new samples for {}, or too few to go by. For a patient who has just been admitted, or whose device signed off, it waits {}. It gives the reason if that is known.",
                        Limit.NO_DATA,
                        Limit.FIRST_SIGNAL)
                .respond("Nobody is watching this patient. Find them, and check the device's battery and network.")
                .alwaysOn()
                .code(new EventCode(196_748, "MDC_EVT_COMM_LOST"))
                .build();
    }

    /** The reason is empty if none is known. */
    public static Present since(long sinceMicros, String reason, Limits limits) {
        String text = reason.isEmpty() ? "no data" : "no data (" + reason + ")";
        Evidence evidence = Evidence.of(text, "silent for " + limits.text(Limit.NO_DATA));
        return Present.of(Priority.MEDIUM, sinceMicros, evidence).asUnwatched();
    }
}
