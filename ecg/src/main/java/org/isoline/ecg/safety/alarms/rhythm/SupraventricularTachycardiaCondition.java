package org.isoline.ecg.safety.alarms.rhythm;

import java.time.Duration;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.rhythm.AtrialRhythm;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.alarms.AlarmInputs;
import org.isoline.ecg.safety.alarms.ConditionDefinition;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.alarms.EventCode;
import org.isoline.ecg.safety.alarms.Observation;
import org.isoline.ecg.safety.alarms.Observation.Lacking;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.safety.alarms.SignalCondition;

/** A regular tachycardia of conducted beats that began abruptly. It only names the rhythm: the rate alarm pages. */
public final class SupraventricularTachycardiaCondition implements SignalCondition {
    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.RHYTHM, "Supraventricular tachycardia")
                .priority("low")
                .means(
                        "Eight or more regular beats of the usual shape begin abruptly, at over {}.",
                        Limit.SUPRAVENTRICULAR_RATE)
                .respond("See the patient and take their blood pressure. If it goes on, record twelve leads.")
                .endsAfter(Duration.ofSeconds(5))
                .staysOpen(Duration.ofMinutes(1), Duration.ofMinutes(10))
                .hiddenBy(Condition.VENTRICULAR_RHYTHM)
                .code(new EventCode(199_800, "MDC_EVT_ECG_SV_TACHY"))
                .build();
    }

    @Override
    public Observation observe(AlarmInputs now) {
        RhythmStatus status = now.rhythm();
        Float rate = status.heartRate();
        if (status.atrial().rhythm() != AtrialRhythm.TACHYCARDIA || status.rhythm() != Rhythm.BEATING) {
            return now.absentIfRhythmIsKnown();
        }
        if (rate == null || Math.round(rate) <= now.limits().get(Limit.SUPRAVENTRICULAR_RATE)) {
            return Lacking.UNKNOWN;
        }
        Evidence evidence = Evidence.of(
                        "supraventricular tachycardia at " + Math.round(rate),
                        "abrupt, regular and over " + now.limits().text(Limit.SUPRAVENTRICULAR_RATE))
                .withRhythm(status.name());
        return Present.of(Priority.LOW, status.atrial().sinceMicros(), evidence);
    }
}
