package org.isoline.ecg.safety.alarms.technical;

import java.time.Duration;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.safety.alarms.AlarmInputs;
import org.isoline.ecg.safety.alarms.ConditionDefinition;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.alarms.Observation;
import org.isoline.ecg.safety.alarms.Observation.Lacking;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.safety.alarms.SignalCondition;

/** This patient's analysis threw an exception. Each second that is analysed counts towards its end. */
public final class AnalysisFailedCondition implements SignalCondition {
    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.SIGNAL, "Analysis failed")
                .priority("medium")
                .means("An error in Isoline cost this patient some signal, or their ST reference.")
                .respond(
                        "Look at the trace. If the reference was lost, record a twelve-lead ECG. Tell whoever runs Isoline.")
                .endsAfter(Duration.ofSeconds(60))
                .alwaysOn()
                .build();
    }

    public static Present at(long nowMicros, boolean referenceLost) {
        String text = referenceLost
                ? "analysis failed and began anew; the ST reference is being learnt again"
                : "analysis failed on some samples, which were skipped";
        return Present.of(Priority.MEDIUM, nowMicros, Evidence.of(text, "an error in this patient's analysis"))
                .sized(referenceLost ? 1 : 0, 1)
                .asUnwatched();
    }

    @Override
    public Observation observe(AlarmInputs now) {
        return Lacking.ABSENT;
    }
}
