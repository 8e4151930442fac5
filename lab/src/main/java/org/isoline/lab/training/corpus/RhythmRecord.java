package org.isoline.lab.training.corpus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isoline.ecg.safety.rhythm.atrial.AtrialBeat;
import org.isoline.ingest.recording.Recording;
import org.isoline.lab.scoring.AfEpisodes;
import org.isoline.lab.scoring.BeatPairs;
import org.isoline.lab.scoring.ExpertRhythm;
import org.isoline.lab.scoring.HandheldLabels;
import org.isoline.lab.scoring.Patients;
import org.isoline.lab.scoring.Span;
import org.isoline.recording.annotation.Annotation;
import org.isoline.recording.annotation.AnnotationFile;

/**
 * A recording's beats as the atrial stage sees them, with what the experts said.
 *
 * @param classes the AAMI class of each beat, or {@link #UNMARKED}
 * @param rhythms empty where the experts marked none
 */
public record RhythmRecord(
        Source source,
        String patient,
        double seconds,
        List<AtrialBeat> beats,
        String classes,
        List<ExpertRhythm> rhythms) {
    public static final char UNMARKED = '-';

    /** The data sets, by the names of their folders. */
    public enum Source {
        /** One label for each recording. Its patients are not known, so each recording counts as one. */
        HANDHELD("handheld"),
        /** Only the times of its beats are used. */
        AFDB("afdb"),
        MITDB("mitdb"),
        /** It marks no rhythms, though some of its patients are in fibrillation. */
        SVDB("svdb"),
        EDB("edb");

        private final String folder;

        Source(String folder) {
            this.folder = folder;
        }

        public String folder() {
            return folder;
        }
    }

    public static List<RhythmRecord> readAll(Corpora corpora, Source source) {
        Path folder = corpora.folder(source.folder);
        return switch (source) {
            case HANDHELD ->
                Engine.each(
                        List.copyOf(HandheldLabels.read(folder).entrySet()),
                        labelled -> handheld(labelled.getKey(), labelled.getValue()));
            case AFDB -> Engine.each(Corpora.files(folder, ".qrs"), RhythmRecord::beatTimes);
            default -> Engine.each(Corpora.files(folder, ".hea"), header -> holter(source, header));
        };
    }

    private static RhythmRecord handheld(Path header, String label) {
        try (Recording recording = Recording.open(header)) {
            List<AtrialBeat> beats = beatsOf(recording);
            String name = label.equals(HandheldLabels.FIBRILLATION) ? ExpertRhythm.ATRIAL_FIBRILLATION : label;
            return new RhythmRecord(
                    Source.HANDHELD,
                    recording.name(),
                    recording.seconds(),
                    beats,
                    String.valueOf(UNMARKED).repeat(beats.size()),
                    List.of(new ExpertRhythm(name, new Span(0, recording.seconds(), List.of()))));
        }
    }

    private static RhythmRecord holter(Source source, Path header) {
        try (Recording recording = Recording.open(header)) {
            double rateHz = recording.annotationRateHz();
            List<Annotation> marks = marks(header, "atr");
            List<Annotation> marked =
                    marks.stream().filter(mark -> mark.beatClass().isPresent()).toList();
            List<AtrialBeat> beats = beatsOf(recording);
            int[] partners = BeatPairs.of(
                    marked.stream().mapToDouble(mark -> mark.sample() / rateHz).toArray(),
                    beats.stream().mapToDouble(beat -> beat.atMicros() / 1e6).toArray());
            char[] classes = new char[beats.size()];
            Arrays.fill(classes, UNMARKED);
            for (int i = 0; i < partners.length; i++) {
                if (partners[i] != BeatPairs.UNPAIRED) {
                    classes[partners[i]] = marked.get(i).beatClass().orElseThrow();
                }
            }
            return new RhythmRecord(
                    source,
                    Patients.of(recording.name()),
                    recording.seconds(),
                    beats,
                    new String(classes),
                    source == Source.SVDB ? List.of() : ExpertRhythm.of(marks, rateHz, recording.seconds()));
        }
    }

    private static RhythmRecord beatTimes(Path file) {
        List<AtrialBeat> beats = AfEpisodes.beatsAt(AnnotationFile.read(file).annotations(), AfEpisodes.AFDB_RATE_HZ);
        double last = beats.isEmpty() ? 0 : beats.get(beats.size() - 1).atMicros() / 1e6;
        return new RhythmRecord(
                Source.AFDB,
                stem(file),
                last,
                beats,
                String.valueOf(UNMARKED).repeat(beats.size()),
                ExpertRhythm.of(marks(file, "atr"), AfEpisodes.AFDB_RATE_HZ, last));
    }

    private static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    }

    private static List<Annotation> marks(Path beside, String annotator) {
        return AnnotationFile.read(beside.resolveSibling(stem(beside) + "." + annotator))
                .annotations();
    }

    private static List<AtrialBeat> beatsOf(Recording recording) {
        List<AtrialBeat> beats = new ArrayList<>();
        Engine.run(recording, new Engine.Listener() {
            @Override
            public void onAtrialBeat(AtrialBeat beat) {
                beats.add(beat);
            }
        });
        return beats;
    }
}
