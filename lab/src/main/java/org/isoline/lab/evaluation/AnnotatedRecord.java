package org.isoline.lab.evaluation;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ingest.recording.Recording;
import org.isoline.lab.analysis.RecordingAnalysis;
import org.isoline.lab.analysis.Result;
import org.isoline.lab.analysis.Summary;
import org.isoline.lab.scoring.AfEpisodes;
import org.isoline.lab.scoring.ExpertRhythm;
import org.isoline.recording.annotation.Annotation;
import org.isoline.recording.annotation.AnnotationFile;
import org.jspecify.annotations.Nullable;

/** One annotated record under one choice of methods. It is analysed once, however many checks ask. */
final class AnnotatedRecord {
    private static final Set<Condition> ST_ALARMS =
            EnumSet.of(Condition.ST_ELEVATION, Condition.ST_DEPRESSION, Condition.STEMI_PATTERN);

    /** What EC57 allows a monitor for learning. */
    static final double LEARNING_SECONDS = 300;

    private final Path header;
    private final RecordingAnalysis analysis;
    private final @Nullable Result result;
    private final double annotationRateHz;
    private final Map<String, List<Annotation>> marks = new HashMap<>();
    private final List<String> notes = new ArrayList<>();

    AnnotatedRecord(Path header, RecordingAnalysis analysis) {
        this.header = header;
        this.analysis = analysis;
        if (Database.holdsBeatTimes(header)) {
            annotationRateHz = AfEpisodes.AFDB_RATE_HZ;
            result = null;
            return;
        }
        try (Recording recording = Recording.open(header)) {
            annotationRateHz = recording.annotationRateHz();
            result = analysis.of(recording);
            notes.addAll(recording.notes());
        }
    }

    static boolean isStAlarm(Condition condition) {
        return ST_ALARMS.contains(condition);
    }

    /** The seconds at which alarms of these conditions were raised. */
    static double[] raised(Result result, Predicate<Condition> wanted) {
        return result.summary().raised().stream()
                .filter(event -> wanted.test(event.condition()))
                .mapToDouble(event -> event.atMicros() / 1e6)
                .toArray();
    }

    Path header() {
        return header;
    }

    RecordingAnalysis analysis() {
        return analysis;
    }

    Result result() {
        return Objects.requireNonNull(result, "the record has no signal");
    }

    Summary summary() {
        return result().summary();
    }

    /** False for a record of beat times alone, which has no {@link #result()}. */
    boolean hasSignal() {
        return result != null;
    }

    double seconds() {
        return hasSignal()
                ? summary().seconds()
                : marks(Database.BEAT_TIMES).stream()
                        .mapToDouble(this::secondsAt)
                        .max()
                        .orElse(0);
    }

    /** The time in which at least one lead has samples. */
    double recordedSeconds() {
        return hasSignal() ? summary().recordedSeconds() : seconds();
    }

    double bedDays() {
        return recordedSeconds() / Duration.ofDays(1).toSeconds();
    }

    double annotationRateHz() {
        return annotationRateHz;
    }

    double secondsAt(Annotation mark) {
        return mark.sample() / annotationRateHz;
    }

    /** The annotations in the file with this extension. */
    List<Annotation> marks(String annotator) {
        return marks.computeIfAbsent(annotator, key -> {
            Path path = Database.beside(header, annotator);
            AnnotationFile file = AnnotationFile.read(path);
            if (file.cutShort()) {
                notes.add(path.getFileName() + " is cut short; its "
                        + file.annotations().size() + " whole marks are used");
            }
            return file.annotations();
        });
    }

    List<Annotation> expertBeats() {
        return marks("atr").stream()
                .filter(mark -> mark.beatClass().isPresent())
                .toList();
    }

    List<ExpertRhythm> expertRhythms() {
        return ExpertRhythm.of(marks("atr"), annotationRateHz, seconds());
    }

    /** What was amiss in the record's files. */
    List<String> notes() {
        return notes;
    }
}
