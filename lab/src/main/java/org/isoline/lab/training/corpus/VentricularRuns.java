package org.isoline.lab.training.corpus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isoline.ecg.rhythm.RhythmRules;
import org.isoline.ecg.safety.beats.typing.ClassifiedBeat;
import org.isoline.ecg.safety.beats.typing.VentricularModel;
import org.isoline.ecg.safety.rhythm.RunCandidate;
import org.isoline.ingest.recording.Recording;
import org.isoline.lab.scoring.ExpertRhythm;
import org.isoline.lab.scoring.Patients;
import org.isoline.lab.training.learner.Samples;
import org.isoline.recording.annotation.Annotation;
import org.isoline.recording.annotation.AnnotationFile;

/** The runs of five beats that the engine suspects, labelled by what the experts said of that stretch. */
public final class VentricularRuns {
    /** A long tachycardia must not outweigh other patients, nor a single run count for nothing. */
    private static final int MOST_OF_A_RECORD = 10;

    private static final int FEWEST_OF_A_RECORD = 4;

    /** The Challenge's alarms sounded at 300 s, for an event in the 10 s before. */
    private static final double ALARM_FROM_SECONDS = 288;

    private static final double ALARM_TO_SECONDS = 303;
    /** EC57's window for matching beats. */
    private static final double MATCH_SECONDS = 0.15;

    private static final int MOST_BEATS_OF_A_FALSE_RUN = 2;
    private static final Set<String> VENTRICULAR_RHYTHMS = Set.of("VT", "VFL", "VF", "VFIB");

    private record Run(double start, double end, double[] features) {}

    private VentricularRuns() {}

    /** From the folders {@code icu}, {@code cudb}, {@code vfdb}, {@code mitdb} and {@code svdb}. */
    public static Samples read(Corpora corpora, List<String> dataSets) {
        List<Path> headers = dataSets.stream()
                .flatMap(set -> Corpora.files(corpora.folder(set), ".hea").stream())
                .toList();
        return new Samples(Engine.each(headers, VentricularRuns::examples).stream()
                .flatMap(List::stream)
                .toList());
    }

    private static List<Samples.Row> examples(Path header) {
        try (Recording recording = Recording.open(header)) {
            Path marks = header.resolveSibling(recording.name() + ".atr");
            Function<Run, Optional<Boolean>> label =
                    recording.comments().stream().anyMatch(line -> line.contains(" alarm"))
                            ? run -> byAlarm(run, String.join(" ", recording.comments()))
                            : byMarks(AnnotationFile.read(marks).annotations(), recording);
            List<Run> runs = runsOf(recording);
            return Stream.of(true, false)
                    .flatMap(real -> spread(runs.stream()
                                    .filter(run -> label.apply(run).equals(Optional.of(real)))
                                    .toList())
                            .map(run -> new Samples.Row(run.features(), real, Patients.of(recording.name()))))
                    .toList();
        }
    }

    private static Stream<Run> spread(List<Run> runs) {
        int count = runs.isEmpty() ? 0 : Math.max(FEWEST_OF_A_RECORD, Math.min(runs.size(), MOST_OF_A_RECORD));
        return IntStream.range(0, count).mapToObj(i -> runs.get(i * runs.size() / count));
    }

    /** A false alarm of fibrillation may have been a real tachycardia, so its window says nothing. */
    private static Optional<Boolean> byAlarm(Run run, String comments) {
        boolean inWindow = run.end() > ALARM_FROM_SECONDS && run.end() < ALARM_TO_SECONDS;
        if (comments.contains("True alarm")) {
            return inWindow && comments.contains("Ventricular") ? Optional.of(true) : Optional.empty();
        }
        return inWindow && comments.contains("Flutter") ? Optional.empty() : Optional.of(false);
    }

    /** Only data sets that class their beats can show a run to be false; the others leave short runs unmarked. */
    private static Function<Run, Optional<Boolean>> byMarks(List<Annotation> marks, Recording recording) {
        double rateHz = recording.annotationRateHz();
        List<ExpertRhythm> rhythms = ExpertRhythm.of(marks, rateHz, recording.seconds());
        double[] ventricular = marks.stream()
                .filter(mark -> mark.beatClass()
                        .filter(type -> type == 'V' || type == 'F')
                        .isPresent())
                .mapToDouble(mark -> mark.sample() / rateHz)
                .toArray();
        return run -> {
            long marked = Arrays.stream(ventricular)
                    .filter(time -> time > run.start() - MATCH_SECONDS && time < run.end() + MATCH_SECONDS)
                    .count();
            boolean begins = VENTRICULAR_RHYTHMS.contains(ExpertRhythm.at(rhythms, run.start()));
            boolean ends = VENTRICULAR_RHYTHMS.contains(ExpertRhythm.at(rhythms, run.end()));
            if (marked >= RunCandidate.JUDGED_BEATS || (begins && ends)) {
                return Optional.of(true);
            }
            boolean plainlyFalse = ventricular.length > 0 && marked <= MOST_BEATS_OF_A_FALSE_RUN && !begins && !ends;
            return plainlyFalse ? Optional.of(false) : Optional.empty();
        };
    }

    private static List<Run> runsOf(Recording recording) {
        TypedBeats engine = new TypedBeats(recording.layout(), VentricularModel.shipped());
        RunCandidate candidate = new RunCandidate(engine.signal());
        double slowest = RhythmRules.DEFAULT.ventricularRate();
        List<Run> runs = new ArrayList<>();
        Consumer<ClassifiedBeat> collect = beat -> {
            if (candidate.add(beat, slowest) > 0 && candidate.reaches(RunCandidate.JUDGED_BEATS, slowest)) {
                double end = beat.beat().atMicros() / 1e6;
                runs.add(new Run(
                        end - candidate.spanMicros(RunCandidate.JUDGED_BEATS) / 1e6, end, candidate.features()));
            }
        };
        recording.forEachBlock(block -> engine.accept(block, collect));
        engine.flush(collect);
        return runs;
    }
}
