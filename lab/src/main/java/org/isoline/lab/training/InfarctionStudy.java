package org.isoline.lab.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.isoline.ecg.advice.infarction.IntegralFeatures;
import org.isoline.ecg.advice.infarction.Vectorcardiogram;
import org.isoline.ecg.diagnosis.Opinion;
import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.safety.st.morphology.StandardBeat;
import org.isoline.lab.report.Table;
import org.isoline.lab.training.corpus.Corpora;
import org.isoline.lab.training.corpus.Ptb;
import org.isoline.lab.training.corpus.PtbXl;
import org.isoline.lab.training.corpus.RestingEcg;
import org.isoline.lab.training.learner.Examples;
import org.isoline.lab.training.learner.Hyperplanes;
import org.isoline.lab.training.learner.Learner;
import org.isoline.lab.training.learner.ModelSelection;
import org.isoline.lab.training.learner.Samples;
import org.isoline.lab.training.learner.Scaling;
import org.isoline.lab.training.learner.SupportVectors;
import org.isoline.lab.training.learner.TreeLearner;

/** Mahmoudinejad's classifiers and the vectorcardiogram. Like their papers, they tell infarction from normal. */
final class InfarctionStudy {
    private static final int PAPER_FOLDS = 10;
    private static final int MOST_ROWS = 1200;
    private static final int TREE_DEPTH = 4;

    private record Method(Opinion opinion, Learner learner, String published) {
        double[] features(StandardBeat beat) {
            return opinion == Opinion.VECTORCARDIOGRAM
                    ? new Vectorcardiogram(beat).features()
                    : IntegralFeatures.of(beat);
        }
    }

    private static final List<Method> METHODS = List.of(
            new Method(Opinion.MAHMOUDINEJAD_LOGISTIC, ModelSelection.subset(Hyperplanes::logistic), "Acc 90.4"),
            new Method(Opinion.MAHMOUDINEJAD_SVM, ModelSelection.subset(SupportVectors::linear), "Acc 89.1"),
            new Method(Opinion.MAHMOUDINEJAD_KNN, ModelSelection.subset(Examples::neighbours), "Acc 86.2"),
            new Method(Opinion.MAHMOUDINEJAD_TREE, ModelSelection.subset(TreeLearner.single(TREE_DEPTH)), "Acc 83.8"),
            new Method(Opinion.VECTORCARDIOGRAM, Scaling.standard(Hyperplanes::discriminant), "Se 88.5, PPV 94.5"));

    private InfarctionStudy() {}

    static void run(Corpora corpora, StudyResults results) {
        PtbXl data = corpora.ptbXl();
        Table subsets = new Table("Classifier", "Features left out");
        for (Method method : METHODS) {
            String name = method.opinion().label();
            results.progress(name);
            Samples training = samples(data.training(), method).balanced(MOST_ROWS, new Random(Learner.SEED));
            ModelFile model = results.newModel(name, data.credit());
            method.learner().fit(training, model);
            Classifier classifier = Classifier.read(model, training.width());
            double cost = Cost.microseconds(
                    RestingEcg.someLeads(data.test()), beat -> classifier.score(method.features(beat)));
            Samples ptb = new Samples(corpora.ptb().stream()
                    .flatMap(record -> record.leads().stream()
                            .map(beat -> new Samples.Row(method.features(beat), record.infarction(), record.patient())))
                    .toList());
            results.add(new ComparisonRow(
                    name,
                    Ptb.NAME,
                    method.published(),
                    ComparisonRow.accuracy(
                            ptb.ignoringPatients().crossValidate(PAPER_FOLDS, method.learner()::classifier)),
                    ptb.crossValidate(Integer.MAX_VALUE, method.learner()::classifier),
                    cost));
            results.add(new ComparisonRow(
                    name,
                    PtbXl.TEST_NAME,
                    ComparisonRow.NONE,
                    ComparisonRow.NONE,
                    samples(data.test(), method).scoredBy(classifier),
                    cost));
            if (model.has("features")) {
                subsets.row(name, leftOut(model));
            }
        }
        results.add("Subset selection", subsets);
        FourClassStudy.run(data, results);
    }

    private static String leftOut(ModelFile model) {
        List<String> names = new ArrayList<>(IntegralFeatures.NAMES);
        Arrays.stream(model.numbers("features")).forEach(kept -> names.remove(IntegralFeatures.NAMES.get((int) kept)));
        return names.isEmpty() ? "none" : String.join(", ", names);
    }

    private static Samples samples(List<RestingEcg> records, Method method) {
        return new Samples(records.stream()
                .filter(record -> record.infarction() || record.normal())
                .flatMap(record -> record.leads().stream()
                        .map(beat -> new Samples.Row(method.features(beat), record.infarction(), record.patient())))
                .toList());
    }
}
