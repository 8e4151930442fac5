package org.isoline.ecg.safety.alarms.rhythm;

import java.time.Duration;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.quality.LeadState;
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
import org.isoline.ecg.safety.alarms.technical.SignalLoss;
import org.isoline.ecg.snapshot.Fields;

/** More ventricular beats in the last minute than the limit. */
public final class FrequentVentricularBeatsCondition implements SignalCondition {
    /** The beats of a ventricular rhythm stay in the count for this long, and have had their alarm. */
    private static final int COUNTED_SECONDS = 60;

    /** Long enough for bigeminy or a ventricular rhythm to be named first. Set by inspection. */
    private static final long HOLD_MICROS = 10_000_000;

    private int distortedSeconds;

    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.RHYTHM, "Frequent ventricular beats")
                .priority("low")
                .means("Ventricular beats come at over {}.", Limit.VENTRICULAR_BEATS)
                .respond(
                        "Check potassium, magnesium and oxygen. If they are usual for the patient, change their limit.")
                .endsAfter(Duration.ofSeconds(30))
                .staysOpen(Duration.ofMinutes(2), Duration.ofMinutes(10))
                .hiddenBy(Condition.BIGEMINY)
                .code(new EventCode(199_860, "MDC_EVT_ECG_V_P_C_RATE"))
                .build();
    }

    @Override
    public Observation observe(AlarmInputs now) {
        RhythmStatus status = now.rhythm();
        boolean named = status.rhythm() != Rhythm.UNKNOWN && status.rhythm() != Rhythm.BEATING;
        boolean unreadable = SignalLoss.count(status, LeadState.GOOD) == 0;
        distortedSeconds = named || unreadable || now.ongoing(Condition.BIGEMINY)
                ? COUNTED_SECONDS
                : Math.max(0, distortedSeconds - 1);
        int count = status.atrial().ventricularBeatsPerMinute();
        if (count <= now.limits().get(Limit.VENTRICULAR_BEATS)) {
            return now.absentIfRhythmIsKnown();
        }
        if (distortedSeconds > 0) {
            return Lacking.UNKNOWN;
        }
        Evidence evidence = Evidence.of(
                count + " ventricular beats a minute",
                "ventricular beats over " + now.limits().text(Limit.VENTRICULAR_BEATS));
        return Present.of(Priority.LOW, status.atMicros(), evidence).heldFor(HOLD_MICROS);
    }

    @Override
    public void transfer(Fields fields) {
        distortedSeconds = fields.transfer("distortedSeconds", distortedSeconds);
    }
}
