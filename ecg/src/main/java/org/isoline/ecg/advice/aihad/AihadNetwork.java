package org.isoline.ecg.advice.aihad;

import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.learned.ModelFile;

/** AIHAD's sigmoid network, in the two forms that a stream can need. */
public record AihadNetwork(Classifier hybrid, Classifier ecgOnly, String version) {
    public static AihadNetwork read(ModelFile file) {
        return new AihadNetwork(read(file, FeatureSubset.HYBRID), read(file, FeatureSubset.ECG_ONLY), file.version());
    }

    private static Classifier read(ModelFile file, FeatureSubset form) {
        return Classifier.read(file.part(form.label()), form.width());
    }

    /** The paper classifies each lead alone; this is their mean. */
    double score(AihadSegment segment) {
        Classifier network = segment.form() == FeatureSubset.HYBRID ? hybrid : ecgOnly;
        return segment.leads().values().stream()
                .mapToDouble(features -> network.score(segment.form().select(features)))
                .average()
                .orElse(Double.NaN);
    }
}
