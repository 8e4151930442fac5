package org.isoline.ecg.safety.alarms.technical;

import java.time.Duration;
import java.util.List;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.quality.LeadState;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.alarms.AlarmInputs;
import org.isoline.ecg.safety.alarms.ConditionDefinition;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.alarms.EventCode;
import org.isoline.ecg.safety.alarms.Observation;
import org.isoline.ecg.safety.alarms.Observation.Lacking;
import org.isoline.ecg.safety.alarms.SignalCondition;

/** An electrode or its wire has come off. */
public final class LeadOffCondition implements SignalCondition {
    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.SIGNAL, "Lead off")
                .priority("low; medium when no lead is left")
                .means("A lead is off for {}. With no lead left it sounds even when switched off.", Limit.LEAD_OFF)
                .respond("Put the electrode back. With no lead left, see the patient first.")
                .endsAfter(Duration.ofSeconds(5))
                .code(new EventCode(196_880, "MDC_EVT_LEAD_OFF"))
                .build();
    }

    @Override
    public Observation observe(AlarmInputs now) {
        RhythmStatus status = now.rhythm();
        if (SignalLoss.count(status, LeadState.OFF) == 0) {
            return Lacking.ABSENT;
        }
        Limits limits = now.limits();
        List<RhythmStatus.Lead> off = SignalLoss.heldFor(status, LeadState.OFF, limits.micros(Limit.LEAD_OFF));
        if (off.isEmpty()) {
            return Lacking.UNKNOWN;
        }
        String text = off.size() == status.leads().size()
                ? "all leads off"
                : (off.size() == 1 ? "lead " : "leads ") + String.join(", ", SignalLoss.names(off)) + " off";
        return now.signalLoss().inLeads(off, text, "off for " + limits.text(Limit.LEAD_OFF), limits);
    }
}
