package org.isoline.lab.training;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.isoline.lab.report.Table;
import org.isoline.lab.statistics.Estimate;
import org.isoline.lab.training.learner.Predictions;

/**
 * One row of the table that compares the methods.
 *
 * @param data what the figures split by patient were measured on
 * @param published the paper's own figure, or a dash
 * @param asPublished ours under the paper's protocol, or a dash
 * @param microseconds processor time for one lead of one beat, or for one twelve-lead reading
 */
record ComparisonRow(
        String method, String data, String published, String asPublished, Predictions byPatient, double microseconds) {
    static final String NONE = "–";

    static Table emptyTable() {
        return new Table(
                "Method",
                "Paper",
                "Ours, its protocol",
                "By patient, on",
                "Se",
                "Sp",
                "PPV",
                "NPV",
                "ROC area",
                "PR area",
                "µs");
    }

    List<String> cells() {
        return List.of(
                method,
                published,
                asPublished,
                data,
                percent(Predictions::sensitivity),
                percent(Predictions::specificity),
                percent(Predictions::positivePredictiveValue),
                percent(Predictions::negativePredictiveValue),
                byPatient.estimate(Predictions::rocArea).format(3),
                byPatient.estimate(Predictions::precisionRecallArea).format(2),
                Estimate.format(microseconds, 1));
    }

    static String sensitivityAndSpecificity(Predictions predictions) {
        return String.format(
                Locale.ROOT, "Se %.1f, Sp %.1f", 100 * predictions.sensitivity(), 100 * predictions.specificity());
    }

    static String accuracy(Predictions predictions) {
        return "Acc " + Estimate.format(100 * predictions.accuracy(), 1);
    }

    private String percent(ToDoubleFunction<Predictions> share) {
        return byPatient.estimate(drawn -> 100 * share.applyAsDouble(drawn)).format(0);
    }
}
