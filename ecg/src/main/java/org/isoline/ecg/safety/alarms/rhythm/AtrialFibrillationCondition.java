package org.isoline.ecg.safety.alarms.rhythm;

import java.time.Duration;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.rhythm.AtrialRhythm;
import org.isoline.ecg.rhythm.AtrialStatus;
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
import org.isoline.ecg.snapshot.Fields;

/**
 * Atrial fibrillation. Its first episode pages; one that follows within a day only shows at the station. The numbers
 * are design choices, from no standard and no fit.
 */
public final class AtrialFibrillationCondition implements SignalCondition {
    private static final long NEW_AFTER_MICROS = Duration.ofHours(24).toMillis() * 1000;
    private static final long NEVER = Long.MIN_VALUE;

    /** When its alarm last went on. An episode that raised none, as under a standby, has been told to nobody. */
    private long alarmedMicros = NEVER;

    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.RHYTHM, "Atrial fibrillation")
                .priority("medium; low within 24 hours of the last episode")
                .means("The beats are irregular, with no P waves, for {}.", Limit.ATRIAL_FIBRILLATION)
                .respond("Take the blood pressure. If it is new, record twelve leads and tell the doctor. If it is"
                        + " permanent, switch this alarm off.")
                .endsAfter(Duration.ofSeconds(5))
                .staysOpen(Duration.ofMinutes(1), Duration.ofMinutes(10))
                .code(new EventCode(199_736, "MDC_EVT_ECG_ATR_FIB"))
                .build();
    }

    @Override
    public Observation observe(AlarmInputs now) {
        RhythmStatus status = now.rhythm();
        AtrialStatus atrial = status.atrial();
        boolean ongoing = now.ongoing(Condition.ATRIAL_FIBRILLATION);
        alarmedMicros = ongoing ? status.atMicros() : alarmedMicros;
        if (status.rhythm() != Rhythm.BEATING || atrial.rhythm() == AtrialRhythm.UNKNOWN) {
            return Lacking.UNKNOWN;
        }
        if (atrial.rhythm() != AtrialRhythm.FIBRILLATION) {
            return Lacking.ABSENT;
        }
        if (atrial.confirmedMicros() - atrial.sinceMicros() < now.limits().micros(Limit.ATRIAL_FIBRILLATION)) {
            return Lacking.UNKNOWN;
        }
        boolean fresh = alarmedMicros == NEVER || status.atMicros() - alarmedMicros > NEW_AFTER_MICROS;
        Evidence evidence = Evidence.of(
                        "atrial fibrillation",
                        "irregular intervals and no P waves for " + now.limits().text(Limit.ATRIAL_FIBRILLATION))
                .withRhythm(status.name());
        return Present.of(fresh ? Priority.MEDIUM : Priority.LOW, atrial.sinceMicros(), evidence);
    }

    @Override
    public void transfer(Fields fields) {
        alarmedMicros = fields.transfer("alarmedMicros", alarmedMicros);
    }
}
