package org.isoline.ecg.safety.alarms.technical;

import java.util.List;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.quality.LeadState;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.snapshot.Fields;

/**
 * For how long the heart has been out of sight, and which leads are to blame. The numbers are design choices, from no
 * standard and no fit.
 */
public final class SignalLoss {
    /** A glimpse of signal shorter than this does not end a blind spell. */
    private static final int SEEING_SECONDS = 3;

    private int blindSeconds;
    private int seeingSeconds;

    public void follow(RhythmStatus status) {
        boolean grave = status.rhythm() == Rhythm.ASYSTOLE || status.rhythm().ventricular();
        if (status.rhythm() == Rhythm.UNKNOWN || (!grave && count(status, LeadState.GOOD) == 0)) {
            blindSeconds++;
            seeingSeconds = 0;
        } else if (blindSeconds > 0 && ++seeingSeconds >= SEEING_SECONDS) {
            blindSeconds = 0;
        }
    }

    int blindSeconds() {
        return blindSeconds;
    }

    /** Whether the heart has been out of sight for as long as a lead may be off. */
    public boolean noLeadLeft(Limits limits) {
        return blindSeconds >= limits.get(Limit.LEAD_OFF);
    }

    /** Low while another lead shows the heart. */
    Present inLeads(List<RhythmStatus.Lead> leads, String text, String rule, Limits limits) {
        long sinceMicros =
                leads.stream().mapToLong(RhythmStatus.Lead::sinceMicros).min().orElseThrow();
        Evidence evidence = Evidence.of(text, rule, names(leads));
        return noLeadLeft(limits)
                ? Present.of(Priority.MEDIUM, sinceMicros, evidence).asUnwatched()
                : Present.of(Priority.LOW, sinceMicros, evidence);
    }

    public static String quality(RhythmStatus status) {
        int good = count(status, LeadState.GOOD);
        return good == status.leads().size() ? "good" : good == 0 ? "poor" : "partial";
    }

    public static int count(RhythmStatus status, LeadState state) {
        int count = 0;
        for (RhythmStatus.Lead lead : status.leads()) {
            count += lead.state() == state ? 1 : 0;
        }
        return count;
    }

    static List<RhythmStatus.Lead> heldFor(RhythmStatus status, LeadState state, long micros) {
        return status.leads().stream()
                .filter(lead -> lead.state() == state && status.atMicros() - lead.sinceMicros() >= micros)
                .toList();
    }

    static List<String> names(List<RhythmStatus.Lead> leads) {
        return leads.stream().map(RhythmStatus.Lead::name).toList();
    }

    public void transfer(Fields fields) {
        blindSeconds = fields.transfer("blindSeconds", blindSeconds);
        seeingSeconds = fields.transfer("seeingSeconds", seeingSeconds);
    }
}
