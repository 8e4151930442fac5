package org.isoline.lab.analysis;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Consumer;
import org.isoline.ecg.st.TrendPoint;
import org.isoline.ingest.recording.Recording;

/** Analyses a recording into {@code NAME.json} and {@code NAME.iso}. Each appears whole or not at all. */
public final class ResultFiles {
    private ResultFiles() {}

    private interface Output<T> {
        void add(T item) throws IOException;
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
                summary = analysis.run(
                        recording,
                        unchecked(json::addBeat).andThen(unchecked(annotations::add)),
                        trend.andThen(unchecked(json::addTrend)),
                        unchecked(json::addFinding));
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

    private static <T> Consumer<T> unchecked(Output<T> output) {
        return item -> {
            try {
                output.add(item);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        };
    }
}
