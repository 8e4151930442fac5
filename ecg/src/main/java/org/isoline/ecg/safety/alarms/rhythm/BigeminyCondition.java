package org.isoline.ecg.safety.alarms.rhythm;

import java.time.Duration;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.safety.alarms.AlarmInputs;
import org.isoline.ecg.safety.alarms.ConditionDefinition;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.alarms.EventCode;
import org.isoline.ecg.safety.alarms.Observation;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.safety.alarms.SignalCondition;

/** Every other beat is ventricular, so that the pulse may be half the heart rate. */
public final class BigeminyCondition implements SignalCondition {
    /** Shorter stretches are common, and count among the ventricular beats a minute. Set by inspection. */
    private static final long HOLD_MICROS = 10_000_000;

    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.RHYTHM, "Ventricular bigeminy")
                .priority("low")
                .means("Every other beat is ventricular, three times over and then for 10 s more.")
                .respond("Feel the pulse, which may be half the rate shown. Check potassium and magnesium.")
                .endsAfter(Duration.ofSeconds(30))
                .staysOpen(Duration.ofMinutes(2), Duration.ofMinutes(10))
                .hiddenBy(Condition.VENTRICULAR_RHYTHM)
                .code(new EventCode(199_690, "MDC_EVT_ECG_BIGEM"))
                .build();
    }

    @Override
    public Observation observe(AlarmInputs now) {
        if (!now.rhythm().atrial().bigeminy()) {
            return now.absentIfRhythmIsKnown();
        }
        Evidence evidence = Evidence.of("ventricular bigeminy", "every other beat is ventricular");
        return Present.of(Priority.LOW, now.rhythm().atMicros(), evidence).heldFor(HOLD_MICROS);
    }
}
