package org.isoline.ecg.safety.st.stemi;

import java.util.List;
import java.util.Optional;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.signal.StandardLead;
import org.isoline.ecg.snapshot.Fields;

/** Follows the criteria from one averaged beat to the next. */
public final class StemiTracker {
    private static final long AVERAGE_MICROS = 10_000_000;
    /** A pattern that has lasted this long ends only below a share of the limits, so that it cannot flicker. */
    private static final long ESTABLISHED_MICROS = 60_000_000;

    private static final float RELEASE_SHARE = 0.8f;
    private static final StemiState.Met BLANK =
            new StemiState.Met(0, 0, new StemiPattern(List.of(), List.of(), 0, "", "", "", List.of()));

    private StemiState state = StemiState.NOT_MET;

    public StemiState state() {
        return state;
    }

    /** The pattern in words, once it has lasted a minute. */
    public static Optional<String> establishedPattern(StemiState state) {
        if (!(state instanceof StemiState.Met met) || !established(met)) {
            return Optional.empty();
        }
        StemiPattern pattern = met.pattern();
        return Optional.of("ST shift in %s (%s): %s wall, likely artery %s"
                .formatted(String.join(", ", pattern.leads()), pattern.rule(), pattern.territory(), pattern.artery()));
    }

    private static boolean established(StemiState.Met met) {
        return met.confirmedMicros() - met.sinceMicros() >= ESTABLISHED_MICROS;
    }

    public void accept(AveragedBeat beat, PatientContext patient) {
        StemiState.Met before = state instanceof StemiState.Met met ? met : null;
        boolean established = before != null && established(before);
        Optional<StemiPattern> pattern = StemiCriteria.judge(beat, patient);
        if (pattern.isEmpty() && established) {
            pattern = StemiCriteria.judge(beat, patient, RELEASE_SHARE);
        }
        long now = beat.atMicros();
        if (pattern.isPresent()) {
            long since = before == null ? now - AVERAGE_MICROS : Math.min(before.sinceMicros(), now);
            state = new StemiState.Met(since, now, pattern.get());
        } else if (before == null || showsRecovery(beat, before.pattern(), established)) {
            state = StemiState.NOT_MET;
        }
    }

    /**
     * Losing sight of a lead is no recovery from an established pattern. A new one lapses, or two noisy averages
     * minutes apart would count as held.
     */
    private static boolean showsRecovery(AveragedBeat beat, StemiPattern pattern, boolean established) {
        StandardLeads view = new StandardLeads(beat);
        long seen = pattern.leads().stream()
                .flatMap(label -> StandardLead.labelled(label).stream())
                .filter(lead -> view.of(lead).trusted())
                .count();
        boolean judged = beat.origin() != AveragedBeat.Origin.VENTRICULAR
                && seen == pattern.leads().size();
        return judged || (!established && seen > 0);
    }

    public void transfer(Fields fields) {
        StemiState.Met met = fields.optional(
                "met", state instanceof StemiState.Met present ? present : null, () -> BLANK, StemiTracker::transfer);
        state = met == null ? StemiState.NOT_MET : met;
    }

    private static StemiState.Met transfer(StemiState.Met met, Fields fields) {
        StemiPattern pattern = met.pattern();
        return new StemiState.Met(
                fields.transfer("sinceMicros", met.sinceMicros()),
                fields.transfer("confirmedMicros", met.confirmedMicros()),
                new StemiPattern(
                        fields.strings("leads", pattern.leads()),
                        fields.strings("reciprocalLeads", pattern.reciprocalLeads()),
                        fields.transfer("microvolts", pattern.microvolts()),
                        fields.transfer("territory", pattern.territory()),
                        fields.transfer("artery", pattern.artery()),
                        fields.transfer("rule", pattern.rule()),
                        fields.strings("notes", pattern.notes())));
    }
}
