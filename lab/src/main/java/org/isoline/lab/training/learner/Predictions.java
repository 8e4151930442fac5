package org.isoline.lab.training.learner;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.isoline.lab.statistics.Bootstrap;
import org.isoline.lab.statistics.Estimate;

/** Scores beside the truth. A score of one half or more is a yes. Shares are from 0 to 1, and NaN without cases. */
public final class Predictions {
    /** One score. */
    public record Prediction(String patient, boolean positive, double score) {}

    /** A prediction with its place among the distinct scores, so that a resample needs no sorting. */
    private record Ranked(Prediction prediction, int rank) {}

    private final List<Ranked> ranked;

    /** By truth (negative first), then rank. */
    private final int[][] counts;

    /** By truth, then answer. */
    private final int[][] confusion = new int[2][2];

    private Predictions(List<Ranked> ranked, int ranks) {
        this.ranked = ranked;
        counts = new int[2][ranks];
        for (Ranked one : ranked) {
            int truth = one.prediction().positive() ? 1 : 0;
            counts[truth][one.rank()]++;
            confusion[truth][one.prediction().score() >= 0.5 ? 1 : 0]++;
        }
    }

    public static Predictions of(List<Prediction> predictions) {
        double[] scores = predictions.stream()
                .mapToDouble(Prediction::score)
                .sorted()
                .distinct()
                .toArray();
        return new Predictions(
                predictions.stream()
                        .map(one -> new Ranked(one, Arrays.binarySearch(scores, one.score())))
                        .toList(),
                scores.length);
    }

    public List<Prediction> all() {
        return ranked.stream().map(Ranked::prediction).toList();
    }

    /** The figure with its interval from resampling patients. */
    public Estimate estimate(ToDoubleFunction<Predictions> figure) {
        return Bootstrap.of(
                ranked,
                one -> one.prediction().patient(),
                drawn -> figure.applyAsDouble(new Predictions(drawn, counts[0].length)));
    }

    public int count(boolean truth, boolean answer) {
        return confusion[truth ? 1 : 0][answer ? 1 : 0];
    }

    public double sensitivity() {
        return share(count(true, true), count(true, false));
    }

    public double specificity() {
        return share(count(false, false), count(false, true));
    }

    public double positivePredictiveValue() {
        return share(count(true, true), count(false, true));
    }

    public double negativePredictiveValue() {
        return share(count(false, false), count(true, false));
    }

    public double accuracy() {
        return share(count(true, true) + count(false, false), count(true, false) + count(false, true));
    }

    /** The chance that a positive outscores a negative; a tie counts half. */
    public double rocArea() {
        double wins = 0;
        long negativesBelow = 0;
        for (int rank = 0; rank < counts[0].length; rank++) {
            wins += counts[1][rank] * (negativesBelow + counts[0][rank] / 2.0);
            negativesBelow += counts[0][rank];
        }
        return wins / total(true) / total(false);
    }

    /** The area under the precision-recall curve, as the average precision. */
    public double precisionRecallArea() {
        double sum = 0;
        int found = 0;
        int wrong = 0;
        for (int rank = counts[0].length - 1; rank >= 0; rank--) {
            found += counts[1][rank];
            wrong += counts[0][rank];
            sum += counts[1][rank] == 0 ? 0 : counts[1][rank] * share(found, wrong);
        }
        return sum / total(true);
    }

    /** The share of this class that is called positive, as the threshold falls: one axis of the ROC curve. */
    public double[] calledPositive(boolean truth) {
        int[] byRank = counts[truth ? 1 : 0];
        double[] shares = new double[byRank.length + 1];
        for (int i = 1; i < shares.length; i++) {
            shares[i] = shares[i - 1] + byRank[byRank.length - i] / (double) Math.max(1, total(truth));
        }
        return shares;
    }

    private int total(boolean truth) {
        return count(truth, true) + count(truth, false);
    }

    private static double share(int these, int others) {
        return these / (double) (these + others);
    }
}
