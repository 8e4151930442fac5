package org.isoline.ecg.aihad;

import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.learned.ModelFile;

/** AIHAD's sigmoid network, in the two forms that a stream can need. */
public record AihadNetwork(Classifier hybrid, Classifier ecgOnly, String version) {
    public static AihadNetwork read(ModelFile file) {
        return new AihadNetwork(read(file, Form.HYBRID), read(file, Form.ECG_ONLY), file.version());
    }

    private static Classifier read(ModelFile file, Form form) {
        return Classifier.read(file.part(form.label()), form.width());
    }

    /** The paper classifies each lead alone; this is their mean. */
    double score(Segment segment) {
        Classifier network = segment.form() == Form.HYBRID ? hybrid : ecgOnly;
        return segment.leads().values().stream()
                .mapToDouble(features -> network.score(segment.form().select(features)))
                .average()
                .orElse(Double.NaN);
    }
}
