package org.isoline.lab.analysis;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.ischemia.BeatLabel;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.TrendPoint;
import org.isoline.ingest.recording.Recording;

/** Analyses a recording into {@code NAME.json} and {@code NAME.iso}. Each appears whole or not at all. */
public final class ResultFiles {
    private ResultFiles() {}

    /** The samples and trend points also go to {@code plot}. */
    public static Summary write(RecordingAnalysis analysis, Recording recording, Path folder, Details plot)
            throws IOException {
        Path jsonPart = folder.resolve(recording.name() + ".json.part");
        Path annotationPart = folder.resolve(recording.name() + ".iso.part");
        try {
            Summary summary;
            try (JsonResult json = new JsonResult(
                            jsonPart,
                            recording,
                            analysis.completedFrom(recording).patient());
                    AnnotationResult annotations = new AnnotationResult(annotationPart, recording.annotationRateHz())) {
                summary = analysis.run(recording, new Writing(json, annotations, plot));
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

    private interface Output {
        void write() throws IOException;
    }

    private record Writing(JsonResult json, AnnotationResult annotations, Details plot) implements Details {
        @Override
        public void onSamples(SignalLayout layout, SampleBlock block) {
            plot.onSamples(layout, block);
        }

        @Override
        public void onBeat(Beat beat, Complex single) {
            unchecked(() -> {
                json.add(beat);
                annotations.add(beat);
            });
        }

        @Override
        public void onBeatLabel(BeatLabel label) {
            unchecked(() -> json.add(label));
        }

        @Override
        public void onTrend(TrendPoint point) {
            plot.onTrend(point);
            unchecked(() -> json.add(point));
        }

        @Override
        public void onFinding(Finding finding) {
            unchecked(() -> json.add(finding));
        }

        private static void unchecked(Output output) {
            try {
                output.write();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
    }
}
