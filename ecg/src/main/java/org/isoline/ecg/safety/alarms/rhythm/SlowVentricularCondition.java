package org.isoline.ecg.safety.alarms.rhythm;

import java.time.Duration;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.rhythm.RhythmFindings.Event;
import org.isoline.ecg.rhythm.RhythmFindings.Kind;
import org.isoline.ecg.safety.alarms.AlarmInputs;
import org.isoline.ecg.safety.alarms.ConditionDefinition;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.alarms.EventCode;
import org.isoline.ecg.safety.alarms.Observation;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.safety.alarms.SignalCondition;

/** The ventricles set the pace, but no faster than the limit for a tachycardia. */
public final class SlowVentricularCondition implements SignalCondition {
    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.RHYTHM, "Slow ventricular rhythm")
                .priority("medium")
                .means("{} in a row from the ventricles at up to {}.", Limit.VENTRICULAR_RUN, Limit.VENTRICULAR_RATE)
                .respond(
                        "See the patient and take their blood pressure. It may be reperfusion, or an escape from a block.")
                .endsAfter(Duration.ofSeconds(10))
                .staysOpen(Duration.ofMinutes(5), Duration.ofMinutes(15))
                .hiddenBy(Condition.VENTRICULAR_RHYTHM, Condition.ASYSTOLE)
                .code(new EventCode(199_828, "MDC_EVT_ECG_V_RHY"))
                .build();
    }

    @Override
    public Observation observe(AlarmInputs now) {
        Event rhythm = now.rhythm().findings().event(Kind.SLOW_VENTRICULAR_RHYTHM);
        if (rhythm == null) {
            return now.absentIfRhythmIsKnown();
        }
        Evidence evidence = Evidence.of(
                        "ventricular rhythm at " + Math.round(rhythm.heartRate()),
                        now.limits().text(Limit.VENTRICULAR_RUN) + " in a row at up to "
                                + now.limits().text(Limit.VENTRICULAR_RATE))
                .withHeartRate(rhythm.heartRate());
        return Present.of(Priority.MEDIUM, rhythm.onsetMicros(), evidence);
    }
}
