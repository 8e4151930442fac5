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

/** The ST segment has risen from the patient's reference. */
public final class StElevationCondition implements SignalCondition {
    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.ST, "ST elevation")
                .priority("low; medium when confirmed; high when large in neighbouring leads, or mirrored")
                .means(
                        "ST is {} above the patient's reference for {} in any lead. It is high from {}.",
                        Limit.ST_ELEVATION,
                        Limit.ST_HOLD,
                        Limit.ST_URGENT,
                        Limit.ST_RATE_RELATED,
                        Limit.ST_STEP)
                .respond("Ask about chest pain, record a twelve-lead ECG, and show it to a doctor.")
                .partOf(Condition.STEMI_PATTERN)
                .staysOpen(StEvidence.SAME_EVENT, StEvidence.SAME_EVENT_LATER)
                .code(EventCode.HIGH)
                .build();
    }

    @Override
    public Observation observe(AlarmInputs now) {
        StShifts st = now.st();
        Limits limits = now.limits();
        Observation described = st.describe(Condition.ST_ELEVATION, limits, () -> describe(st, limits));
        return described instanceof Present present
                ? StEvidence.inContext(
                        now.prior().reviewElevation(present, limits.get(Limit.ST_URGENT)), st.elevated(), now.patient())
                : described;
    }

    private static Observation describe(StShifts st, Limits limits) {
        if (!st.elevationLeads()) {
            return Lacking.ABSENT;
        }
        List<LeadShift> elevated = st.elevated();
        List<LeadShift> depressed = st.depressed();
        StPriority priority = StPriority.of(elevated, depressed, limits);
        Evidence evidence = StEvidence.of("ST up", StEvidence.rule(limits, Limit.ST_ELEVATION), elevated, depressed);
        // Reciprocal depression has no alarm of its own, so its worsening has to sound this one again.
        double size = Math.max(
                LeadShift.largest(elevated).size(),
                depressed.isEmpty() ? 0 : LeadShift.largest(depressed).size());
        return Present.of(priority.priority(), LeadShift.onset(elevated), evidence.withNote(priority.why()))
                .sized(size, limits.get(Limit.ST_STEP))
                .nowAt(elevated.stream()
                        .mapToDouble(shift -> shift.deviation().microvolts())
                        .max()
                        .orElseThrow());
    }
}
