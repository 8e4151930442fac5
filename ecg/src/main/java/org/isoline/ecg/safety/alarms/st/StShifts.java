package org.isoline.ecg.safety.alarms.st;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.episode.Deviation;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.st.StStatus;
import org.isoline.ecg.st.Suspension;

/** Groups the leads' episodes for the ST and T conditions, so that one event gives one alarm. */
public final class StShifts {
    /** It looks into the heart's cavity, so it rises whenever the other leads fall. */
    static final String CAVITY_LEAD = "aVR";

    private StStatus status = StStatus.INITIAL;
    private List<LeadShift> elevated = List.of();
    private List<LeadShift> depressed = List.of();
    private List<LeadShift> changedT = List.of();
    private boolean depressionWasReciprocal;

    public void follow(StStatus latest) {
        status = latest;
        elevated = shifts(StStatus.Lead::st, 1);
        depressed = shifts(StStatus.Lead::st, -1);
        changedT = shifts(StStatus.Lead::t, 0);
        depressionWasReciprocal = !depressed.isEmpty() && (depressionWasReciprocal || elevationLeads());
    }

    private List<LeadShift> shifts(Function<StStatus.Lead, Deviation> wave, int sign) {
        List<LeadShift> shifts = new ArrayList<>();
        for (StStatus.Lead lead : status.leads()) {
            Deviation deviation = wave.apply(lead);
            if (deviation.inEpisode() && deviation.cause() != Cause.POSTURE && deviation.peakMicrovolts() * sign >= 0) {
                shifts.add(new LeadShift(lead.name(), deviation));
            }
        }
        return shifts;
    }

    public StStatus status() {
        return status;
    }

    List<LeadShift> elevated() {
        return elevated;
    }

    List<LeadShift> depressed() {
        return depressed;
    }

    List<LeadShift> changedT() {
        return changedT;
    }

    /** Whether the event is an elevation, of which any depression is the reciprocal change. */
    boolean elevationLeads() {
        return !elevated.isEmpty()
                && (depressed.isEmpty()
                        || elevated.size() > 1
                        || !elevated.get(0).lead().equals(CAVITY_LEAD));
    }

    boolean depressionWasReciprocal() {
        return depressionWasReciprocal;
    }

    public void transfer(Fields fields) {
        Suspension suspension = status.suspension();
        boolean suspended = fields.transfer("suspended", suspension != null);
        suspension = fields.transfer("suspension", Objects.requireNonNullElse(suspension, Suspension.LEARNING));
        long atMicros = fields.transfer("atMicros", status.atMicros());
        List<StStatus.Lead> leads = fields.list(
                "leads",
                status.leads(),
                () -> new StStatus.Lead("", Deviation.UNKNOWN, Deviation.UNKNOWN),
                (lead, its) -> new StStatus.Lead(
                        its.transfer("name", lead.name()),
                        its.value("st", lead.st(), StShifts::transfer),
                        its.value("t", lead.t(), StShifts::transfer)));
        if (fields.restoring()) {
            follow(new StStatus(atMicros, suspended ? suspension : null, leads));
        }
        depressionWasReciprocal = fields.transfer("depressionWasReciprocal", depressionWasReciprocal);
    }

    private static Deviation transfer(Deviation deviation, Fields fields) {
        return new Deviation(
                fields.transfer("microvolts", deviation.microvolts()),
                fields.transfer("trusted", deviation.trusted()),
                fields.transfer("inEpisode", deviation.inEpisode()),
                fields.transfer("sinceMicros", deviation.sinceMicros()),
                fields.transfer("peakMicrovolts", deviation.peakMicrovolts()),
                fields.transfer("cause", deviation.cause()));
    }
}
