package org.isoline.ecg.advice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.isoline.ecg.advice.aihad.Aihad;
import org.isoline.ecg.advice.infarction.TwelveLeadModel;
import org.isoline.ecg.advice.risk.RiskAssessment;
import org.isoline.ecg.advice.risk.RiskModel;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.diagnosis.Methods;
import org.isoline.ecg.diagnosis.Models;
import org.isoline.ecg.diagnosis.Opinion;
import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.infarction.FewLeadsResult;
import org.isoline.ecg.infarction.TwelveLeadResult;
import org.isoline.ecg.ischemia.BeatLabel;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.measurement.LeadMeasurement;
import org.isoline.ecg.safety.st.stemi.StemiCriteria;
import org.isoline.ecg.safety.st.stemi.StemiState;
import org.isoline.ecg.safety.st.stemi.StemiTracker;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.TrendPoint;
import org.jspecify.annotations.Nullable;

/**
 * Interprets one patient's measured beats: beat labels, infarction readings and the clinical assessment. It gives
 * findings and never an alarm. A method that throws costs its own finding, and is reported once a minute.
 */
public final class AdviceStage {
    private static final String BEAT_LABELS = "beat labels";

    /** So many beats with none to average make a single one worth reading. */
    private static final int UNAVERAGED_BEATS = 8;

    private static final int NEVER_READ_ALONE = -1;

    private final Methods methods;
    private final Models models;
    private final BeatLabels beatLabels;
    private final TwelveLeadReadings readings;
    private final FewLeadsReadings fewLeads;
    private final Aihad aihad;
    private final AdviceFailures failures = new AdviceFailures();
    private final RiskAssessment assessment = new RiskAssessment();
    private final ReadingSchedule twelveLeadSchedule = new ReadingSchedule();
    private final ReadingSchedule networkSchedule = new ReadingSchedule();
    private final ReadingSchedule mixtureSchedule = new ReadingSchedule();
    private final boolean[] episodeOpen = new boolean[EpisodeKind.values().length];
    private PatientContext context = PatientContext.UNKNOWN;
    private StemiState stemi = StemiState.NOT_MET;
    private List<String> otherSigns = List.of();
    private boolean ischemicEpisode;
    private int unaveragedBeats;
    private boolean postponed;
    /** The trend point and the episodes of a step follow its average in the same call, so this is not saved. */
    private @Nullable AveragedBeat average;

    public AdviceStage(Methods methods, Models models) {
        this.methods = methods;
        this.models = models;
        beatLabels =
                new BeatLabels(models.beatClassifier(methods.beatClassifier()).orElse(null));
        readings = new TwelveLeadReadings(models.twelveLead(), models.secondOpinions(methods.opinions()));
        fewLeads = new FewLeadsReadings(models.fewLeads());
        aihad = new Aihad(methods.opinions().stream().anyMatch(Opinion::aihad));
    }

    public void startStream(SignalLayout layout, long startMicros) {
        failures.contain("aihad", () -> aihad.startStream(layout, startMicros));
    }

    /** Takes raw samples, before the beats that they complete. */
    public void accept(SampleBlock block) {
        average = null;
        failures.contain("aihad", () -> aihad.accept(block));
    }

    /** Takes what the safety path knows, without drawing conclusions from it. */
    public void follow(PatientContext patient, StemiState criteria) {
        context = patient;
        stemi = criteria;
    }

    /** A reading that falls due meanwhile is made afterwards, unless the patient may be having an infarction. */
    public void postponeReadings(boolean postponed) {
        this.postponed = postponed;
    }

    /** The health record has changed. */
    public void onContext(long nowMicros, Consumer<Finding> findings) {
        failures.contain(
                RiskModel.NAME, findings, out -> assessment.updateRisk(nowMicros, context, models.risk(), out));
        assess(nowMicros, findings);
    }

    /** Null for a beat that is not classified. */
    public @Nullable BeatLabel onBeat(Beat beat, Complex single, Consumer<Finding> findings) {
        readIfNeverAveraged(beat, single, findings);
        @Nullable BeatLabel[] label = {null};
        failures.contain(BEAT_LABELS, findings, out -> label[0] = beatLabels.label(beat, single, out));
        return label[0];
    }

    public void onAverage(AveragedBeat beat, Consumer<Finding> findings) {
        average = beat;
        readIfDue(beat, findings);
        if (methods.opinions().contains(Opinion.AIHAD_MIXTURE) && beat.origin() == AveragedBeat.Origin.CONDUCTED) {
            failures.contain(
                    Aihad.MIXTURE,
                    findings,
                    out -> aihad.byMixture(beat, quiet(), methods.anomalyFalseAlarmRate())
                            .ifPresent(finding -> reportIfDue(mixtureSchedule, finding, out)));
        }
        assess(beat.atMicros(), findings);
        failures.report(beat.atMicros(), findings);
    }

    /** The patient's reference has been learnt, or learnt anew. */
    public void onReference() {
        beatLabels.references().forget();
        aihad.relearn();
    }

    public void onTrend(TrendPoint point) {
        AveragedBeat beat = average;
        if (beat != null && beat.atMicros() == point.atMicros()) {
            failures.contain(BEAT_LABELS, () -> beatLabels.references().accept(point, beat));
        }
    }

