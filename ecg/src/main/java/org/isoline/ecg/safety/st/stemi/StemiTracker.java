package org.isoline.ecg.safety.st.stemi;

import java.util.List;
import java.util.Optional;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.signal.StandardLead;
import org.isoline.ecg.snapshot.Fields;
import org.jspecify.annotations.Nullable;

/**
 * Follows the criteria from one averaged beat to the next. The numbers are design choices, from no standard and no fit.
 */
public final class StemiTracker {
    private static final long AVERAGE_MICROS = 10_000_000;
    /** A pattern that has lasted this long ends only below a share of the limits, so that it cannot flicker. */
    private static final long ESTABLISHED_MICROS = 60_000_000;

    private static final float RELEASE_SHARE = 0.8f;
    /** The model's score is smoothed over about three averages, so that one noisy beat decides nothing. */
    private static final float SCORE_GAIN = 0.3f;

    /** What an established pattern under the limits may lose of its score before it ends. */
    private static final float RELEASE_SCORE = 0.5f;

    /** A pattern that was stored without its likelihood was paged as high. */
    private static final StemiState.Met BLANK = new StemiState.Met(
            0, 0, new StemiPattern(List.of(), List.of(), 0, "", "", "", List.of()), Likelihood.ACUTE);

    private StemiState state = StemiState.NOT_MET;
    private float score = Float.NaN;

    /** Whether the model has scored the present pattern. */
    private boolean modelled;

    public StemiState state() {
        return state;
    }

    /** The pattern in words, once it has lasted a minute, unless a look-alike explains it. */
    public static Optional<String> establishedPattern(StemiState state) {
        if (!(state instanceof StemiState.Met met) || !established(met) || !met.suspected()) {
            return Optional.empty();
        }
        StemiPattern pattern = met.pattern();
        return Optional.of("ST shift in %s (%s): %s wall, likely artery %s"
                .formatted(String.join(", ", pattern.leads()), pattern.rule(), pattern.territory(), pattern.artery()));
    }

    private static boolean established(StemiState.Met met) {
        return met.confirmedMicros() - met.sinceMicros() >= ESTABLISHED_MICROS;
    }

    public void accept(AveragedBeat beat, PatientContext patient, AcuteInfarctionModel model) {
        StemiState.Met before = state instanceof StemiState.Met met ? met : null;
        boolean established = before != null && established(before);
        Optional<StemiReading> reading = read(beat, patient, model);
        modelled = (modelled && before != null) || !Float.isNaN(score);
        long now = beat.atMicros();
        if (reading.isPresent()) {
            long since = before == null ? now - AVERAGE_MICROS : Math.min(before.sinceMicros(), now);
            state = new StemiState.Met(since, now, reading.get().pattern(), likelihood(reading.get(), before));
        } else if (before == null || showsRecovery(beat, before.pattern(), established)) {
            state = StemiState.NOT_MET;
        }
    }

    private Optional<StemiReading> read(AveragedBeat beat, PatientContext patient, AcuteInfarctionModel model) {
        StemiState.Met held = state instanceof StemiState.Met present && established(present) ? present : null;
        Optional<StemiPattern> met = StemiCriteria.judge(beat, patient);
        if (met.isEmpty() && held != null) {
            met = StemiCriteria.judge(beat, patient, RELEASE_SHARE);
        }
        Optional<StemiPattern> pattern = met.or(() -> StemiCriteria.nearlyMet(beat, patient));
        float newest = pattern.map(found -> model.score(beat, found)).orElse(Float.NaN);
        score = Float.isNaN(score) ? newest : score + SCORE_GAIN * (newest - score);
        boolean wasAcute = held != null && held.likelihood() == Likelihood.ACUTE;
        // Leads that come off and blind the model do not end what it has established.
        boolean criteriaMet = met.isPresent() || (wasAcute && Float.isNaN(score));
        return pattern.flatMap(found -> StemiReading.of(found, criteriaMet, score + (wasAcute ? RELEASE_SCORE : 0)));
    }

    /** When lost leads blind the model, what it last said stands: an electrode that comes off is no infarction. */
    private Likelihood likelihood(StemiReading reading, StemiState.@Nullable Met before) {
        return before != null && Float.isNaN(score) && modelled ? before.likelihood() : reading.likelihood();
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
        score = fields.transfer("score", score);
        modelled = fields.transfer("modelled", modelled);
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
                        fields.strings("notes", pattern.notes())),
                fields.transfer("likelihood", met.likelihood()));
    }
}
