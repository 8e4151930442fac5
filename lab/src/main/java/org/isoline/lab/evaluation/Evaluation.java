package org.isoline.lab.evaluation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isoline.ecg.ischemia.BeatMethod;
import org.isoline.ecg.qrs.QrsMethod;
import org.isoline.lab.analysis.RecordingAnalysis;
import org.isoline.lab.analysis.Workers;
import org.isoline.platform.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** Scores the bedside engine on every annotated record under a folder. */
public final class Evaluation {
    /** The stages that the QRS detector's choice is followed through. The others take long and add little. */
    private static final Set<String> AFTER_DETECTION = Set.of("beats", "noise", "waves", "episodes");

    private final RecordingAnalysis analysis;
    private final List<CheckResult> sections = new ArrayList<>();
    private final List<MethodComparison> comparisons = new ArrayList<>();
    private final Map<Variant, List<CheckResult>> work = new LinkedHashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> failures = new LinkedHashSet<>();

    /** Told after each record, on the thread that runs the evaluation. */
    public interface Progress {
        void report(int done, int total, String record);
    }

    private record Variant(RecordingAnalysis analysis, RecordSet set) {}

    private record Task(RecordingAnalysis analysis, RecordSet.Entry entry, List<CheckResult> sections) {}

    /** @param scores one for each of the task's sections, unless it failed */
    private record Done(
            Task task,
            List<Optional<CheckResult.Score>> scores,
            List<String> notes,
            @Nullable String failure) {}

    /**
     * @param noiseFolder where the noise records are, if not under {@code folder}
     * @throws BadInputException if the folder holds nothing to evaluate
     */
    public Evaluation(Path folder, @Nullable Path noiseFolder, RecordingAnalysis analysis) {
        this.analysis = analysis;
        if (noiseFolder != null && !DataInventory.holdsNoise(noiseFolder)) {
            throw new BadInputException("--noise: " + noiseFolder + " does not hold bw.hea, em.hea and ma.hea");
        }
        DataInventory holdings = DataInventory.of(folder);
        Optional<Path> noise = Optional.ofNullable(noiseFolder).or(holdings::noise);
        for (RecordSet set : holdings.sets()) {
            List<Check> checks = switch (set.database()) {
                case MIT_BIH ->
                    Stream.concat(beatChecks(noise).stream(), Stream.of(new FibrillationCheck(), new PageCheck()))
                            .toList();
                case SUPRAVENTRICULAR -> List.of(BeatCheck.forEctopy(), new PageCheck());
                case ICU_ALARMS -> List.of(new IcuAlarmCheck());
                case CREIGHTON, MALIGNANT_ECTOPY -> List.of(new ArrestCheck());
                case ATRIAL_FIBRILLATION, FIBRILLATION_BEAT_TIMES -> List.of(new FibrillationCheck());
                case HANDHELD -> List.of(new HandheldCheck(set.folder()));
                case OTHER_BEATS -> List.of();
                case LUDB -> List.of(new WaveCheck());
                case EUROPEAN_ST_T -> List.of(new EpisodeCheck(), new BeatLabelCheck());
                case LONG_TERM_ST -> List.of(new LongTermCheck());
                case PTB_XL -> List.of(new TwelveLeadCheck(set.folder()));
            };
            checks.forEach(check -> sections.add(planned(analysis, new CheckResult(set, check, true))));
            if (set.database() == Database.EUROPEAN_ST_T || set.database() == Database.OTHER_BEATS) {
                sections.add(planned(analysis, new CheckResult(set, new BeatCheck(), false)));
            }
        }
    }

    private List<Check> beatChecks(Optional<Path> noise) {
        if (noise.isEmpty()) {
            notes.add("the checks in noise and with planted ST shifts need the noise records bw, em and ma of the"
                    + " Noise Stress Test Database; name their folder with --noise");
            return List.of(new BeatCheck());
        }
        return List.of(new BeatCheck(), new NoiseCheck(noise.get()), new PlantedCheck(noise.get()));
    }

