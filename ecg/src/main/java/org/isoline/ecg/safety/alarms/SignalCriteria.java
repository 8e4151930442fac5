package org.isoline.ecg.safety.alarms;

import java.util.List;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.quality.LeadState;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.alarms.Observation.Lacking;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.st.StStatus;
import org.isoline.ecg.st.Suspension;
import org.isoline.ecg.state.StateCodec;

/** Reads the lead-off and poor-signal conditions from each second's status. */
public final class SignalCriteria {
    /** A glimpse of signal shorter than this does not end a blind spell. */
    private static final int SEEING_SECONDS = 3;

    private int blindSeconds;
    private int seeingSeconds;

    /** Why ST is not being measured, or empty. */
    private String stHindrance = "";

    /** A paced rhythm never has an ST level, so there is nothing that staff could put right. */
    public void follow(StStatus status) {
        Suspension suspension = status.suspension();
        stHindrance = suspension == null || suspension == Suspension.PACED ? "" : suspension.reason();
    }

    public void follow(RhythmStatus status) {
        boolean grave = status.rhythm() == Rhythm.ASYSTOLE || status.rhythm().ventricular();
        if (status.rhythm() == Rhythm.UNKNOWN || (!grave && count(status, LeadState.GOOD) == 0)) {
            blindSeconds++;
            seeingSeconds = 0;
        } else if (blindSeconds > 0 && ++seeingSeconds >= SEEING_SECONDS) {
            blindSeconds = 0;
        }
    }

    /** Whether the heart has been out of sight for as long as a lead may be off. */
    public boolean noLeadLeft(Limits limits) {
        return blindSeconds >= limits.get(Limit.LEAD_OFF);
    }

    public Observation leadOff(RhythmStatus status, Limits limits) {
        if (count(status, LeadState.OFF) == 0) {
            return Lacking.ABSENT;
        }
        List<RhythmStatus.Lead> off = heldFor(status, LeadState.OFF, limits.micros(Limit.LEAD_OFF));
        if (off.isEmpty()) {
            return Lacking.UNKNOWN;
        }
        String text = off.size() == status.leads().size()
                ? "all leads off"
                : (off.size() == 1 ? "lead " : "leads ") + String.join(", ", names(off)) + " off";
        return Present.of(
                noLeadLeft(limits) ? Priority.MEDIUM : Priority.LOW,
                earliest(off),
                Evidence.of(text, "off for " + limits.text(Limit.LEAD_OFF), names(off)));
    }

    /** A bed whose leads flicker between off and poor, or never showed a beat, is as blind as any other. */
    public Observation poorSignal(RhythmStatus status, Limits limits, boolean leadOffAlarm) {
        boolean blind = blindSeconds >= limits.get(Limit.POOR_SIGNAL);
        if (!blind && count(status, LeadState.POOR) == 0) {
            return Lacking.ABSENT;
        }
        if (leadOffAlarm && noLeadLeft(limits)) {
            return Lacking.UNKNOWN;
        }
        String rule = "unreadable for " + limits.text(Limit.POOR_SIGNAL);
        if (blind) {
            return Present.of(
                    Priority.MEDIUM,
                    status.atMicros() - blindSeconds * 1_000_000L,
                    Evidence.of("no readable ECG", rule, names(status.leads())));
        }
        List<RhythmStatus.Lead> poor = heldFor(status, LeadState.POOR, limits.micros(Limit.POOR_SIGNAL));
        if (poor.isEmpty()) {
            return Lacking.UNKNOWN;
        }
        return Present.of(
                noLeadLeft(limits) ? Priority.MEDIUM : Priority.LOW,
                earliest(poor),
                Evidence.of("poor signal in " + String.join(", ", names(poor)), rule, names(poor)));
    }

    /** The rhythm can be watched while the ST segment cannot, and nothing else would say so. */
    public Observation stUnavailable(RhythmStatus status, Limits limits, boolean explained) {
        if (stHindrance.isEmpty()) {
            return Lacking.ABSENT;
        }
        if (explained || noLeadLeft(limits)) {
            return Lacking.UNKNOWN;
        }
        Evidence evidence = Evidence.of(
                "ST not measured (" + stHindrance + ")", "no lead measured for " + limits.text(Limit.ST_UNAVAILABLE));
        return new Present(Priority.LOW, status.atMicros(), limits.micros(Limit.ST_UNAVAILABLE), 0, 1, evidence);
    }

    public static String quality(RhythmStatus status) {
        int good = count(status, LeadState.GOOD);
        return good == status.leads().size() ? "good" : good == 0 ? "poor" : "partial";
    }

    private static int count(RhythmStatus status, LeadState state) {
        int count = 0;
        for (RhythmStatus.Lead lead : status.leads()) {
            count += lead.state() == state ? 1 : 0;
        }
        return count;
    }

    private static List<RhythmStatus.Lead> heldFor(RhythmStatus status, LeadState state, long micros) {
        return status.leads().stream()
                .filter(lead -> lead.state() == state && status.atMicros() - lead.sinceMicros() >= micros)
                .toList();
    }

    private static List<String> names(List<RhythmStatus.Lead> leads) {
        return leads.stream().map(RhythmStatus.Lead::name).toList();
    }

    private static long earliest(List<RhythmStatus.Lead> leads) {
        return leads.stream().mapToLong(RhythmStatus.Lead::sinceMicros).min().orElseThrow();
    }

    public void transfer(StateCodec codec) {
        blindSeconds = codec.transfer(blindSeconds);
        seeingSeconds = codec.transfer(seeingSeconds);
        stHindrance = codec.transfer(stHindrance);
    }
}
