package org.isoline.ecg.safety.alarms.st;

import java.util.List;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.safety.alarms.AlarmInputs;
import org.isoline.ecg.safety.alarms.ConditionDefinition;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.alarms.Observation;
import org.isoline.ecg.safety.alarms.Observation.Lacking;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.safety.alarms.SignalCondition;
import org.isoline.ecg.safety.measure.MeasuredStep;
import org.isoline.ecg.safety.st.electrodes.ElectrodeSwap;
import org.isoline.ecg.st.StStatus;

/** Two wires are on each other's electrodes, so the leads that they make show something else. */
public final class ElectrodesSwappedCondition implements SignalCondition {
    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.SIGNAL, "Electrodes swapped")
                .priority("low; medium when no lead is left for ST")
                .means("The leads look as they would with wires exchanged. ST is suspended in those that this touches.")
                .respond("Check the wires that the alarm names. If they are right, relearn. Rhythm alarms still work.")
                .build();
    }

    @Override
    public Observation observe(AlarmInputs now) {
        ElectrodeSwap swap = now.st().swap();
        if (swap.equals(ElectrodeSwap.NONE)) {
            return Lacking.ABSENT;
        }
        StStatus status = now.st().status();
        List<String> touched = status.leads().stream()
                .map(StStatus.Lead::name)
                .filter(swap::touches)
                .toList();
        Evidence evidence = Evidence.of(
                swap.words() + " electrodes swapped; ST suspended in " + String.join(", ", touched),
                "the P waves and QRS complexes of these leads have changed places or signs",
                touched);
        Present present = Present.of(Priority.LOW, status.atMicros() - MeasuredStep.MICROS, evidence);
        return touched.size() < status.leads().size()
                ? present
                : present.at(Priority.MEDIUM, "medium priority: no lead is left for ST");
    }
}
