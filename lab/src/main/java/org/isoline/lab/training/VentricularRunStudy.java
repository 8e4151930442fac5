package org.isoline.lab.training;

import org.isoline.ecg.safety.rhythm.RunCandidate;
import org.isoline.lab.report.Table;
import org.isoline.lab.statistics.Estimate;
import org.isoline.lab.training.corpus.Corpora;
import org.isoline.lab.training.corpus.VentricularRuns;
import org.isoline.lab.training.learner.Hyperplanes;
import org.isoline.lab.training.learner.Learner;
import org.isoline.lab.training.learner.Predictions;
import org.isoline.lab.training.learner.Samples;
import org.isoline.lab.training.learner.Scaling;

/** The logistic regression that tells a real ventricular run from an artefact, cross-validated over records. */
final class VentricularRunStudy {
    /** The false runs come from a few dozen records. */
    private static final double RIDGE = 10;

    private static final Learner LEARNER = Scaling.standard(Hyperplanes.logisticWithRidge(RIDGE));
    private static final int FOLDS = 5;
    private static final String CREDIT = "PhysioNet Challenge 2015 (Clifford 2015), Creighton University (Nolle 1986),"
            + " MIT-BIH Malignant Ventricular Ectopy (Greenwald 1986), Arrhythmia (Moody and Mark 2001) and"
            + " Supraventricular Arrhythmia (Greenwald 1990) databases, ODC-By 1.0";

    private VentricularRunStudy() {}

    static void run(Corpora corpora, StudyResults results) {
        Samples runs = VentricularRuns.read(corpora, Study.VENTRICULAR_RUN.dataSets());
        LEARNER.fit(runs, results.newModel(RunCandidate.MODEL, CREDIT));
        Predictions predictions = runs.crossValidate(FOLDS, LEARNER::classifier);
        Table table = new Table("Suspected runs", "Records", "Examples", "Taken for real, %");
        for (boolean real : new boolean[] {true, false}) {
            Samples some = runs.ofClass(real);
            long taken = predictions.all().stream()
                    .filter(one -> one.positive() == real && one.score() >= RunCandidate.LEAST_SCORE)
                    .count();
            table.row(
                    real ? "Real" : "False",
                    Long.toString(some.rows().stream()
                            .map(Samples.Row::patient)
                            .distinct()
                            .count()),
                    Integer.toString(some.size()),
                    Estimate.format(100.0 * taken / some.size(), 0));
        }
        results.add("Ventricular runs", table);
    }
}