    private CheckResult planned(RecordingAnalysis methods, CheckResult section) {
        work.computeIfAbsent(new Variant(methods, section.set()), variant -> new ArrayList<>())
                .add(section);
        return section;
    }

    /** Those of these names that no record has. */
    public List<String> absent(Set<String> records) {
        Set<String> absent = new TreeSet<>(records);
        for (CheckResult section : sections) {
            for (RecordSet.Entry entry : section.set().entries()) {
                absent.removeAll(CheckResult.namesOf(section.check(), entry));
            }
        }
        return List.copyOf(absent);
    }

    /** Also runs each of the other QRS detectors and beat classifiers. */
    public void compareMethods() {
        for (CheckResult section : sections) {
            if (section.targeted()
                    && section.set().database() != Database.SUPRAVENTRICULAR
                    && AFTER_DETECTION.contains(section.check().id())) {
                compare(
                        "QRS detector",
                        "qrs-method",
                        section,
                        analysis.settings().qrsMethod(),
                        EnumSet.allOf(QrsMethod.class),
                        analysis::with);
            }
        }
        for (CheckResult section : sections) {
            if (section.check() instanceof BeatLabelCheck) {
                compare(
                        "Beat classifier",
                        "beat-classifier",
                        section,
                        analysis.methods().beatClassifier(),
                        EnumSet.complementOf(EnumSet.of(BeatMethod.NONE)),
                        analysis::with);
            }
        }
    }

    private <M extends Enum<M>> void compare(
            String stage,
            String setting,
            CheckResult own,
            M chosen,
            Set<M> methods,
            Function<M, RecordingAnalysis> using) {
        Map<String, CheckResult> byMethod = new LinkedHashMap<>();
        for (M method : methods) {
            byMethod.put(
                    label(method),
                    method == chosen
                            ? own
                            : planned(using.apply(method), new CheckResult(own.set(), own.check(), true)));
        }
        comparisons.add(new MethodComparison(stage, setting, label(chosen), byMethod));
    }

    private static String label(Enum<?> method) {
        return method.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Call once. A record that cannot be read is listed among the failures, and the rest go on. */
    public EvaluationResult run(Progress progress) {
        List<Task> tasks = work.entrySet().stream()
                .flatMap(planned -> planned.getKey().set().entries().stream()
                        .map(entry -> new Task(planned.getKey().analysis(), entry, planned.getValue())))
                .toList();
        AtomicInteger finished = new AtomicInteger();
        Workers.forThisMachine().run(tasks, this::score, done -> {
            take(done);
            progress.report(
                    finished.incrementAndGet(),
                    tasks.size(),
                    done.task().entry().name());
        });
        return new EvaluationResult(
                sections.stream().filter(section -> !section.scores().isEmpty()).toList(),
                comparisons.stream()
                        .filter(comparison -> !comparison.any().scores().isEmpty())
                        .toList(),
                List.copyOf(notes),
                List.copyOf(failures));
    }

    private Done score(Task task) {
        try {
            AnnotatedRecord subject = new AnnotatedRecord(task.entry().header(), task.analysis());
            boolean drawn = task.analysis().equals(analysis);
            List<Optional<CheckResult.Score>> scores = task.sections().stream()
                    .map(CheckResult::check)
                    .map(check -> check.score(subject)
                            .map(tally -> new CheckResult.Score(
                                    task.entry(),
                                    subject.recordedSeconds(),
                                    tally,
                                    drawn ? check.chart(subject) : Optional.empty())))
                    .toList();
            return new Done(task, scores, subject.notes(), null);
        } catch (BadInputException mistake) {
            return new Done(task, List.of(), List.of(), mistake.getMessage());
        } catch (RuntimeException defect) {
            throw new IllegalStateException(task.entry().header() + ": the analysis failed: " + defect, defect);
        }
    }

    private void take(Done done) {
        for (int i = 0; i < done.scores().size(); i++) {
            done.scores().get(i).ifPresent(done.task().sections().get(i).scores()::add);
        }
        done.notes().forEach(note -> notes.add(done.task().entry().name() + ": " + note));
        if (done.failure() != null) {
            failures.add(done.failure());
        }
    }
}
