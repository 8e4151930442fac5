package org.isoline.ecg.safety.st;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.measurement.LeadMeasurement;
import org.isoline.ecg.safety.measure.MeasuredStep;
import org.isoline.ecg.safety.st.reference.LeadLevels;
import org.isoline.ecg.safety.st.reference.LeadReference;
import org.isoline.ecg.safety.st.reference.MeasurementPoints;
import org.isoline.ecg.safety.st.reference.PostureDetector;
import org.isoline.ecg.safety.st.stemi.StemiState;
import org.isoline.ecg.safety.st.stemi.StemiTracker;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.st.Suspension;
import org.isoline.ecg.st.TrendPoint;
import org.jspecify.annotations.Nullable;

/**
 * Holds each average against the patient's reference, and against the absolute criteria for infarction. It keeps no
 * samples, so it outlives a stream, and the next may have another rate or lead order.
 */
public final class StStage {
    private final MeasurementPoints points = new MeasurementPoints();
    private final StemiTracker stemi = new StemiTracker();
    private List<String> names = List.of();
    private List<LeadReference> references = List.of();
    private boolean referenceReported;

    /** Whether nothing forbids the references to move in this step. It is set and used within one call. */
    private boolean free;

    /** Keeps the references of the leads that remain. */
    public void setLeads(List<String> leads) {
        referenceReported &= names.containsAll(leads);
        references = leads.stream()
                .map(name -> names.contains(name) ? references.get(names.indexOf(name)) : new LeadReference())
                .toList();
        names = leads;
    }

    public void relearn() {
        references = names.stream().map(name -> new LeadReference()).toList();
        referenceReported = false;
        points.clear();
    }

    public void judgeStemi(AveragedBeat average, PatientContext patient) {
        stemi.accept(average, patient);
    }

    public StemiState stemi() {
        return stemi.state();
    }

    /**
     * Reads every lead of a step. Call {@link #conclude} once the episodes have taken the result.
     *
     * @param held whether an alarm forbids the references to move
     */
    public List<LeadChange> compare(MeasuredStep step, boolean held, OpenEpisodes episodes) {
        AveragedBeat average = step.conducted();
        if (average == null) {
            references.forEach(LeadReference::skip);
            return Collections.nCopies(names.size(), new LeadChange(null, null, false, false));
        }
        if (step.reshaped()) {
            references.forEach(LeadReference::changeShape);
        }
        free = !held && !episodes.any();
        points.follow(average, free && !episodes.deviating());
        @Nullable LeadLevels[] readings = read(average);
        boolean turned = free && PostureDetector.changed(references);
        List<LeadChange> changes = new ArrayList<>();
        for (int lead = 0; lead < readings.length; lead++) {
            LeadReference reference = references.get(lead);
            boolean stStepped = turned && !episodes.open(EpisodeKind.ST, lead) && reference.stepSt();
            boolean tStepped = turned && !episodes.open(EpisodeKind.T, lead) && reference.stepT();
            LeadLevels reading = readings[lead];
            LeadLevels change = reading != null && reference.learnt() ? reference.changeOf(reading) : null;
            changes.add(new LeadChange(reading, change, stStepped, tStepped));
        }
        return changes;
    }

    private @Nullable LeadLevels[] read(AveragedBeat average) {
        @Nullable LeadLevels[] readings = new LeadLevels[names.size()];
        for (int lead = 0; lead < readings.length; lead++) {
            if (average.leads().get(lead).trusted()) {
                LeadLevels reading = points.read(average, lead);
                references.get(lead).observe(average.atMicros(), reading, free);
                readings[lead] = reading;
            } else {
                references.get(lead).skip();
            }
        }
        return readings;
    }

    /** Lets the references drift as far as the episodes allow, and sums the step up. */
    public TrendPoint conclude(
            MeasuredStep step, List<LeadChange> changes, OpenEpisodes episodes, Consumer<AveragedBeat> onReference) {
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
            return new TrendPoint(step.atMicros(), average.heartRate(), Float.NaN, Float.NaN, Suspension.NOISE, levels);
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
        known.group("points", points::transfer);
        known.group("stemi", stemi::transfer);
    }
}
