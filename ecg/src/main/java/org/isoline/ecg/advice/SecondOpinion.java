package org.isoline.ecg.advice;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.isoline.ecg.advice.infarction.IntegralFeatures;
import org.isoline.ecg.advice.infarction.Vectorcardiogram;
import org.isoline.ecg.diagnosis.Opinion;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.Vectors;
import org.isoline.ecg.safety.st.morphology.StandardBeat;

/** A published twelve-lead method with its model: one classifier, or one for each of Mahmoudinejad's four classes. */
public record SecondOpinion(Opinion method, List<Classifier> classifiers, String version) {
    public static SecondOpinion read(Opinion method, ModelFile file) {
        int width = method == Opinion.VECTORCARDIOGRAM ? Vectorcardiogram.FEATURES : IntegralFeatures.NAMES.size();
        List<ModelFile> parts = method == Opinion.MAHMOUDINEJAD_SITES
                ? IntegralFeatures.CLASSES.stream().map(file::part).toList()
                : List.of(file);
        return new SecondOpinion(
                method, parts.stream().map(part -> Classifier.read(part, width)).toList(), file.version());
    }

    Finding of(StandardBeat beat, long atMicros) {
        Map<String, Double> values = new TreeMap<>();
        Map<String, String> labels = new TreeMap<>();
        double[] features = IntegralFeatures.of(beat);
        if (method == Opinion.VECTORCARDIOGRAM) {
            Vectorcardiogram vectors = new Vectorcardiogram(beat);
            features = vectors.features();
            values.put("stVectorMicrovolts", vectors.stMicrovolts());
            labels.put("leads", vectors.fromFrankLeads() ? "frank" : "kors");
        }
        double[] scores = scores(features);
        String verdict = String.format(Locale.ROOT, "infarction score %.2f", scores[0]);
        if (method == Opinion.MAHMOUDINEJAD_SITES) {
            verdict = IntegralFeatures.CLASSES.get(Vectors.largest(scores));
            labels.put("class", verdict);
            for (int i = 0; i < scores.length; i++) {
                values.put(IntegralFeatures.CLASSES.get(i), scores[i]);
            }
        } else {
            values.put("infarction", scores[0]);
        }
        return new Finding(
                atMicros,
                "infarction",
                method.label(),
                version,
                method.label() + ": " + verdict,
                values,
                labels,
                List.of());
    }

    private double[] scores(double[] features) {
        double[] scores = new double[classifiers.size()];
        Arrays.setAll(scores, i -> classifiers.get(i).score(features));
        return scores;
    }
}
