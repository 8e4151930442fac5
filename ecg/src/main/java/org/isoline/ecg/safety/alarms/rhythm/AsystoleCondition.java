package org.isoline.ecg.safety.alarms.rhythm;

import java.time.Duration;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.alarms.AlarmInputs;
import org.isoline.ecg.safety.alarms.ConditionDefinition;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.alarms.EventCode;
import org.isoline.ecg.safety.alarms.Observation;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.safety.alarms.SignalCondition;

/** The heart has stopped. */
public final class AsystoleCondition implements SignalCondition {
    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.RHYTHM, "Asystole")
                .priority("high")
                .means("No beat for {} on an attached lead.", Limit.ASYSTOLE)
                .respond("Go to the patient at once. If they do not respond and have no pulse, call the arrest team.")
                .endsAfter(Duration.ofSeconds(3))
                .alwaysOn()
                .code(new EventCode(199_684, "MDC_EVT_ECG_ASYSTOLE"))
                .build();
    }

    @Override
    public Observation observe(AlarmInputs now) {
        RhythmStatus status = now.rhythm();
        if (status.rhythm() != Rhythm.ASYSTOLE) {
            return now.absentIfRhythmIsKnown();
        }
        Evidence evidence =
                Evidence.of("asystole", "no beat for " + now.limits().text(Limit.ASYSTOLE));
        return Present.of(Priority.HIGH, status.rhythmSinceMicros(), evidence.withRhythm(Rhythm.ASYSTOLE.name()))
                .asArrest();
    }
}
