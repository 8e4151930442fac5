package org.isoline.ecg.safety.alarms;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.episode.Deviation;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.safety.alarms.Observation.Lacking;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.safety.st.stemi.StemiPattern;
import org.isoline.ecg.safety.st.stemi.StemiState;
import org.isoline.ecg.st.StStatus;
import org.isoline.ecg.state.StateCodec;

/** Groups the leads' episodes into the patient's ST and T conditions, so that one event gives one alarm. */
public final class StCriteria {
    /** How long a lesser change waits for the ST elevation that it may turn out to be part of. */
    private static final long DEFERENCE_MICROS = 20_000_000;

    /** The T wave often moves just before the ST segment does, and returns just after it. */
    private static final long T_WAVE_HOLD_MICROS = 30_000_000;

    private static final String SHALLOW_RULE = ", or 70% of that for twice as long";

    /** It looks into the heart's cavity, so it rises whenever the other leads fall. */
    private static final String CAVITY_LEAD = "aVR";

    private StStatus status = StStatus.INITIAL;
    private List<Shift> elevated = List.of();
    private List<Shift> depressed = List.of();
    private List<Shift> changedT = List.of();
    private boolean depressionWasReciprocal;

    /** A T episode that began by then was part of an ST alarm's event. */
    private long stAlarmUntilMicros = Long.MIN_VALUE;

    private record Shift(String lead, Deviation deviation) {
        float size() {
            return Math.abs(deviation.peakMicrovolts());
        }
    }

    public void follow(StStatus latest) {
        status = latest;
        elevated = shifts(StStatus.Lead::st, 1);
        depressed = shifts(StStatus.Lead::st, -1);
        changedT = shifts(StStatus.Lead::t, 0);
        depressionWasReciprocal = !depressed.isEmpty() && (depressionWasReciprocal || elevationLeads());
    }

    private List<Shift> shifts(Function<StStatus.Lead, Deviation> wave, int sign) {
        List<Shift> shifts = new ArrayList<>();
        for (StStatus.Lead lead : status.leads()) {
            Deviation deviation = wave.apply(lead);
            if (deviation.inEpisode() && deviation.cause() != Cause.POSTURE && deviation.peakMicrovolts() * sign >= 0) {
                shifts.add(new Shift(lead.name(), deviation));
            }
        }
        return shifts;
    }

    private boolean elevationLeads() {
        return !elevated.isEmpty()
                && (depressed.isEmpty()
                        || elevated.size() > 1
                        || !elevated.get(0).lead.equals(CAVITY_LEAD));
    }

    public Observation elevation(Limits limits, PatientContext patient) {
        if (!elevationLeads()) {
            return Lacking.ABSENT;
        }
        List<String> urgent = names(elevated.stream()
                .filter(shift -> shift.deviation.microvolts() >= limits.get(Limit.ST_URGENT))
                .toList());
        Priority priority = LeadTerritories.anyContiguous(urgent) ? Priority.HIGH : priorityOf(elevated, limits);
        Evidence evidence = evidence("ST up", rule(limits, Limit.ST_ELEVATION), elevated, depressed);
        // Reciprocal depression has no alarm of its own, so its worsening has to sound this one again.
        double size = Math.max(
                largest(elevated).size(),
                depressed.isEmpty() ? 0 : largest(depressed).size());
        return inContext(
                new Present(priority, onset(elevated), 0, size, limits.get(Limit.ST_STEP), evidence),
                elevated,
                patient);
    }

    public Observation depression(Limits limits, PatientContext patient) {
        if (depressed.isEmpty() || elevationLeads()) {
            return Lacking.ABSENT;
        }
        boolean elevationNear = status.leads().stream()
                .anyMatch(lead ->
                        !lead.name().equals(CAVITY_LEAD) && lead.st().microvolts() >= limits.get(Limit.ST_ELEVATION));
        // What is left of a reciprocal change after its elevation is no new event, unless it stays past the limit.
        if (depressionWasReciprocal
                && depressed.stream()
                        .allMatch(shift -> -shift.deviation.microvolts() < limits.get(Limit.ST_DEPRESSION))) {
            return Lacking.UNKNOWN;
        }
        Present present = new Present(
                priorityOf(depressed, limits),
                onset(depressed),
                depressionWasReciprocal ? limits.micros(Limit.ST_HOLD) : elevationNear ? DEFERENCE_MICROS : 0,
                largest(depressed).size(),
                limits.get(Limit.ST_STEP),
                evidence("ST down", rule(limits, Limit.ST_DEPRESSION) + SHALLOW_RULE, depressed, elevated));
        return inContext(present, depressed, patient);
    }

    public Observation tWave(Limits limits, PatientContext patient, boolean stAlarm) {
        if (stAlarm || status.atMicros() < stAlarmUntilMicros) {
            stAlarmUntilMicros = status.atMicros();
        }
        if (changedT.isEmpty() || stAlarm || onset(changedT) < stAlarmUntilMicros) {
            return Lacking.ABSENT;
        }
        String text = largest(changedT).deviation.peakMicrovolts() > 0 ? "T wave up" : "T wave down";
        Present present = new Present(
                Priority.LOW,
                onset(changedT),
                T_WAVE_HOLD_MICROS,
                largest(changedT).size(),
                limits.get(Limit.T_WAVE),
                evidence(text, rule(limits, Limit.T_WAVE), changedT, List.of()));
        return inContext(present, changedT, patient);
    }

