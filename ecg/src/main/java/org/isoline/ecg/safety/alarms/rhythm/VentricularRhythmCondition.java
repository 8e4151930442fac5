package org.isoline.ecg.safety.alarms.rhythm;

import java.time.Duration;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.alarms.AlarmInputs;
import org.isoline.ecg.safety.alarms.ConditionDefinition;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.alarms.EventCode;
import org.isoline.ecg.safety.alarms.Observation;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.safety.alarms.SignalCondition;

/** Ventricular tachycardia or fibrillation. The alarm's rhythm says which. */
public final class VentricularRhythmCondition implements SignalCondition {
    private static final EventCode TACHYCARDIA = new EventCode(199_832, "MDC_EVT_ECG_V_TACHY");
    private static final EventCode FIBRILLATION = new EventCode(199_806, "MDC_EVT_ECG_V_FIB");

    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.RHYTHM, "Ventricular tachycardia or fibrillation")
                .priority("high")
                .means(
                        "{} in a row from the ventricles at over {}, or fibrillation for {}. Fibrillation sounds even when"
                                + " the condition is switched off.",
                        Limit.VENTRICULAR_RUN,
                        Limit.VENTRICULAR_RATE,
                        Limit.FIBRILLATION)
                .respond(
                        "Go to the patient at once, and have the defibrillator brought. With no pulse, call the arrest team.")
                .endsAfter(Duration.ofSeconds(10))
                .code(TACHYCARDIA)
                .rhythm(Rhythm.VENTRICULAR_TACHYCARDIA.name(), "Ventricular tachycardia", TACHYCARDIA)
                .rhythm(Rhythm.VENTRICULAR_FIBRILLATION.name(), "Ventricular fibrillation", FIBRILLATION)
                .build();
    }

    @Override
    public Observation observe(AlarmInputs now) {
        RhythmStatus status = now.rhythm();
        if (!status.rhythm().ventricular()) {
            return now.absentIfRhythmIsKnown();
        }
        Limits limits = now.limits();
        if (status.rhythm() == Rhythm.VENTRICULAR_FIBRILLATION) {
            String rule = "fibrillation for " + limits.text(Limit.FIBRILLATION);
            return present(status, "ventricular fibrillation", rule).sized(1, 1).asArrest();
        }
        String rule = limits.text(Limit.VENTRICULAR_RUN) + " in a row at over " + limits.text(Limit.VENTRICULAR_RATE);
        return present(status, "ventricular tachycardia", rule);
    }

    private static Present present(RhythmStatus status, String text, String rule) {
        Evidence evidence = Evidence.of(text, rule).withRhythm(status.rhythm().name());
        return Present.of(Priority.HIGH, status.rhythmSinceMicros(), evidence);
    }
}
