package org.isoline.lab.training;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.stat.inference.KolmogorovSmirnovTest;
import org.hipparchus.stat.ranking.NaturalRanking;
import org.isoline.lab.statistics.Estimate;

/** Whether a feature differs between groups, as p-values. */
final class RankTests {
    private RankTests() {}

    /** Corrected for ties. For two groups it is the Mann-Whitney test in its normal approximation. */
    static double kruskalWallis(List<double[]> groups) {
        double[] ranks = new NaturalRanking()
                .rank(groups.stream().flatMapToDouble(Arrays::stream).toArray());
        double middle = (ranks.length + 1) / 2.0;
        double between = 0;
        int from = 0;
        for (double[] group : groups) {
            double away =
                    Arrays.stream(ranks, from, from + group.length).average().orElse(middle) - middle;
            between += group.length * away * away;
            from += group.length;
        }
        double total = Arrays.stream(ranks)
                .map(rank -> (rank - middle) * (rank - middle))
                .sum();
        return total == 0
                ? 1
                : 1
                        - new ChiSquaredDistribution(groups.size() - 1)
                                .cumulativeProbability((ranks.length - 1) * between / total);
    }

    static double kolmogorovSmirnov(double[] one, double[] other) {
        KolmogorovSmirnovTest test = new KolmogorovSmirnovTest();
        return test.approximateP(test.kolmogorovSmirnovStatistic(one, other), one.length, other.length);
    }

    static String format(double p) {
        return p < 0.001 ? "<0.001" : Estimate.format(p, 3);
    }
}
