package org.isoline.ecg.safety.st;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.episode.EpisodeRules;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.measurement.LeadMeasurement;
import org.isoline.ecg.quality.LeadState;
import org.isoline.ecg.rhythm.AtrialRhythm;
import org.isoline.ecg.rhythm.AtrialStatus;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.rhythm.RhythmFindings;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.alarms.AlarmStage;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.episodes.EpisodeStage;
import org.isoline.ecg.safety.measure.BeatMeasurer;
import org.isoline.ecg.safety.measure.MeasuredStep;
import org.isoline.ecg.safety.measure.Sketch;
import org.isoline.ecg.safety.st.stemi.StemiState;
import org.isoline.ecg.st.StStatus;
import org.isoline.ecg.st.TrendPoint;

/** Plays drawn averages of one lead through the ST stages and the alarms. Hours would take too long as samples. */
final class DrawnStay {
    final StResults found = new StResults();
    final List<AlarmEvent> alarms = new ArrayList<>();
    long nowMicros;
    float heartRate = 80;
    boolean learningHeld;
    StemiState stemi = StemiState.NOT_MET;
    AtrialRhythm atrial = AtrialRhythm.SINUS;

    private final StStage st = new StStage();
    private final EpisodeStage episodes = new EpisodeStage();
    private final AlarmStage alarmStage = new AlarmStage("stay");

    DrawnStay() {
        st.setLeads(List.of("V4"));
        episodes.setLeads(List.of("V4"), found::onEpisode);
    }

    DrawnStay hold(Duration length, Sketch sketch) {
        return play(length, along -> sketch);
    }

    /** The course is given how far along it is, from 0 to 1. */
    DrawnStay play(Duration length, DoubleFunction<Sketch> course) {
        long steps = length.toSeconds() / 10;
        for (int step = 1; step <= steps; step++) {
            nowMicros += MeasuredStep.MICROS;
            accept(course.apply((double) step / steps).complex());
        }
        return this;
    }

    /** The events that ring a pager. */
    List<AlarmEvent> pages() {
        return alarms.stream()
                .filter(event -> event.kind() == AlarmEvent.Kind.RAISED || event.kind() == AlarmEvent.Kind.ESCALATED)
                .filter(event -> event.priority() != Priority.LOW)
                .toList();
    }

    private void accept(Complex beat) {
        float rrMillis = 60_000 / heartRate;
        List<LeadMeasurement> leads = List.of(BeatMeasurer.measure(beat, Sketch.BOUNDARIES, rrMillis, 0));
        AveragedBeat average = new AveragedBeat(
                nowMicros, 12, AveragedBeat.Origin.CONDUCTED, rrMillis, beat, Sketch.BOUNDARIES, leads);
        MeasuredStep measured = new MeasuredStep(nowMicros, heartRate, average, null, false);
        List<LeadChange> changes = st.compare(measured, learningHeld, episodes);
        episodes.accept(nowMicros, changes, EpisodeRules.DEFAULT, found::onEpisode);
        TrendPoint point = st.conclude(measured, changes, episodes, found::onReference);
        found.onTrend(point);
        StStatus status = episodes.status(point);
        alarmStage.follow(status, st.assess(changes));
        RhythmStatus rhythm = new RhythmStatus(
                nowMicros,
                heartRate,
                Rhythm.BEATING,
                0,
                false,
                List.of(new RhythmStatus.Lead("V4", LeadState.GOOD, 0)),
                new AtrialStatus(atrial, 0, 0, null, 0, false),
                RhythmFindings.NONE);
        alarmStage.decide(rhythm, stemi, PatientContext.UNKNOWN, event -> {
            if (event.condition().definition().group() == Group.ST) {
                alarms.add(event);
            }
        });
    }
}
