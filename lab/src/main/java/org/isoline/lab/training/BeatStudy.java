package org.isoline.lab.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.isoline.ecg.advice.ischemia.BeatClassifier;
import org.isoline.ecg.advice.ischemia.FeatureSet;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.ischemia.BeatMethod;
import org.isoline.ecg.learned.Classifier;
import org.isoline.lab.report.Table;
import org.isoline.lab.training.corpus.Corpora;
import org.isoline.lab.training.corpus.Engine;
import org.isoline.lab.training.corpus.Holter;
import org.isoline.lab.training.learner.Examples;
import org.isoline.lab.training.learner.Hyperplanes;
import org.isoline.lab.training.learner.Learner;
import org.isoline.lab.training.learner.Predictions;
import org.isoline.lab.training.learner.Predictions.Prediction;
import org.isoline.lab.training.learner.Samples;
import org.isoline.lab.training.learner.Scaling;
import org.isoline.lab.training.learner.SupportVectors;

/** The classifiers of single beats, on the European ST-T and Long-Term ST databases. */
final class BeatStudy {
    private static final String CREDIT =
            "European ST-T Database (Taddei 1992) and Long-Term ST Database (Jager 2003), both ODC-By 1.0";

    /** Tseng's protocol, which is used for every method: so many balanced beats, dealt into ten folds. */
    private static final int PAPER_BEATS = 462;

    private static final int PAPER_FOLDS = 10;
    private static final int PATIENT_FOLDS = 5;
    private static final int TRAINING_ROWS = 800;
    private static final int KARHUNEN_LOEVE_FUNCTIONS = 5;

    /** No patient gives more of one class, so that a long episode does not teach only its own shape. */
    private static final int MOST_ROWS_OF_A_PATIENT = 100;

    private static final Learner SVM = Scaling.standard(SupportVectors::radial);

    private final List<Holter> european;
    private final List<Holter> longTerm;
    private final StudyResults results;
    private final EpisodeTable episodes;

    private BeatStudy(Corpora corpora, StudyResults results) {
        this.results = results;
        results.progress("reading the recordings");
        european = corpora.europeanStT().stream().filter(Holter::beginsAtRest).toList();
        longTerm = corpora.longTermSt();
        episodes = new EpisodeTable(european);
    }

    static void run(Corpora corpora, StudyResults results) {
        BeatStudy study = new BeatStudy(corpora, results);
        study.compare(BeatMethod.RULES, ComparisonRow.NONE, samples -> BeatClassifier.RULES.classifier());
        study.train(BeatMethod.TSENG_SVM, "Se 94.8, Sp 99.5", SVM);
        study.train(BeatMethod.TSENG_SPARSE, "Se 96.6, Sp 96.6", Scaling.standard(Examples::sparse));
        study.train(BeatMethod.ALQUDAH_KMEANS, "Se 90.1", Scaling.standard(Examples::clusters));
        study.train(BeatMethod.ALQUDAH_SVM, "Se 96.3", SVM);
        study.train(BeatMethod.TSENG_SVM_CHANGE, ComparisonRow.NONE, SVM);
        study.train(BeatMethod.TSENG_SPARSE_CHANGE, ComparisonRow.NONE, Scaling.standard(Examples::sparse));
        study.train(BeatMethod.ALQUDAH_KMEANS_CHANGE, ComparisonRow.NONE, Scaling.standard(Examples::clusters));
        study.train(BeatMethod.ALQUDAH_SVM_CHANGE, ComparisonRow.NONE, SVM);
        study.train(
                BeatMethod.KARHUNEN_LOEVE,
                "episodes: Se 80.6, PPV 81.1",
                Scaling.karhunenLoeve(KARHUNEN_LOEVE_FUNCTIONS, SupportVectors::radial));
        study.train(BeatMethod.RMS_DIFFERENCE, "episodes: Se 85, PPV 86", Scaling.standard(Hyperplanes::logistic));
        study.train(BeatMethod.WAVELET, ComparisonRow.NONE, SVM);
        results.add("Episodes from beat labels", study.episodes.table());
        results.add("Tseng's growing feature set", study.growingFeatures());
        results.add(study.ownMixture());
    }

    private void train(BeatMethod method, String published, Learner learner) {
        Samples all = samples(european, method.features()).plus(samples(longTerm, method.features()));
        learner.fit(drawn(all), results.newModel(method.label(), CREDIT));
        compare(method, published, learner::classifier);
    }

