package org.isoline.lab.analysis;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Consumer;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.TrendPoint;
import org.isoline.ingest.recording.Recording;

/** Analyses a recording into {@code NAME.json} and {@code NAME.iso}. Each appears whole or not at all. */
public final class ResultFiles {
    private final JsonResult json;
    private final AnnotationResult annotations;

    private ResultFiles(JsonResult json, AnnotationResult annotations) {
        this.json = json;
        this.annotations = annotations;
    }

    /** Each trend point also goes to {@code trend}. */
    public static Summary write(Analysis analysis, Recording recording, Path folder, Consumer<TrendPoint> trend)
            throws IOException {
        Path jsonPart = folder.resolve(recording.name() + ".json.part");
        Path annotationPart = folder.resolve(recording.name() + ".iso.part");
        try {
            Summary summary;
            try (JsonResult json = new JsonResult(jsonPart, recording);
                    AnnotationResult annotations = new AnnotationResult(annotationPart, recording.annotationRateHz())) {
                ResultFiles files = new ResultFiles(json, annotations);
                Collector collector = new Collector(files::add, trend.andThen(files::add));
                analysis.run(recording, collector);
                summary = collector.summarise(recording);
                json.finish(summary);
                annotations.finish(summary);
            }
            Files.move(annotationPart, folder.resolve(recording.name() + ".iso"), StandardCopyOption.ATOMIC_MOVE);
            Files.move(jsonPart, folder.resolve(recording.name() + ".json"), StandardCopyOption.ATOMIC_MOVE);
            return summary;
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        } finally {
            Files.deleteIfExists(jsonPart);
            Files.deleteIfExists(annotationPart);
        }
    }

    private void add(Beat beat) {
        try {
            json.add(beat);
            annotations.add(beat);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void add(TrendPoint point) {
        try {
            json.add(point);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