    public void onEpisode(Episode episode, Consumer<Finding> findings) {
        if (episode.lead() != null) {
            return;
        }
        episodeOpen[episode.kind().ordinal()] = episode.open();
        if (episode.kind() == EpisodeKind.ST) {
            ischemicEpisode = episode.open() && episode.cause() == Cause.ISCHEMIA;
        }
        AveragedBeat beat = average;
        if (episode.open() && beat != null) {
            List.of(twelveLeadSchedule, networkSchedule, mixtureSchedule)
                    .forEach(schedule -> schedule.hasten(beat.atMicros()));
            readIfDue(beat, findings);
            assess(beat.atMicros(), findings);
        }
    }

    /** The default model's latest reading; empty until there has been a beat with all twelve leads. */
    public Optional<TwelveLeadResult> twelveLead() {
        return readings.latest();
    }

    /** The latest reading of a stream that lacks some of the twelve leads. */
    public Optional<FewLeadsResult> fewLeads() {
        return fewLeads.latest();
    }

    /** The beat classifier's name and version, or empty for none. */
    public String classifier() {
        return beatLabels.name();
    }

    /** The state can be restored under any methods and models. */
    public void transferContained(Fields parent) {
        failures.contain("its saved state", () -> parent.group("advice", this::transfer));
    }

    private void transfer(Fields fields) {
        unaveragedBeats = fields.transfer("unaveragedBeats", unaveragedBeats);
        otherSigns = fields.strings("otherSigns", otherSigns);
        ischemicEpisode = fields.transfer("ischemicEpisode", ischemicEpisode);
        for (EpisodeKind kind : EpisodeKind.values()) {
            episodeOpen[kind.ordinal()] = fields.transfer("open" + kind, episodeOpen[kind.ordinal()]);
        }
        fields.group("failures", failures::transfer);
        fields.group("beatLabels", beatLabels::transfer);
        fields.group("readings", readings::transfer);
        fields.group("fewLeads", fewLeads::transfer);
        fields.group("aihad", aihad::transfer);
        fields.group("assessment", assessment::transfer);
        fields.group("twelveLeadSchedule", twelveLeadSchedule::transfer);
        fields.group("networkSchedule", networkSchedule::transfer);
        fields.group("mixtureSchedule", mixtureSchedule::transfer);
    }

    /** A patient who arrives in a wide tachycardia has no beats to average, so one beat gives the first reading. */
    private void readIfNeverAveraged(Beat beat, Complex single, Consumer<Finding> findings) {
        if (beat.dominant()) {
            unaveragedBeats = NEVER_READ_ALONE;
        } else if (unaveragedBeats != NEVER_READ_ALONE
                && ++unaveragedBeats >= UNAVERAGED_BEATS
                && beat.rrMillis() > 0) {
            AveragedBeat alone = new AveragedBeat(
                    beat.atMicros(),
                    1,
                    beat.paced() ? AveragedBeat.Origin.PACED : AveragedBeat.Origin.VENTRICULAR,
                    beat.rrMillis(),
                    single,
                    beat.boundaries(),
                    Collections.nCopies(single.leads().size(), LeadMeasurement.WITHHELD));
            failures.contain(TwelveLeadModel.NAME, findings, out -> {
                if (readings.read(alone, false, out) || fewLeads.read(alone, false, out)) {
                    unaveragedBeats = NEVER_READ_ALONE;
                }
            });
        }
    }

    private void readIfDue(AveragedBeat beat, Consumer<Finding> findings) {
        boolean acute = ischemicEpisode || stemi.suspected();
        if (postponed && !acute) {
            return;
        }
        failures.contain(TwelveLeadModel.NAME, findings, out -> {
            if (twelveLeadSchedule.due(beat.atMicros())
                    && (readings.read(beat, acute, out) || fewLeads.read(beat, acute, out))) {
                twelveLeadSchedule.done(beat.atMicros());
                // Taken once a minute, so that a sign at its limit cannot flip the assessment every ten seconds.
                otherSigns = StemiCriteria.otherSigns(beat);
            }
        });
        if (methods.opinions().contains(Opinion.AIHAD_NETWORK) && networkSchedule.due(beat.atMicros())) {
            failures.contain(
                    Aihad.NETWORK,
                    findings,
                    out -> aihad.byNetwork(beat, models.aihad())
                            .ifPresent(finding -> reportIfDue(networkSchedule, finding, out)));
        }
    }

    private static void reportIfDue(ReadingSchedule schedule, Finding finding, Consumer<Finding> findings) {
        if (schedule.due(finding.atMicros())) {
            schedule.done(finding.atMicros());
            findings.accept(finding);
        }
    }

    private boolean quiet() {
        for (boolean open : episodeOpen) {
            if (open) {
                return false;
            }
        }
        return !stemi.suspected();
    }

    private void assess(long atMicros, Consumer<Finding> findings) {
        List<String> signs = new ArrayList<>(otherSigns);
        if (ischemicEpisode) {
            signs.add("an ischemic ST episode is under way");
        }
        failures.contain(
                "assessment",
                findings,
                out -> assessment.update(
                        atMicros, context, new RiskAssessment.Ecg(StemiTracker.establishedPattern(stemi), signs), out));
    }
}
