package org.isoline.ecg.safety.alarms.technical;

import java.util.Locale;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.safety.alarms.AlarmCondition;
import org.isoline.ecg.safety.alarms.ConditionDefinition;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.alarms.Observation.Present;

/** A fault that another role reports and clears. It words the alarm itself, so only the manual's words are here. */
public record ReportedFault(String title, String meaning, String response) implements AlarmCondition {
    public static ReportedFault pagingFailed() {
        return new ReportedFault(
                "Paging failed",
                "A page could not be delivered.",
                "Watch the station, and call people by telephone until it clears. Tell whoever runs Isoline.");
    }

    public static ReportedFault patientMismatch() {
        return new ReportedFault(
                "Patient mismatch",
                "The device names another patient than the one who is admitted to its bed.",
                "Check who is in the bed, and correct the device or the admission.");
    }

    public static ReportedFault other() {
        return new ReportedFault(
                "System fault",
                "Another part of Isoline reports a fault, which the alarm describes.",
                "Tell whoever runs Isoline.");
    }

    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.REPORTED, title)
                .priority("medium")
                .means(meaning)
                .respond(response)
                .alwaysOn()
                .build();
    }

    public static Present at(long nowMicros, Condition fault, String detail) {
        String text = detail.isBlank() ? fault.name().toLowerCase(Locale.ROOT).replace('_', ' ') : detail;
        return Present.of(Priority.MEDIUM, nowMicros, Evidence.of(text, "reported by another part of Isoline"));
    }
}
