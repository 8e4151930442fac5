package org.isoline.ecg.safety.st;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.measurement.LeadMeasurement;
import org.isoline.ecg.safety.measure.MeasuredStep;
import org.isoline.ecg.safety.st.electrodes.ElectrodeSwap;
import org.isoline.ecg.safety.st.electrodes.SwapTracker;
import org.isoline.ecg.safety.st.reference.LeadLevels;
import org.isoline.ecg.safety.st.reference.LeadReference;
import org.isoline.ecg.safety.st.reference.MeasurementPoints;
import org.isoline.ecg.safety.st.reference.PostureDetector;
import org.isoline.ecg.safety.st.shape.BeatOutline;
import org.isoline.ecg.safety.st.shape.ChangeReview;
import org.isoline.ecg.safety.st.shape.LeadReading;
import org.isoline.ecg.safety.st.shape.ShapeMemory;
import org.isoline.ecg.safety.st.shape.StConfirmation;
import org.isoline.ecg.safety.st.shape.TurnTracker;
import org.isoline.ecg.safety.st.stemi.AcuteInfarctionModel;
import org.isoline.ecg.safety.st.stemi.StemiState;
import org.isoline.ecg.safety.st.stemi.StemiTracker;
import org.isoline.ecg.safety.st.stemi.TurnGate;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.st.Suspension;
import org.isoline.ecg.st.TrendPoint;
import org.jspecify.annotations.Nullable;

/**
 * Holds each average against the patient's reference, and against the absolute criteria for infarction. It keeps no
 * samples, so it outlives a stream, and the next may have another rate or lead order. Numbers that name no source are
 * design choices, from no standard and no fit.
 */
public final class StStage {
    /** A reference is learnt from beats of one shape. Starting again up to this average still arms it within 60 s. */
    private static final int LAST_AVERAGE_TO_START_AGAIN = 4;

    /** A change of shape that moves the ST level by less is not worth recording. Set by inspection. */
    private static final float LEAST_SHAPE_STEP_MICROVOLTS = 30;

    /** Monitors need not detect a smaller QRS complex (IEC 60601-2-27), and beats that small align on their P waves. */
    private static final float LEAST_QRS_MICROVOLTS = 150;

    /** An elevation of this size is watched however small the QRS complex is. */
    private static final float ALWAYS_WATCHED_MICROVOLTS = 100;

    private final SwapTracker swaps = new SwapTracker();
    private final MeasurementPoints points = new MeasurementPoints();
    private final TurnTracker turns = new TurnTracker();
    private final StemiTracker stemi = new StemiTracker();
    private final TurnGate gate = new TurnGate();
    private ShapeMemory shapes = new ShapeMemory();
    private List<String> names = List.of();
    private List<LeadReference> references = List.of();
    private List<ChangeReview> reviews = List.of();
    private int learningAverages;
    private boolean referenceReported;

    /** Whether the patient has chest pain or a raised troponin. */
    private boolean atRisk;

    /** Whether nothing forbids the references to move in this step. It is set and used within one call. */
    private boolean free;

    /** Keeps the references of the leads that remain. */
    public void setLeads(List<String> leads) {
        referenceReported &= names.containsAll(leads);
        references = leads.stream()
                .map(name -> names.contains(name) ? references.get(names.indexOf(name)) : new LeadReference())
                .toList();
        reviews = leads.stream()
                .map(name -> names.contains(name) ? reviews.get(names.indexOf(name)) : new ChangeReview())
                .toList();
        shapes.setLeads(leads);
        names = leads;
    }

    /** Takes the beats to come for the patient's normal, and the wires to be on the right electrodes. */
    public void relearn() {
        swaps.relearn();
        learningAverages = 0;
        startLearning();
    }

    private void startLearning() {
        forget(lead -> true);
        shapes = new ShapeMemory();
        shapes.setLeads(names);
        points.clear();
    }

    private void forget(Predicate<String> leads) {
        List<String> all = names;
        setLeads(all.stream().filter(leads.negate()).toList());
        setLeads(all);
    }

    /** The step without the leads that swapped electrodes falsify. Nothing else may see those. */
    public MeasuredStep withholdSwapped(MeasuredStep step, OpenEpisodes episodes) {
        AveragedBeat average = step.average();
        if (average == null) {
            return step;
        }
        if (average.origin() != AveragedBeat.Origin.VENTRICULAR) {
            ElectrodeSwap earlier = swaps.accept(average, !episodes.any());
            if (!earlier.equals(ElectrodeSwap.NONE)) {
                forget(earlier::touches);
            }
        }
        return new MeasuredStep(
                step.atMicros(), step.heartRate(), swaps.withhold(average), step.suspension(), step.reshaped());
    }

    public void judgeStemi(AveragedBeat average, PatientContext patient, AcuteInfarctionModel model) {
        stemi.accept(average, patient, model);
        atRisk = patient.reasonToRaisePriority().isPresent();
    }

