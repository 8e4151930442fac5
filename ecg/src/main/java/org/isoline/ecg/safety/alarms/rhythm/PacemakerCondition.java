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

/** A paced patient's beat is overdue: either a spike brought none, or no spike came. */
public final class PacemakerCondition implements SignalCondition {
    private static final String OVERDUE = "no beat for 1.75 times the usual interval";

    private final Kind kind;

    private PacemakerCondition(Kind kind) {
        this.kind = kind;
    }

    public static PacemakerCondition notCapturing() {
        return new PacemakerCondition(Kind.NOT_CAPTURING);
    }

    public static PacemakerCondition notPacing() {
        return new PacemakerCondition(Kind.NOT_PACING);
    }

    @Override
    public ConditionDefinition define() {
        ConditionDefinition.Builder definition = kind == Kind.NOT_CAPTURING
                ? ConditionDefinition.of(Group.RHYTHM, "Pacemaker not capturing")
                        .means("In a paced patient, " + OVERDUE + ", despite a spike.", Limit.PACED)
                        .respond(
                                "See the patient and feel their pulse. With a temporary pacemaker, check its wires and output.")
                        .hiddenBy(Condition.ASYSTOLE)
                        .code(new EventCode(199_710, "MDC_EVT_ECG_PACING_NON_CAPT"))
                : ConditionDefinition.of(Group.RHYTHM, "Pacemaker not pacing")
                        .means("In a paced patient, " + OVERDUE + ", and no spike.", Limit.PACED)
                        .respond(
                                "See the patient and feel their pulse. With a temporary pacemaker, check its battery, wires and sensing.")
                        .hiddenBy(Condition.PACER_NOT_CAPTURING)
                        .code(new EventCode(199_790, "MDC_EVT_ECG_PACER_NOT_PACING"));
        return definition
                .priority("medium")
                .endsAfter(Duration.ofSeconds(10))
                .staysOpen(Duration.ofMinutes(3), Duration.ofMinutes(10))
                .build();
    }

    @Override
    public Observation observe(AlarmInputs now) {
        Event overdue = now.rhythm().findings().event(kind);
        if (overdue == null) {
            return now.absentIfRhythmIsKnown();
        }
        boolean spiked = kind == Kind.NOT_CAPTURING;
        Evidence evidence = Evidence.of(
                        spiked ? "pacemaker not capturing" : "pacemaker not pacing",
                        OVERDUE + (spiked ? ", despite a spike" : ", and no spike"))
                .withHeartRate(overdue.heartRate());
        return Present.of(Priority.MEDIUM, overdue.onsetMicros(), evidence);
    }
}
