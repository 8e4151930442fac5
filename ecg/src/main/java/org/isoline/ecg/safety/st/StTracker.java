package org.isoline.ecg.safety.st;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.ecg.episode.EpisodeRules;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.measurement.LeadMeasurement;
import org.isoline.ecg.safety.episodes.EpisodeMerger;
import org.isoline.ecg.safety.st.reference.LeadLevels;
import org.isoline.ecg.safety.st.reference.LeadReference;
import org.isoline.ecg.safety.st.reference.MeasurementPoints;
import org.isoline.ecg.safety.st.reference.PostureDetector;
import org.isoline.ecg.st.StListener;
import org.isoline.ecg.st.StStatus;
import org.isoline.ecg.st.Suspension;
import org.isoline.ecg.st.TrendPoint;
import org.isoline.ecg.state.StateCodec;
import org.jspecify.annotations.Nullable;

/**
 * The references and episodes of all leads. It holds no samples, so it outlives a stream, and the next may have another
 * rate or lead order.
 */
final class StTracker {
    private final EpisodeMerger stMerger = new EpisodeMerger(EpisodeKind.ST);
    private final EpisodeMerger tMerger = new EpisodeMerger(EpisodeKind.T);
    private final MeasurementPoints gauge = new MeasurementPoints();
    private List<String> names = List.of();
    private List<LeadTracker> leads = List.of();
    private boolean referenceReported;

    boolean watches(List<String> leadNames) {
        return names.equals(leadNames);
    }

    /** Keeps what is known of the leads that remain, and closes the episodes of the others. */
    void changeLeads(List<String> leadNames, StListener listener) {
        for (int lead = 0; lead < names.size(); lead++) {
            if (!leadNames.contains(names.get(lead))) {
                leads.get(lead).closeEpisodes(episode -> report(episode, listener));
            }
        }
        flush(listener);
        referenceReported &= names.containsAll(leadNames);
        leads = leadNames.stream()
                .map(name -> names.contains(name) ? leads.get(names.indexOf(name)) : new LeadTracker(name))
                .toList();
        names = leadNames;
    }

    /**
     * Holds an average of conducted beats against the references.
     *
     * @param held whether an alarm forbids the references to move
     */
    void accept(AveragedBeat average, EpisodeRules rules, boolean held, StListener listener) {
        Consumer<Episode> out = episode -> report(episode, listener);
        boolean free = !held && leads.stream().noneMatch(LeadTracker::inEpisode);

        gauge.follow(average, free && !deviating());
        @Nullable LeadLevels[] readings = read(average, free);
        if (free && PostureDetector.changed(references())) {
            leads.forEach(lead -> lead.turn(rules, out));
            flush(listener);
        }
        List<TrendPoint.Lead> levels = new ArrayList<>();
        for (int lead = 0; lead < leads.size(); lead++) {
            LeadTracker watch = leads.get(lead);
            LeadMeasurement measured = average.leads().get(lead);
            LeadLevels reading = readings[lead];
            if (reading == null) {
                levels.add(watch.skip());
            } else if (watch.reference().learnt()) {
                LeadLevels change = watch.judge(average.atMicros(), reading, rules, out);
                levels.add(level(lead, measured, change.st(), change.t()));
                if (free) {
                    watch.drift(reading);
                }
            } else {
                levels.add(level(lead, measured, Float.NaN, Float.NaN));
            }
        }
        flush(listener);
        conclude(average, levels, listener);
    }

    /** Another shape of beat has come to prevail. */
    void changeShape() {
        leads.forEach(lead -> lead.reference().changeShape());
    }

    private List<LeadReference> references() {
        return leads.stream().map(LeadTracker::reference).toList();
    }

    private @Nullable LeadLevels[] read(AveragedBeat average, boolean free) {
        @Nullable LeadLevels[] readings = new LeadLevels[leads.size()];
        for (int lead = 0; lead < readings.length; lead++) {
            LeadReference reference = leads.get(lead).reference();
            if (average.leads().get(lead).trusted()) {
                LeadLevels reading = gauge.read(average, lead);
                reference.observe(average.atMicros(), reading, free);
                readings[lead] = reading;
            } else {
                reference.skip();
            }
        }
        return readings;
    }

    private TrendPoint.Lead level(int lead, LeadMeasurement measured, float stChange, float tChange) {
        return new TrendPoint.Lead(names.get(lead), measured.st(), stChange, measured.j(), measured.t(), tChange);
    }

    private void conclude(AveragedBeat average, List<TrendPoint.Lead> levels, StListener listener) {
        Suspension suspension = null;
        if (levels.stream().allMatch(level -> Float.isNaN(level.stChange()))) {
            suspension =
                    levels.stream().allMatch(level -> Float.isNaN(level.st())) ? Suspension.NOISE : Suspension.LEARNING;
        } else if (!referenceReported) {
            referenceReported = true;
            listener.onReference(average);
        }
        float qrsMillis = suspension == Suspension.NOISE
                ? Float.NaN
                : average.boundaries().qrsMillis();
        float qtcMillis = suspension == Suspension.NOISE ? Float.NaN : average.qtcMillis();
        publish(
                new TrendPoint(
                        average.atMicros(), average.heartRate(), qrsMillis, qtcMillis, suspension, List.copyOf(levels)),
                listener);
    }

    void suspend(long atMicros, float heartRate, Suspension reason, StListener listener) {
        List<TrendPoint.Lead> levels = leads.stream().map(LeadTracker::skip).toList();
        publish(new TrendPoint(atMicros, heartRate, Float.NaN, Float.NaN, reason, levels), listener);
    }

    boolean deviating() {
        return leads.stream().anyMatch(LeadTracker::deviating);
    }

    void closeEpisodes(StListener listener) {
        leads.forEach(lead -> lead.closeEpisodes(episode -> report(episode, listener)));
        flush(listener);
    }

    void relearn(StListener listener) {
        closeEpisodes(listener);
        leads = names.stream().map(LeadTracker::new).toList();
        referenceReported = false;
        gauge.clear();
    }

    void transfer(StateCodec codec) {
        names = codec.transferList(names, () -> "", codec::transfer);
        if (codec.restoring()) {
            leads = names.stream().map(LeadTracker::new).toList();
        }
        leads.forEach(lead -> lead.transfer(codec));
        referenceReported = codec.transfer(referenceReported);
        gauge.transfer(codec);
        stMerger.transfer(codec);
        tMerger.transfer(codec);
    }

    private void publish(TrendPoint point, StListener listener) {
        Suspension suspension = point.suspension();
        listener.onTrend(point);
        listener.onStStatus(new StStatus(
                point.atMicros(),
                suspension,
                leads.stream().map(LeadTracker::status).toList()));
    }

    private void report(Episode episode, StListener listener) {
        listener.onEpisode(episode);
        (episode.kind() == EpisodeKind.ST ? stMerger : tMerger).accept(episode);
    }

    private void flush(StListener listener) {
        stMerger.flush(listener::onEpisode);
        tMerger.flush(listener::onEpisode);
    }
}