    /** A turn makes no pattern, unless the patient has chest pain or a raised troponin. */
    public StemiState stemi() {
        return atRisk ? stemi.state() : gate.pass(stemi.state());
    }

    /**
     * Reads every lead of a step. Call {@link #conclude} once the episodes have taken the result.
     *
     * @param held whether an alarm forbids the references to move
     */
    public List<LeadChange> compare(MeasuredStep step, boolean held, OpenEpisodes episodes) {
        AveragedBeat average = step.conducted();
        noteInterruption(step);
        if (average == null) {
            return skip();
        }
        if (step.reshaped()) {
            references.forEach(LeadReference::changeShape);
        }
        free = !held && !episodes.any();
        @Nullable LeadReading[] readings = read(average, free && !episodes.deviating());
        if (Arrays.stream(readings).allMatch(Objects::isNull) || tooSmall(readings)) {
            return skip();
        }
        if (references.stream().noneMatch(LeadReference::learnt)
                && ++learningAverages <= LAST_AVERAGE_TO_START_AGAIN
                && !shapes.resemblesPresent(readings)) {
            startLearning();
            readings = read(average, true);
        }
        float[] shapeSteps = followShape(average.atMicros(), readings);
        boolean turned = free && PostureDetector.changed(references);
        List<LeadChange> changes = new ArrayList<>();
        for (int lead = 0; lead < readings.length; lead++) {
            changes.add(change(lead, readings[lead], turned, shapeSteps[lead], episodes));
        }
        return changes;
    }

    private void noteInterruption(MeasuredStep step) {
        if (step.suspension() == Suspension.VENTRICULAR) {
            shapes.interrupt();
        }
        if (step.reshaped() || step.suspension() == Suspension.VENTRICULAR || step.suspension() == Suspension.PACED) {
            turns.interrupt();
        }
    }

    private List<LeadChange> skip() {
        references.forEach(LeadReference::skip);
        return Collections.nCopies(names.size(), LeadChange.UNREAD);
    }

    private @Nullable LeadReading[] read(AveragedBeat average, boolean pointsMayMove) {
        points.follow(average, pointsMayMove);
        @Nullable LeadReading[] readings = new LeadReading[names.size()];
        for (int lead = 0; lead < readings.length; lead++) {
            if (average.leads().get(lead).trusted()) {
                LeadLevels levels = points.read(average, lead);
                readings[lead] = new LeadReading(
                        levels, BeatOutline.of(average.complex(), lead, points.zero(average, lead), levels.st()));
            }
        }
        return readings;
    }

    private boolean tooSmall(@Nullable LeadReading[] readings) {
        for (int lead = 0; lead < readings.length; lead++) {
            LeadReading reading = readings[lead];
            if (reading != null
                    && (!references.get(lead).learnt()
                            || reading.levels().top() - reading.levels().bottom() >= LEAST_QRS_MICROVOLTS
                            || reading.levels().st() - references.get(lead).stLevel() >= ALWAYS_WATCHED_MICROVOLTS)) {
                return false;
            }
        }
        return true;
    }

    /** Shows each reference its reading as it would be in its own shape, and returns the ST steps that this took. */
    private float[] followShape(long atMicros, @Nullable LeadReading[] readings) {
        if (references.stream().noneMatch(reference -> reference.followsOn(atMicros))) {
            shapes.interrupt();
            turns.interrupt();
        }
        if (IntStream.range(0, readings.length)
                .anyMatch(
                        lead -> readings[lead] != null && !references.get(lead).learnt())) {
            // What a lead shows when it is first seen is no turn.
            turns.interrupt();
        }
        turns.accept(names, readings, shapes.distance(readings));
        float[] steps = shapes.accept(readings, references);
        for (int lead = 0; lead < readings.length; lead++) {
            LeadReading reading = readings[lead];
            if (reading == null) {
                references.get(lead).skip();
            } else {
                references.get(lead).observe(atMicros, shapes.corrected(lead, reading), free);
            }
        }
        return steps;
    }

    private LeadChange change(
            int lead, @Nullable LeadReading reading, boolean turned, float shapeStep, OpenEpisodes episodes) {
        if (reading == null) {
            return LeadChange.UNREAD;
        }
        LeadReference reference = references.get(lead);
        LeadLevels levels = shapes.corrected(lead, reading);
        if (!reference.learnt()) {
            return new LeadChange(levels, null, false, false, 0, LeadChange.UNREAD.confirmation());
        }
        boolean reshaped = Math.abs(shapeStep) >= LEAST_SHAPE_STEP_MICROVOLTS;
        if (reshaped) {
            reviews.get(lead).changeShape();
        }
        boolean inEpisode = episodes.open(EpisodeKind.ST, lead);
        boolean tOpen = episodes.open(EpisodeKind.T, lead);
        boolean stStepped = turned && !inEpisode && reference.stepSt();
        boolean tStepped = !tOpen && ((turned && reference.stepT()) || reshaped);
        LeadLevels change = reference.changeOf(levels);
        float st = ChangeReview.againstSecondZero(change.st(), reading, shapes, lead);
        // An excursion goes on through a change of shape that explains less of it than it leaves.
        stStepped |= reshaped && !inEpisode && Math.abs(st) < Math.abs(shapeStep);
        StConfirmation confirmation = reviews.get(lead).accept(st, reading, shapes, lead, inEpisode);
        return new LeadChange(levels, change.withSt(st), stStepped, tStepped, shapeStep, confirmation);
    }

