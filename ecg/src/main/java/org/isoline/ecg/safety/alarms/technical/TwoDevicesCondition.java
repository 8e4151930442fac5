package org.isoline.ecg.safety.alarms.technical;

import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.safety.alarms.AlarmCondition;
import org.isoline.ecg.safety.alarms.ConditionDefinition;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.alarms.Observation.Present;

/** A second device is sending for this patient, and is being ignored. */
public final class TwoDevicesCondition implements AlarmCondition {
    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.SIGNAL, "Two devices")
                .priority("medium")
                .means("An older stream goes on sending beside a newer one for 10 s. Only the newer is analysed.")
                .respond("The other device's patient may be unwatched. Find both devices, and give each its own bed.")
                .alwaysOn()
                .build();
    }

    public static Present since(long sinceMicros) {
        Evidence evidence =
                Evidence.of("two devices are sending, and only the newer one is analysed", "one stream a bed");
        return Present.of(Priority.MEDIUM, sinceMicros, evidence).asUnwatched();
    }
}
