package org.isoline.ecg.safety.alarms.st;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.episode.Deviation;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.alarms.Observation;
import org.isoline.ecg.safety.st.StAssessment;
import org.isoline.ecg.safety.st.electrodes.ElectrodeSwap;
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

    private final Map<String, LeadPersistence> persistence = new HashMap<>();
    private final RhythmDoubt rhythmDoubt = new RhythmDoubt();
    private ElectrodeSwap swap = ElectrodeSwap.NONE;

    // These follow from the rest, so they are not saved.
    private final Map<Condition, Observation> described = new EnumMap<>(Condition.class);
    private Limits describedUnder = Limits.DEFAULT;

    public void follow(RhythmStatus rhythm) {
        rhythmDoubt.follow(rhythm);
    }

    /** Takes the state after the next average, with the limits of that moment. */
    public void follow(StStatus latest, StAssessment assessment, Limits limits) {
        swap = assessment.swap();
        persistence
                .keySet()
                .retainAll(latest.leads().stream().map(StStatus.Lead::name).toList());
        rhythmDoubt.afterAverage();
        for (int lead = 0; lead < latest.leads().size(); lead++) {
            StStatus.Lead its = latest.leads().get(lead);
            persistenceOf(its.name())
                    .follow(
                            its.st(),
                            rhythmDoubt.allowFor(
                                    assessment.leads().get(lead), its.st().microvolts()),
                            limits);
        }
        group(latest);
    }

    private LeadPersistence persistenceOf(String lead) {
        return persistence.computeIfAbsent(lead, absent -> new LeadPersistence());
    }

    private void group(StStatus latest) {
        status = latest;
        described.clear();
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
                shifts.add(new LeadShift(lead.name(), deviation, persistenceOf(lead.name())));
            }
        }
        return shifts;
    }

    /** What a condition makes of the shifts alone. It is asked every second, and they change only with an average. */
    Observation describe(Condition condition, Limits limits, Supplier<Observation> afresh) {
        if (!limits.equals(describedUnder)) {
            describedUnder = limits;
            described.clear();
        }
        return described.computeIfAbsent(condition, absent -> afresh.get());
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
        if (elevated.isEmpty() || depressed.isEmpty()) {
            return !elevated.isEmpty();
        }
        boolean cavityOnly = elevated.size() == 1 && elevated.get(0).lead().equals(CAVITY_LEAD);
        // An elevation that deserves no page must not stand in for a larger depression that does.
        boolean lesser = LeadShift.largest(elevated).size()
                        < LeadShift.largest(depressed).size()
                && StPriority.pageReason(elevated, depressed) == PageReason.NONE
                && StPriority.pageReason(depressed, elevated) != PageReason.NONE;
        return !cavityOnly && !lesser;
    }

    /** The leads whose change began after this time, and deserves a page by itself. */
    List<LeadShift> pagedSince(long micros) {
        return Stream.concat(elevated.stream(), depressed.stream())
                .filter(shift -> shift.deviation().sinceMicros() > micros
                        && shift.persistence().reason() != PageReason.NONE)
                .toList();
    }

    public ElectrodeSwap swap() {
        return swap;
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
        fields.group(
                "persistence",
                group -> leads.forEach(lead -> group.group(lead.name(), persistenceOf(lead.name())::transfer)));
        fields.group("rhythmDoubt", rhythmDoubt::transfer);
        swap = ElectrodeSwap.withKey(fields.transfer("swap", swap.key()));
        if (fields.restoring()) {
            group(new StStatus(atMicros, suspended ? suspension : null, leads));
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
