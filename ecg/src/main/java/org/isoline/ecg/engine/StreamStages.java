package org.isoline.ecg.engine;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.isoline.ecg.monitor.AnalysisSettings;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.safety.beats.BeatStage;
import org.isoline.ecg.safety.filter.FilterStage;
import org.isoline.ecg.safety.measure.MeasureStage;
import org.isoline.ecg.safety.rhythm.RhythmStage;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.snapshot.SignalFields;
import org.isoline.ecg.snapshot.StreamStage;

/** The stages that work on one stream's samples. They share the filter's history, so they are made and saved together. */
record StreamStages(
        SampleStream stream, FilterStage filter, BeatStage beats, RhythmStage rhythm, MeasureStage measure) {
    static final String FILTER = "filter";
    static final String BEATS = "beats";
    static final String RHYTHM = "rhythm";
    static final String MEASURE = "measure";

    /** Stages from a snapshot, with the names of those whose working state had to start anew. */
    record Restored(StreamStages stages, Set<String> restarted) {}

    static StreamStages of(SampleStream stream, AnalysisSettings settings) {
        SignalLayout layout = stream.layout();
        FilterStage filter = new FilterStage(layout, stream.startMicros());
        return new StreamStages(
                stream,
                filter,
                new BeatStage(filter, layout.leads().size(), settings.qrsMethod()),
                new RhythmStage(layout, stream.startMicros(), filter),
                new MeasureStage(filter.conditioner().history()));
    }

    /** The stages for the next stream. What was learnt of the beats is kept while the leads are the same. */
    StreamStages followedBy(SampleStream next, AnalysisSettings settings) {
        StreamStages stages = of(next, settings);
        if (next.layout().leads().equals(stream.layout().leads())) {
            stages.beats.transfer(Fields.of(beats::transfer));
            stages.rhythm.transfer(Fields.of(rhythm::transfer));
        }
        return stages;
    }

    /** Throws {@link IllegalStateException} if what is known of the patient cannot be read. */
    static Restored restore(Fields fields, AnalysisSettings settings) {
        SampleStream stream = fields.value("stream", SampleStream.NONE, SignalFields::stream);
        Set<String> restarted = new HashSet<>();
        StreamStages stages = of(stream, settings);
        stages.transfer(fields, restarted);
        if (!restarted.isEmpty()) {
            // A section may have been read in part. The beats that wait for a class lie in the filter's history.
            if (restarted.contains(FILTER) || restarted.contains(BEATS)) {
                restarted.addAll(List.of(FILTER, BEATS));
            }
            stages = of(stream, settings);
            stages.transfer(fields, restarted);
        }
        return new Restored(stages, restarted);
    }

    /** Differs between releases and settings that cannot read each other's working state. */
    int workingRevision(AnalysisSettings settings) {
        return List.of(
                        settings.qrsMethod().name(),
                        filter.workingVersion(),
                        beats.workingVersion(),
                        rhythm.workingVersion())
                .hashCode();
    }

    void save(Fields fields) {
        fields.value("stream", stream, SignalFields::stream);
        transfer(fields, new HashSet<>());
    }

    private void transfer(Fields fields, Set<String> restarted) {
        transfer(fields, FILTER, filter, restarted);
        transfer(fields, BEATS, beats, restarted);
        transfer(fields, RHYTHM, rhythm, restarted);
        transfer(fields, MEASURE, measure, restarted);
    }

    private static void transfer(Fields fields, String name, StreamStage stage, Set<String> restarted) {
        fields.group(name, section -> {
            stage.transfer(section);
            if (!restarted.contains(name)
                    && !section.working("working", stage.workingVersion(), stage::transferWorking)) {
                restarted.add(name);
            }
        });
    }
}