    /** What the alarms need beside the episodes' status. */
    public StAssessment assess(List<LeadChange> changes) {
        return new StAssessment(changes.stream().map(LeadChange::confirmation).toList(), swaps.swap());
    }

    /** Lets the references drift as far as the episodes allow, and sums the step up. */
    public TrendPoint conclude(
            MeasuredStep step, List<LeadChange> changes, OpenEpisodes episodes, Consumer<AveragedBeat> onReference) {
        if (step.average() != null) {
            // Only an episode opens the gate after a swap, and paced beats make none.
            boolean swapped = step.conducted() != null && !swaps.swap().equals(ElectrodeSwap.NONE);
            gate.follow(stemi.state(), (turns.turned() || swapped) && !episodes.any());
        }
        AveragedBeat average = step.conducted();
        List<TrendPoint.Lead> levels = IntStream.range(0, names.size())
                .mapToObj(lead -> level(lead, average, changes.get(lead)))
                .toList();
        if (average == null) {
            return new TrendPoint(step.atMicros(), step.heartRate(), Float.NaN, Float.NaN, step.suspension(), levels);
        }
        if (free) {
            drift(changes, episodes);
        }
        if (levels.stream().allMatch(level -> Float.isNaN(level.st()) && Float.isNaN(level.stChange()))) {
            return new TrendPoint(
                    step.atMicros(), average.heartRate(), Float.NaN, Float.NaN, whyUnread(average), levels);
        }
        boolean learning = levels.stream().allMatch(level -> Float.isNaN(level.stChange()));
        if (!learning && !referenceReported) {
            referenceReported = true;
            onReference.accept(average);
        }
        return new TrendPoint(
                step.atMicros(),
                average.heartRate(),
                average.boundaries().qrsMillis(),
                average.qtcMillis(),
                learning ? Suspension.LEARNING : null,
                levels);
    }

    private Suspension whyUnread(AveragedBeat average) {
        if (average.leads().stream().anyMatch(LeadMeasurement::trusted)) {
            return Suspension.LOW_VOLTAGE;
        }
        return names.stream().allMatch(swaps.swap()::touches) ? Suspension.ELECTRODES_SWAPPED : Suspension.NOISE;
    }

    private void drift(List<LeadChange> changes, OpenEpisodes episodes) {
        for (int lead = 0; lead < changes.size(); lead++) {
            LeadLevels reading = changes.get(lead).reading();
            if (reading != null && changes.get(lead).change() != null) {
                references
                        .get(lead)
                        .drift(reading, episodes.freedom(EpisodeKind.ST, lead), episodes.freedom(EpisodeKind.T, lead));
            }
        }
    }

    private TrendPoint.Lead level(int lead, @Nullable AveragedBeat average, LeadChange compared) {
        if (average == null || compared.reading() == null) {
            return new TrendPoint.Lead(names.get(lead), Float.NaN, Float.NaN, Float.NaN, Float.NaN, Float.NaN);
        }
        LeadMeasurement measured = average.leads().get(lead);
        LeadLevels change = compared.change();
        return new TrendPoint.Lead(
                names.get(lead),
                measured.st(),
                change == null ? Float.NaN : change.st(),
                measured.j(),
                measured.t(),
                change == null ? Float.NaN : change.t());
    }

    public void transfer(Fields known) {
        setLeads(known.strings("leads", names));
        known.group("references", group -> {
            for (int lead = 0; lead < names.size(); lead++) {
                group.group(names.get(lead), references.get(lead)::transfer);
            }
        });
        referenceReported = known.transfer("referenceReported", referenceReported);
        known.group("reviews", group -> {
            for (int lead = 0; lead < names.size(); lead++) {
                group.group(names.get(lead), reviews.get(lead)::transfer);
            }
        });
        learningAverages = known.transfer("learningAverages", learningAverages);
        known.group("shapes", shapes::transfer);
        known.group("turns", turns::transfer);
        known.group("gate", gate::transfer);
        atRisk = known.transfer("atRisk", atRisk);
        known.group("swaps", swaps::transfer);
        known.group("points", points::transfer);
        known.group("stemi", stemi::transfer);
    }
}