    private void compare(BeatMethod method, String published, Function<Samples, Classifier> trainer) {
        results.progress(method.label());
        FeatureSet features = method.features();
        Samples edb = samples(european, features);
        Samples ltst = samples(longTerm, features);
        List<Samples.Split> splits = edb.plus(ltst).folds(PATIENT_FOLDS, new Random(Learner.SEED));
        List<Classifier> trained = Engine.each(splits, split -> trainer.apply(drawn(split.training())));
        Map<String, Classifier> notSeenBy = new HashMap<>();
        for (int fold = 0; fold < splits.size(); fold++) {
            for (Samples.Row row : splits.get(fold).test().rows()) {
                notSeenBy.put(row.patient(), trained.get(fold));
            }
        }
        Function<String, Classifier> classifierFor = patient -> notSeenBy.getOrDefault(patient, trained.get(0));
        double cost = Cost.microseconds(
                european.stream().flatMap(record -> record.specimens().stream()).toList(),
                beat -> trained.get(0).score(features.of(beat)));
        String asPublished =
                ComparisonRow.sensitivityAndSpecificity(paperBeats(edb).crossValidate(PAPER_FOLDS, trainer));
        results.add(new ComparisonRow(
                method.label(), "European ST-T", published, asPublished, scored(edb, classifierFor), cost));
        results.add(new ComparisonRow(
                method.label(),
                "Long-Term ST",
                ComparisonRow.NONE,
                ComparisonRow.NONE,
                scored(ltst, classifierFor),
                cost));
        episodes.add(method, classifierFor);
    }

    private Table growingFeatures() {
        Samples beats = paperBeats(samples(european, FeatureSet.TSENG));
        Table table = new Table("Features", "SVM, by beat", "Sparse, by beat");
        for (int count = 3; count <= beats.width(); count++) {
            int kept = count;
            Samples fewer = beats.map(features -> Arrays.copyOf(features, kept));
            table.row(
                    Integer.toString(count),
                    ComparisonRow.sensitivityAndSpecificity(fewer.crossValidate(PAPER_FOLDS, SVM::classifier)),
                    ComparisonRow.sensitivityAndSpecificity(
                            fewer.crossValidate(PAPER_FOLDS, Scaling.standard(Examples::sparse)::classifier)));
        }
        return table;
    }

    /** The mixture as it runs at the bedside, where each patient is compared only with their own first minutes. */
    private ComparisonRow ownMixture() {
        List<Prediction> predictions = new ArrayList<>();
        for (Holter record : european) {
            for (Finding finding : record.anomalies()) {
                Map<String, Double> values = finding.values();
                double nats = values.getOrDefault("thresholdNats", 0.0) - values.getOrDefault("logLikelihoodNats", 0.0);
                predictions.add(new Prediction(
                        record.patient(),
                        !record.markedAt(finding.atMicros()).isEmpty(),
                        0.5 + Math.atan(nats) / Math.PI));
            }
        }
        return new ComparisonRow(
                "AIHAD mixture of the patient's own, ecg-only",
                "European ST-T",
                ComparisonRow.NONE,
                ComparisonRow.NONE,
                Predictions.of(predictions),
                Double.NaN);
    }

    private static Samples paperBeats(Samples edb) {
        return edb.balanced(PAPER_BEATS, new Random(Learner.SEED)).ignoringPatients();
    }

    private static Predictions scored(Samples samples, Function<String, Classifier> classifierFor) {
        return Predictions.of(samples.rows().stream()
                .map(row -> new Prediction(
                        row.patient(),
                        row.positive(),
                        classifierFor.apply(row.patient()).score(row.features())))
                .toList());
    }

    private static Samples drawn(Samples all) {
        Random random = new Random(Learner.SEED);
        Map<String, Integer> taken = new HashMap<>();
        return all.draw(all.size(), random)
                .where(row -> taken.merge(row.patient() + row.positive(), 1, Integer::sum) <= MOST_ROWS_OF_A_PATIENT)
                .balanced(TRAINING_ROWS, random);
    }

    private static Samples samples(List<Holter> records, FeatureSet features) {
        return new Samples(records.stream()
                .flatMap(record -> record.samples(features).rows().stream())
                .toList());
    }
}
