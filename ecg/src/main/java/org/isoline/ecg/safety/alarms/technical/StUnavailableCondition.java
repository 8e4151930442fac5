package org.isoline.ecg.safety.alarms.technical;

import java.time.Duration;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.safety.alarms.AlarmInputs;
import org.isoline.ecg.safety.alarms.ConditionDefinition;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.alarms.Observation;
import org.isoline.ecg.safety.alarms.Observation.Lacking;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.safety.alarms.SignalCondition;
import org.isoline.ecg.st.StStatus;
import org.isoline.ecg.st.Suspension;

/** The rhythm can be watched while the ST segment cannot, and nothing else would say so. */
public final class StUnavailableCondition implements SignalCondition {
    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.SIGNAL, "ST not measured")
                .priority("low")
                .means(
                        "Beats are seen, but no lead has had an ST level for {}. Paced patients are exempt.",
                        Limit.ST_UNAVAILABLE)
                .respond("Read the reason in the alarm. For noise, change the electrodes. Rhythm alarms still work.")
                .endsAfter(Duration.ofSeconds(60))
                .build();
    }

    @Override
    public Observation observe(AlarmInputs now) {
        StStatus status = now.st().status();
        Suspension suspension = status.suspension();
        // A paced rhythm never has an ST level, so there is nothing that staff could put right.
        if (suspension == null || suspension == Suspension.PACED || status.equals(StStatus.INITIAL)) {
            return Lacking.ABSENT;
        }
        Limits limits = now.limits();
        if (now.ongoing(Condition.POOR_SIGNAL)
                || now.ongoing(Condition.VENTRICULAR_RHYTHM)
                || now.signalLoss().noLeadLeft(limits)) {
            return Lacking.UNKNOWN;
        }
        Evidence evidence = Evidence.of(
                "ST not measured (" + suspension.reason() + ")",
                "no lead measured for " + limits.text(Limit.ST_UNAVAILABLE));
        return Present.of(Priority.LOW, now.rhythm().atMicros(), evidence).heldFor(limits.micros(Limit.ST_UNAVAILABLE));
    }
}
