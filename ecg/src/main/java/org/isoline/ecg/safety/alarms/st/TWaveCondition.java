package org.isoline.ecg.safety.alarms.st;

import java.util.List;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.safety.alarms.AlarmInputs;
import org.isoline.ecg.safety.alarms.ConditionDefinition;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.alarms.Observation;
import org.isoline.ecg.safety.alarms.Observation.Lacking;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.safety.alarms.SignalCondition;
import org.isoline.ecg.snapshot.Fields;

/**
 * The T wave has changed from the patient's reference, with no ST alarm to explain it. The numbers are design choices,
 * from no standard and no fit.
 */
public final class TWaveCondition implements SignalCondition {
    /** The T wave often moves just before the ST segment does, and returns just after it. */
    private static final long HOLD_MICROS = 30_000_000;

    /** A T episode that began by then was part of an ST alarm's event. */
    private long stAlarmUntilMicros = Long.MIN_VALUE;

    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.ST, "T wave change")
                .priority("low")
                .means(
                        "The T wave is {} from the patient's reference for {} and 30 s more, with no ST alarm.",
                        Limit.T_WAVE,
                        Limit.ST_HOLD)
                .respond("Compare the beat with the reference. If it stays, think of ischemia, potassium and drugs.")
                .build();
    }

    @Override
    public Observation observe(AlarmInputs now) {
        boolean stAlarm = now.stAlarm();
        long atMicros = now.st().status().atMicros();
        if (stAlarm || atMicros < stAlarmUntilMicros) {
            stAlarmUntilMicros = atMicros;
        }
        List<LeadShift> changed = now.st().changedT();
        if (changed.isEmpty() || stAlarm || LeadShift.onset(changed) < stAlarmUntilMicros) {
            return Lacking.ABSENT;
        }
        LeadShift largest = LeadShift.largest(changed);
        String text = largest.deviation().peakMicrovolts() > 0 ? "T wave up" : "T wave down";
        Evidence evidence = StEvidence.of(text, StEvidence.rule(now.limits(), Limit.T_WAVE), changed, List.of());
        Present present = Present.of(Priority.LOW, LeadShift.onset(changed), evidence)
                .heldFor(HOLD_MICROS)
                .sized(largest.size(), now.limits().get(Limit.T_WAVE));
        return StEvidence.inContext(present, changed, now.patient());
    }

    @Override
    public void transfer(Fields fields) {
        stAlarmUntilMicros = fields.transfer("stAlarmUntilMicros", stAlarmUntilMicros);
    }
}
