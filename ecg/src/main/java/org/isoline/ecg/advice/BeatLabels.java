package org.isoline.ecg.advice;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.isoline.ecg.advice.ischemia.BeatClassifier;
import org.isoline.ecg.advice.ischemia.ReferenceBeats;
import org.isoline.ecg.advice.ischemia.WindowRule;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.ischemia.BeatLabel;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.st.Beat;
import org.jspecify.annotations.Nullable;

/** Labels one patient's beats, and reports the episodes that the labels make. */
final class BeatLabels {
    private final @Nullable BeatClassifier classifier;
    private final ReferenceBeats references;
    private final WindowRule windows = new WindowRule();

    BeatLabels(@Nullable BeatClassifier classifier) {
        this.classifier = classifier;
        references = classifier == null
                ? new ReferenceBeats()
                : new ReferenceBeats(classifier.method().features());
    }

    ReferenceBeats references() {
        return references;
    }

    String name() {
        return classifier == null ? "" : classifier.method().label() + " " + classifier.version();
    }

    @Nullable
    BeatLabel label(Beat beat, Complex single, Consumer<Finding> findings) {
        BeatClassifier chosen = classifier;
        if (chosen == null) {
            return null;
        }
        BeatLabel label = chosen.label(beat, single, references);
        if (label != null) {
            windows.accept(beat.atMicros(), label.ischemic()).ifPresent(span -> findings.accept(finding(chosen, span)));
        }
        return label;
    }

    void transfer(Fields fields) {
        fields.group("references", references::transfer);
        fields.group("windows", windows::transfer);
    }

    private static Finding finding(BeatClassifier classifier, WindowRule.Span span) {
        long seconds = (span.endMicros() - span.startMicros()) / 1_000_000;
        return new Finding(
                span.endMicros(),
                "ischemic-beats",
                classifier.method().label(),
                classifier.version(),
                span.open()
                        ? "Most beats of the last " + seconds + " s look ischemic"
                        : "Beats no longer look ischemic, after " + seconds + " s",
                Map.of("durationSeconds", (double) seconds),
                Map.of("state", span.open() ? "open" : "closed"),
                List.of());
    }
}
