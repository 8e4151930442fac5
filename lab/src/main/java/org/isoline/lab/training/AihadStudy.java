package org.isoline.lab.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.isoline.ecg.advice.aihad.Aihad;
import org.isoline.ecg.advice.aihad.FeatureSubset;
import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.learned.GaussianMixture;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.Standardiser;
import org.isoline.ecg.signal.StandardLead;
import org.isoline.lab.statistics.Bootstrap;
import org.isoline.lab.training.corpus.Corpora;
import org.isoline.lab.training.corpus.Ptb;
import org.isoline.lab.training.learner.Learner;
import org.isoline.lab.training.learner.Samples;
import org.isoline.lab.training.learner.Scaling;
import org.isoline.lab.training.learner.SigmoidNetwork;

/** AIHAD on PTB. The paper deals single leads into ten folds; here one patient is also left out at a time. */
final class AihadStudy {
    private static final int PAPER_FOLDS = 10;
    private static final int COMPONENTS = 3;
    private static final double RIDGE = 1e-4;
    private static final double FALSE_ALARM_RATE = 0.05;
    private static final Learner NETWORK = Scaling.range(SigmoidNetwork::fit);

    private AihadStudy() {}

    static void run(Corpora corpora, StudyResults results) {
        List<Samples.Row> rows = new ArrayList<>();
        for (Ptb.Ecg record : corpora.ptb()) {
            for (StandardLead lead : StandardLead.values()) {
                double[] features = record.segment().leads().get(lead.label());
                if (features != null) {
                    rows.add(new Samples.Row(features, record.infarction(), record.patient()));
                }
            }
        }
        ModelFile model = results.newModel(
                Aihad.NETWORK, Ptb.CREDIT + ", " + corpora.ptb().size() + " records");
        for (FeatureSubset form : FeatureSubset.values()) {
            results.progress(form.label());
            Samples samples = new Samples(rows).map(form::select);
            if (form != FeatureSubset.NERVE_ONLY) {
                NETWORK.fit(samples, model.part(form.label()));
            }
            String network = switch (form) {
                case HYBRID -> "Acc 98.1";
                case ECG_ONLY -> "Acc 89.8";
                case NERVE_ONLY -> "Acc 81.4";
            };
            results.add(compare("AIHAD network, " + form.label(), network, samples, NETWORK::classifier));
            String mixture = switch (form) {
                case HYBRID -> "Acc 94.3";
                case ECG_ONLY -> "Acc 84.9";
                case NERVE_ONLY -> "Acc 76.1";
            };
            results.add(compare("AIHAD mixture, " + form.label(), mixture, samples, AihadStudy::mixture));
        }
    }

    private static ComparisonRow compare(
            String method, String published, Samples samples, Function<Samples, Classifier> trainer) {
        return new ComparisonRow(
                method,
                Ptb.NAME + " leads",
                published,
                ComparisonRow.accuracy(samples.ignoringPatients().crossValidate(PAPER_FOLDS, trainer)),
                samples.crossValidate(Integer.MAX_VALUE, trainer),
                Cost.microseconds(List.of(samples.features()), trainer.apply(samples)::score));
    }

    /** Fitted on healthy rows alone. The Neyman-Pearson threshold comes from healthy patients that it has not seen. */
    static Classifier mixture(Samples samples) {
        Samples healthy = samples.ofClass(false);
        Standardiser ranges = Scaling.ranges(healthy);
        Samples.Split split =
                healthy.map(ranges::apply).folds(3, new Random(Learner.SEED)).get(0);
        GaussianMixture mixture = GaussianMixture.fit(List.of(split.training().features()), COMPONENTS, RIDGE);
        double[] usual = Arrays.stream(split.test().features())
                .mapToDouble(mixture::logLikelihood)
                .sorted()
                .toArray();
        double threshold = Bootstrap.percentile(usual, 100 * FALSE_ALARM_RATE);
        return features -> 0.5 + Math.atan(threshold - mixture.logLikelihood(ranges.apply(features))) / Math.PI;
    }
}
