package org.isoline.lab.training;

import java.util.ArrayList;
import java.util.List;
import org.isoline.ecg.advice.risk.RiskModel;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.lab.report.Table;
import org.isoline.lab.statistics.Estimate;
import org.isoline.lab.training.corpus.Corpora;
import org.isoline.lab.training.corpus.UciHeart;
import org.isoline.lab.training.learner.Hyperplanes;
import org.isoline.lab.training.learner.Learner;
import org.isoline.lab.training.learner.Predictions;
import org.isoline.lab.training.learner.Predictions.Prediction;
import org.isoline.lab.training.learner.Samples;
import org.isoline.lab.training.learner.Scaling;

/** The risk model, validated by leaving out one hospital at a time. */
final class RiskStudy {
    private static final Learner LEARNER = Scaling.standard(Hyperplanes::logistic);

    private RiskStudy() {}

    static void run(Corpora corpora, StudyResults results) {
        Samples all = corpora.uciHeart();
        Table table = new Table("Hospital left out", "Patients", "Diseased, %", "Mean stated risk, %", "ROC area");
        List<Prediction> pooled = new ArrayList<>();
        for (String hospital : all.rows().stream()
                .map(row -> UciHeart.hospital(row.patient()))
                .distinct()
                .toList()) {
            Samples.Split split =
                    all.split(row -> UciHeart.hospital(row.patient()).equals(hospital));
            Predictions predictions = split.test().scoredBy(LEARNER.classifier(split.training()));
            pooled.addAll(predictions.all());
            int size = split.test().size();
            table.row(
                    hospital,
                    Integer.toString(size),
                    Estimate.format(100.0 * split.test().ofClass(true).size() / size, 0),
                    Estimate.format(
                            100
                                    * predictions.all().stream()
                                            .mapToDouble(Prediction::score)
                                            .sum()
                                    / size,
                            0),
                    predictions.estimate(Predictions::rocArea).format(2));
        }
        ModelFile model = results.newModel(RiskModel.NAME, UciHeart.CREDIT + ", " + all.size() + " patients");
        LEARNER.fit(all, model);
        double cost =
                Cost.microseconds(List.of(all.features()), RiskModel.read(model).classifier()::score);
        results.add(new ComparisonRow(
                "Coronary risk",
                "UCI, by hospital",
                ComparisonRow.NONE,
                ComparisonRow.NONE,
                Predictions.of(pooled),
                cost));
        results.add("Coronary risk", table);
    }
}