    public static Observation stemi(StemiState state, Limits limits) {
        if (!(state instanceof StemiState.Met met)) {
            return Lacking.ABSENT;
        }
        if (met.confirmedMicros() - met.sinceMicros() < limits.micros(Limit.STEMI_HOLD)) {
            return Lacking.UNKNOWN;
        }
        StemiPattern pattern = met.pattern();
        String text = "suspected %s STEMI, J point %s"
                .formatted(
                        pattern.territory(),
                        amount(pattern.microvolts() < 0 ? "down" : "up", pattern.microvolts(), pattern.leads()));
        Evidence evidence = new Evidence(
                text,
                pattern.rule() + ", held for " + limits.text(Limit.STEMI_HOLD),
                pattern.leads(),
                pattern.reciprocalLeads(),
                pattern.microvolts(),
                pattern.territory(),
                pattern.notes());
        return new Present(
                Priority.HIGH,
                met.sinceMicros(),
                0,
                Math.abs(pattern.microvolts()),
                limits.get(Limit.ST_STEP),
                pattern.artery().isEmpty() ? evidence : evidence.withNote("likely artery: " + pattern.artery()));
    }

    private static Priority priorityOf(List<Shift> shifts, Limits limits) {
        boolean onlyRate = shifts.stream()
                .allMatch(shift ->
                        shift.deviation.cause() == Cause.RATE && shift.size() <= limits.get(Limit.ST_RATE_RELATED));
        return onlyRate ? Priority.LOW : Priority.MEDIUM;
    }

    /** Leads that cannot be measured hold an alarm open, and raise none. */
    private static Observation inContext(Present present, List<Shift> shifts, PatientContext patient) {
        if (shifts.stream().noneMatch(shift -> shift.deviation.trusted())) {
            return Lacking.UNKNOWN;
        }
        return patient.reasonToRaisePriority()
                .map(reason -> new Present(
                        present.priority().oneHigher(),
                        present.onsetMicros(),
                        present.holdMicros(),
                        present.size(),
                        present.step(),
                        present.evidence().withNote("priority raised: " + reason)))
                .orElse(present);
    }

    private static Evidence evidence(String change, String rule, List<Shift> shifts, List<Shift> reciprocal) {
        Shift largest = largest(shifts);
        float microvolts = largest.deviation.peakMicrovolts();
        return new Evidence(
                amount(change, microvolts, names(shifts)),
                rule,
                names(shifts),
                names(reciprocal),
                microvolts,
                LeadTerritories.facedBy(largest.lead),
                largest.deviation.cause() == Cause.RATE ? List.of("it follows the heart rate") : List.of());
    }

    /** Such as {@code ST up 0.41 mV in II, III}. It is built every second, and a formatter would take too long. */
    private static String amount(String change, float microvolts, List<String> leads) {
        int hundredths = Math.round(Math.abs(microvolts) / 10);
        return change + " " + BigDecimal.valueOf(hundredths, 2) + " mV in " + String.join(", ", leads);
    }

    private static String rule(Limits limits, Limit limit) {
        return limits.text(limit) + " from the patient's reference for " + limits.text(Limit.ST_HOLD);
    }

    private static Shift largest(List<Shift> shifts) {
        return Collections.max(shifts, Comparator.comparingDouble(Shift::size));
    }

    private static long onset(List<Shift> shifts) {
        return shifts.stream()
                .mapToLong(shift -> shift.deviation.sinceMicros())
                .min()
                .orElseThrow();
    }

    private static List<String> names(List<Shift> shifts) {
        return shifts.stream().map(Shift::lead).toList();
    }

    public void transfer(StateCodec codec) {
        stAlarmUntilMicros = codec.transfer(stAlarmUntilMicros);
        long atMicros = codec.transfer(status.atMicros());
        List<StStatus.Lead> leads = codec.transferList(
                status.leads(),
                () -> new StStatus.Lead("", Deviation.UNKNOWN, Deviation.UNKNOWN),
                lead -> new StStatus.Lead(
                        codec.transfer(lead.name()), transfer(codec, lead.st()), transfer(codec, lead.t())));
        if (codec.restoring()) {
            follow(new StStatus(atMicros, null, leads));
        }
        depressionWasReciprocal = codec.transfer(depressionWasReciprocal);
    }

    private static Deviation transfer(StateCodec codec, Deviation deviation) {
        return new Deviation(
                codec.transfer(deviation.microvolts()),
                codec.transfer(deviation.trusted()),
                codec.transfer(deviation.inEpisode()),
                codec.transfer(deviation.sinceMicros()),
                codec.transfer(deviation.peakMicrovolts()),
                codec.transfer(deviation.cause()));
    }
}
