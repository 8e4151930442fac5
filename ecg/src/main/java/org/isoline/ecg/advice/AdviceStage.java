package org.isoline.ecg.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.isoline.ecg.advice.aihad.Aihad;
import org.isoline.ecg.advice.risk.RiskAssessment;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.diagnosis.Methods;
import org.isoline.ecg.diagnosis.Models;
import org.isoline.ecg.diagnosis.Opinion;
import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.infarction.TwelveLeadResult;
import org.isoline.ecg.ischemia.BeatLabel;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.safety.st.stemi.StemiCriteria;
import org.isoline.ecg.safety.st.stemi.StemiState;
import org.isoline.ecg.safety.st.stemi.StemiTracker;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.TrendPoint;
import org.isoline.ecg.state.StateCodec;
import org.jspecify.annotations.Nullable;

/**
 * Interprets one patient's measured beats: beat labels, the STEMI criteria, twelve-lead readings and the clinical
 * assessment. Feed it what a {@link org.isoline.ecg.monitor.BedMonitor} finds, in that order. It is not thread-safe.
 */
public final class AdviceStage {
    private final Methods methods;
    private final Models models;
    private final BeatLabels beatLabels;
    private final TwelveLeadReadings readings;
    private final Aihad aihad;
    private final StemiTracker stemi = new StemiTracker();
    private final RiskAssessment assessment = new RiskAssessment();
    private final ReadingSchedule twelveLeadSchedule = new ReadingSchedule();
    private final ReadingSchedule networkSchedule = new ReadingSchedule();
    private final ReadingSchedule mixtureSchedule = new ReadingSchedule();
    private final boolean[] episodeOpen = new boolean[EpisodeKind.values().length];
    private PatientContext context = PatientContext.UNKNOWN;
    private List<String> otherSigns = List.of();
    private boolean ischemicEpisode;
    /** The trend point and the episodes of a step follow its average in the same call, so this is not saved. */
    private @Nullable AveragedBeat average;

    public AdviceStage(Methods methods, Models models) {
        this.methods = methods;
        this.models = models;
        beatLabels =
                new BeatLabels(models.beatClassifier(methods.beatClassifier()).orElse(null));
        readings = new TwelveLeadReadings(models.twelveLead(), models.secondOpinions(methods.opinions()));
        aihad = new Aihad(methods.opinions().stream().anyMatch(Opinion::aihad));
    }

    public void startStream(SignalLayout layout, long startMicros) {
        aihad.startStream(layout, startMicros);
    }

    /** Takes raw samples, before the beats that they complete. */
    public void accept(SampleBlock block) {
        average = null;
        aihad.accept(block);
    }

    public void setContext(PatientContext patient, long nowMicros, Consumer<Finding> findings) {
        context = patient;
        assessment.updateRisk(nowMicros, patient, models.risk(), findings);
        assess(nowMicros, findings);
    }

    /** Null for a beat that is not classified. */
    public @Nullable BeatLabel onBeat(Beat beat, Complex single, Consumer<Finding> findings) {
        return beatLabels.label(beat, single, findings);
    }

    public void onAverage(AveragedBeat beat, Consumer<Finding> findings) {
        average = beat;
        stemi.accept(beat, context);
        readIfDue(beat, findings);
        if (methods.opinions().contains(Opinion.AIHAD_MIXTURE) && beat.origin() == AveragedBeat.Origin.CONDUCTED) {
            aihad.byMixture(beat, quiet(), methods.anomalyFalseAlarmRate())
                    .ifPresent(finding -> reportIfDue(mixtureSchedule, finding, findings));
        }
        assess(beat.atMicros(), findings);
    }

    /** The patient's reference has been learnt, or learnt anew. */
    public void onReference() {
        beatLabels.references().forget();
        aihad.relearn();
    }

    public void onTrend(TrendPoint point) {
        if (average != null && average.atMicros() == point.atMicros()) {
            beatLabels.references().accept(point, average);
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

    public StemiState stemi() {
        return stemi.state();
    }

    /** The default model's latest reading; empty until there has been a beat with all twelve leads. */
    public Optional<TwelveLeadResult> twelveLead() {
        return readings.latest();
    }

    public PatientContext context() {
        return context;
    }

    /** The beat classifier's name and version, or empty for none. */
    public String classifier() {
        return beatLabels.name();
    }

    /** The state can be restored under any methods and models. */
    public void transfer(StateCodec codec) {
        context = context.transfer(codec);
        otherSigns = codec.transferList(otherSigns, () -> "", codec::transfer);
        ischemicEpisode = codec.transfer(ischemicEpisode);
        codec.transfer(episodeOpen);
        stemi.transfer(codec);
        beatLabels.transfer(codec);
        readings.transfer(codec);
        aihad.transfer(codec);
        assessment.transfer(codec);
        twelveLeadSchedule.transfer(codec);
        networkSchedule.transfer(codec);
        mixtureSchedule.transfer(codec);
    }

    private void readIfDue(AveragedBeat beat, Consumer<Finding> findings) {
        boolean acute = ischemicEpisode || stemi.state() instanceof StemiState.Met;
        if (twelveLeadSchedule.due(beat.atMicros()) && readings.read(beat, acute, findings)) {
            twelveLeadSchedule.done(beat.atMicros());
            // Taken once a minute, so that a sign at its limit cannot flip the assessment every ten seconds.
            otherSigns = StemiCriteria.otherSigns(beat);
        }
        if (methods.opinions().contains(Opinion.AIHAD_NETWORK) && networkSchedule.due(beat.atMicros())) {
            aihad.byNetwork(beat, models.aihad()).ifPresent(finding -> reportIfDue(networkSchedule, finding, findings));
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
        return !(stemi.state() instanceof StemiState.Met);
    }

    private void assess(long atMicros, Consumer<Finding> findings) {
        List<String> signs = new ArrayList<>(otherSigns);
        if (ischemicEpisode) {
            signs.add("an ischemic ST episode is under way");
        }
        assessment.update(atMicros, context, new RiskAssessment.Ecg(stemi.establishedPattern(), signs), findings);
    }
}
