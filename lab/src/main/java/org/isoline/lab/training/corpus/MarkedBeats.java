package org.isoline.lab.training.corpus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.safety.beats.typing.ClassifiedBeat;
import org.isoline.ecg.safety.beats.typing.VentricularModel;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.recording.Recording;
import org.isoline.lab.scoring.BeatPairs;
import org.isoline.lab.scoring.ExpertRhythm;
import org.isoline.lab.scoring.Microvolts;
import org.isoline.lab.scoring.Patients;
import org.isoline.lab.scoring.RecordedNoise;
import org.isoline.recording.annotation.Annotation;
import org.isoline.recording.annotation.AnnotationFile;

/** A record whose beats the experts classed, which the engine types again for each model on trial. */
public final class MarkedBeats {
    /** The class of a beat that the experts did not mark. */
    private static final char UNMARKED = '-';

    private static final Set<String> FLUTTER = Set.of("VFL", "VF");
    private static final double[] NO_SIGNS = {};

    private final String dataSet;
    private final Path header;
    private final String patient;
    private final double[] seconds;
    private final char[] classes;
    private final List<ExpertRhythm> rhythms;

    /**
     * A beat that the engine found.
     *
     * @param marked the experts' AAMI class
     * @param signs empty if the beat was too plain to need the model
     */
    public record Beat(double seconds, BeatType type, char marked, double[] signs) {}

    private MarkedBeats(String dataSet, Path header) {
        this.dataSet = dataSet;
        this.header = header;
        try (Recording recording = Recording.open(header)) {
            patient = Patients.of(recording.name());
            List<Annotation> all = AnnotationFile.read(header.resolveSibling(recording.name() + ".atr"))
                    .annotations();
            List<Annotation> marks =
                    all.stream().filter(mark -> mark.beatClass().isPresent()).toList();
            rhythms = ExpertRhythm.of(all, recording.annotationRateHz(), recording.seconds());
            seconds = marks.stream()
                    .mapToDouble(mark -> mark.sample() / recording.annotationRateHz())
                    .toArray();
            classes = new char[marks.size()];
            for (int i = 0; i < classes.length; i++) {
                classes[i] = marks.get(i).beatClass().orElseThrow();
            }
        }
    }

    public static List<MarkedBeats> readAll(Corpora corpora, String dataSet) {
        return Engine.each(Corpora.files(corpora.folder(dataSet), ".hea"), header -> new MarkedBeats(dataSet, header));
    }

    public String dataSet() {
        return dataSet;
    }

    public String patient() {
        return patient;
    }

    /** How many beats of this class the experts marked from this time on. */
    public long count(char beatClass, double fromSeconds) {
        return IntStream.range(0, classes.length)
                .filter(i -> classes[i] == beatClass && seconds[i] >= fromSeconds)
                .count();
    }

    public List<Beat> asRecorded(VentricularModel model) {
        try (Recording recording = Recording.open(header)) {
            return typed(recording.layout(), recording.readMicrovolts(), model);
        }
    }

    /** Each lead alone, as three electrodes give it. */
    public List<Beat> inSingleLeads(VentricularModel model) {
        try (Recording recording = Recording.open(header)) {
            SignalLayout all = recording.layout();
            float[][] leads = recording.readMicrovolts();
            return IntStream.range(0, leads.length)
                    .mapToObj(lead -> typed(
                            new SignalLayout(all.sampleRateHz(), all.leads().subList(lead, lead + 1), List.of(1.0)),
                            new float[][] {leads[lead]},
                            model))
                    .flatMap(List::stream)
                    .toList();
        }
    }

    /** With bursts of electrode motion. */
    public List<Beat> inNoise(RecordedNoise motion, VentricularModel model) {
        try (Recording recording = Recording.open(header)) {
            float[][] leads = recording.readMicrovolts();
            double phase = new SplittableRandom(recording.name().hashCode()).nextDouble();
            motion.addBursts(leads, recording.layout().sampleRateHz(), phase, seconds, 0);
            return typed(recording.layout(), leads, model);
        }
    }

    /** The waves of flutter are not marked as beats, and count as unclassified ones. */
    private char classIfUnmarked(double at) {
        return FLUTTER.contains(ExpertRhythm.at(rhythms, at)) ? 'Q' : UNMARKED;
    }

    private List<Beat> typed(SignalLayout layout, float[][] microvolts, VentricularModel model) {
        double[][] asked = {NO_SIGNS};
        TypedBeats engine = new TypedBeats(
                new SignalLayout(layout.sampleRateHz(), layout.leads(), Collections.nCopies(microvolts.length, 1.0)),
                signs -> {
                    asked[0] = signs;
                    return model.logOdds(signs);
                });
        List<Beat> beats = new ArrayList<>();
        // The model is asked about a beat just before that beat is handed on.
        Consumer<ClassifiedBeat> collect = found -> {
            double at = found.beat().atMicros() / 1e6;
            beats.add(new Beat(at, found.beat().type(), classIfUnmarked(at), asked[0]));
            asked[0] = NO_SIGNS;
        };
        engine.accept(Microvolts.toBlock(microvolts), collect);
        engine.flush(collect);
        int[] partners =
                BeatPairs.of(seconds, beats.stream().mapToDouble(Beat::seconds).toArray());
        for (int i = 0; i < partners.length; i++) {
            if (partners[i] != BeatPairs.UNPAIRED) {
                Beat beat = beats.get(partners[i]);
                beats.set(partners[i], new Beat(beat.seconds(), beat.type(), classes[i], beat.signs()));
            }
        }
        return beats;
    }
}
