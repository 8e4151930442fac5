package org.isoline.ecg.safety.alarms.st;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.safety.alarms.Observation;
import org.isoline.ecg.safety.alarms.Observation.Lacking;
import org.isoline.ecg.safety.alarms.Observation.Present;

/** The words and the priority that the ST and T conditions share. */
final class StEvidence {
    private StEvidence() {}

    /** An alarm that has ended takes a return within this time as the same event. Set by inspection. */
    static final Duration SAME_EVENT = Duration.ofSeconds(90);

    /** The same, once the change has shown that it comes and goes. */
    static final Duration SAME_EVENT_LATER = Duration.ofMinutes(5);

    /** Leads that cannot be measured hold an alarm open, and raise none. */
    static Observation inContext(Present present, List<LeadShift> shifts, PatientContext patient) {
        if (shifts.stream().noneMatch(shift -> shift.deviation().trusted())) {
            return Lacking.UNKNOWN;
        }
        return patient.reasonToRaisePriority()
                .map(reason -> present.at(present.priority().oneHigher(), "priority raised: " + reason))
                .orElse(present);
    }

    static Evidence of(String change, String rule, List<LeadShift> shifts, List<LeadShift> reciprocal) {
        LeadShift largest = LeadShift.largest(shifts);
        float microvolts = largest.deviation().peakMicrovolts();
        return new Evidence(
                amount(change, microvolts, LeadShift.names(shifts)),
                rule,
                LeadShift.names(shifts),
                LeadShift.names(reciprocal),
                microvolts,
                LeadTerritories.facedBy(largest.lead()),
                largest.deviation().cause() == Cause.RATE ? List.of("it follows the heart rate") : List.of());
    }

    /** Such as {@code ST up 0.41 mV in II, III}. It is built every second, and a formatter would take too long. */
    static String amount(String change, float microvolts, List<String> leads) {
        int hundredths = Math.round(Math.abs(microvolts) / 10);
        return change + " " + BigDecimal.valueOf(hundredths, 2) + " mV in " + String.join(", ", leads);
    }

    static String rule(Limits limits, Limit limit) {
        return limits.text(limit) + " from the patient's reference for " + limits.text(Limit.ST_HOLD);
    }
}
