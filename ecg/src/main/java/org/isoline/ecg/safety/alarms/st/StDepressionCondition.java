package org.isoline.ecg.safety.alarms.st;

import java.util.List;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.safety.alarms.AlarmInputs;
import org.isoline.ecg.safety.alarms.ConditionDefinition;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.alarms.EventCode;
import org.isoline.ecg.safety.alarms.Observation;
import org.isoline.ecg.safety.alarms.Observation.Lacking;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.safety.alarms.SignalCondition;

/**
 * The ST segment has fallen from the patient's reference, and not as the mirror of an elevation. The numbers are design
 * choices, from no standard and no fit.
 */
public final class StDepressionCondition implements SignalCondition {
    /** How long a lesser change waits for the ST elevation that it may turn out to be part of. */
    private static final long DEFERENCE_MICROS = 20_000_000;

    private static final String SHALLOW_RULE = ", or a little less for longer";

    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.ST, "ST depression")
                .priority("low; medium when confirmed")
                .means(
                        "ST is {} below the patient's reference for {} in any lead" + SHALLOW_RULE + ".",
                        Limit.ST_DEPRESSION,
                        Limit.ST_HOLD,
                        Limit.ST_RATE_RELATED,
                        Limit.ST_STEP)
                .respond("Ask about chest pain, and look at the heart rate. If it stays, record a twelve-lead ECG.")
                .partOf(Condition.STEMI_PATTERN, Condition.ST_ELEVATION)
                .staysOpen(StEvidence.SAME_EVENT, StEvidence.SAME_EVENT_LATER)
                .code(EventCode.LOW)
                .build();
    }

    @Override
    public Observation observe(AlarmInputs now) {
        StShifts st = now.st();
        Observation described = st.describe(Condition.ST_DEPRESSION, now.limits(), () -> describe(st, now.limits()));
        return described instanceof Present present
                ? StEvidence.inContext(present, st.depressed(), now.patient())
                : described;
    }

    private static Observation describe(StShifts st, Limits limits) {
        List<LeadShift> depressed = st.depressed();
        if (depressed.isEmpty() || st.elevationLeads()) {
            return Lacking.ABSENT;
        }
        boolean elevationNear = st.status().leads().stream()
                .anyMatch(lead -> !lead.name().equals(StShifts.CAVITY_LEAD)
                        && lead.st().microvolts() >= limits.get(Limit.ST_ELEVATION));
        // What is left of a reciprocal change after its elevation is no new event, unless it stays past the limit.
        if (st.depressionWasReciprocal()
                && depressed.stream()
                        .allMatch(shift -> -shift.deviation().microvolts() < limits.get(Limit.ST_DEPRESSION))) {
            return Lacking.UNKNOWN;
        }
        String rule = StEvidence.rule(limits, Limit.ST_DEPRESSION) + SHALLOW_RULE;
        StPriority priority = StPriority.of(depressed, st.elevated(), limits);
        Evidence evidence = StEvidence.of("ST down", rule, depressed, st.elevated());
        return Present.of(priority.priority(), LeadShift.onset(depressed), evidence.withNote(priority.why()))
                .heldFor(
                        st.depressionWasReciprocal()
                                ? limits.micros(Limit.ST_HOLD)
                                : elevationNear ? DEFERENCE_MICROS : 0)
                .sized(LeadShift.largest(depressed).size(), limits.get(Limit.ST_STEP))
                .nowAt(depressed.stream()
                        .mapToDouble(shift -> -shift.deviation().microvolts())
                        .max()
                        .orElseThrow());
    }
}
