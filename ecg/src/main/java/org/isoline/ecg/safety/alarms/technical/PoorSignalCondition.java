package org.isoline.ecg.safety.alarms.technical;

import java.time.Duration;
import java.util.List;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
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
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.safety.alarms.SignalCondition;

/** A lead cannot be read. A bed whose leads flicker between off and poor, or never showed a beat, counts too. */
public final class PoorSignalCondition implements SignalCondition {
    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.SIGNAL, "Poor signal")
                .priority("low; medium when no lead is left")
                .means(
                        "A lead is unreadable for {}. With no lead left it sounds even when switched off.",
                        Limit.POOR_SIGNAL)
                .respond("Clean the skin and change the electrodes. With no lead left, see the patient first.")
                .endsAfter(Duration.ofSeconds(15))
                .code(new EventCode(197_040, "MDC_EVT_WAVE_ARTIF_ERR"))
                .build();
    }

    @Override
    public Observation observe(AlarmInputs now) {
        RhythmStatus status = now.rhythm();
        Limits limits = now.limits();
        SignalLoss loss = now.signalLoss();
        boolean blind = loss.blindSeconds() >= limits.get(Limit.POOR_SIGNAL);
        if (!blind && SignalLoss.count(status, LeadState.POOR) == 0) {
            return Lacking.ABSENT;
        }
        if (now.ongoing(Condition.LEAD_OFF) && loss.noLeadLeft(limits)) {
            return Lacking.UNKNOWN;
        }
        String rule = "unreadable for " + limits.text(Limit.POOR_SIGNAL);
        if (blind) {
            Evidence evidence = Evidence.of("no readable ECG", rule, SignalLoss.names(status.leads()));
            return Present.of(Priority.MEDIUM, status.atMicros() - loss.blindSeconds() * 1_000_000L, evidence)
                    .asUnwatched();
        }
        List<RhythmStatus.Lead> poor = SignalLoss.heldFor(status, LeadState.POOR, limits.micros(Limit.POOR_SIGNAL));
        if (poor.isEmpty()) {
            return Lacking.UNKNOWN;
        }
        return loss.inLeads(poor, "poor signal in " + String.join(", ", SignalLoss.names(poor)), rule, limits);
    }
}
