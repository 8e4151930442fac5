package org.isoline.ecg.safety.alarms.st;

import java.time.Duration;
import java.util.List;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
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
import org.isoline.ecg.safety.st.stemi.StemiPattern;
import org.isoline.ecg.safety.st.stemi.StemiState;

/** The beat shows an infarction's pattern. With typical chest pain or a rule-in troponin it is high, whatever it resembles. */
public final class StemiCondition implements SignalCondition {
    /** An ST change that begins within this time of the pattern is the same event. Set by inspection. */
    private static final long SAME_EVENT_MICROS = 60_000_000;

    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.ST, "Suspected STEMI")
                .priority("high; medium in doubt; low where a look-alike explains it")
                .means(
                        "The J-point criteria hold for {}, or a smaller or posterior pattern that looks like an acute infarction."
                                + " They are absolute, so they catch a patient who arrives elevated.",
                        Limit.STEMI_HOLD,
                        Limit.ST_STEP)
                .respond(
                        "See the patient, record a twelve-lead ECG, and call a doctor at once. If it is low, compare with an earlier ECG.")
                .endsAfter(Duration.ofSeconds(30))
                .code(EventCode.HIGH)
                .build();
    }

    @Override
    public Observation observe(AlarmInputs now) {
        if (!(now.stemi() instanceof StemiState.Met met)) {
            return Lacking.ABSENT;
        }
        Limits limits = now.limits();
        if (met.confirmedMicros() - met.sinceMicros() < limits.micros(Limit.STEMI_HOLD)) {
            return Lacking.UNKNOWN;
        }
        StemiPattern pattern = met.pattern();
        String amount =
                StEvidence.amount(pattern.microvolts() < 0 ? "down" : "up", pattern.microvolts(), pattern.leads());
        Evidence evidence = new Evidence(
                (met.suspected() ? "suspected " + pattern.territory() + " STEMI" : "STEMI look-alike") + ", J point "
                        + amount,
                pattern.rule() + ", held for " + limits.text(Limit.STEMI_HOLD),
                pattern.leads(),
                pattern.reciprocalLeads(),
                pattern.microvolts(),
                pattern.territory(),
                pattern.notes());
        // This alarm speaks for the ST conditions, so a later change that they would page has to sound it again.
        List<LeadShift> later = now.st().pagedSince(met.sinceMicros() + SAME_EVENT_MICROS);
        float laterSize = 0;
        if (!later.isEmpty()) {
            laterSize = Math.max(LeadShift.largest(later).size(), (float) limits.get(Limit.ST_STEP));
            evidence = evidence.withNote("ST has since changed in " + String.join(", ", LeadShift.names(later)));
        }
        Present present = Present.of(
                        Priority.HIGH,
                        met.sinceMicros(),
                        pattern.artery().isEmpty() || !met.suspected()
                                ? evidence
                                : evidence.withNote("likely artery: " + pattern.artery()))
                .sized(Math.abs(pattern.microvolts()) + laterSize, limits.get(Limit.ST_STEP));
        Present likely = switch (met.likelihood()) {
            case ACUTE -> present.at(Priority.HIGH, met.likelihood().words());
            case DOUBTFUL -> present.at(Priority.MEDIUM, met.likelihood().words());
            case LOOK_ALIKE -> present.at(Priority.LOW, met.likelihood().words());
        };
        Present judged = now.prior().reviewStemi(likely, now.st());
        return now.patient()
                .reasonToRaisePriority()
                .filter(reason -> judged.priority() != Priority.HIGH)
                .map(reason -> judged.at(Priority.HIGH, "priority raised: " + reason))
                .orElse(judged);
    }
}
