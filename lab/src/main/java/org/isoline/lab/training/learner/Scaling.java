package org.isoline.lab.training.learner;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.stat.correlation.Covariance;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.isoline.ecg.learned.Standardiser;

/** The ways to prepare features for a learner. Each is fitted on the training rows alone, and stored with the model. */
public final class Scaling {
    private static final double[][] NO_BASIS = {};

    private Scaling() {}

    /** Mean 0 and standard deviation 1. A missing value takes the mean. */
    public static Learner standard(Learner inner) {
        return with(Scaling::zScores, inner);
    }

    /** From 0 to 1 over the training rows. */
    public static Learner range(Learner inner) {
        return with(Scaling::ranges, inner);
    }

    /** The coefficients on the first Karhunen-Loève functions, each in its own standard deviations. */
    public static Learner karhunenLoeve(int functions, Learner inner) {
        return with(samples -> principalComponents(samples, functions), inner);
    }

    /** Standard scores of only these features. */
    static Learner subset(List<Integer> kept, Learner inner) {
        return with(
                samples -> {
                    Standardiser all = zScores(samples);
                    double[][] basis = new double[kept.size()][samples.width()];
                    for (int i = 0; i < basis.length; i++) {
                        basis[i][kept.get(i)] = 1;
                    }
                    return new Standardiser(all.centre(), all.scale(), basis);
                },
                inner);
    }

    public static Standardiser ranges(Samples samples) {
        return byFeature(samples, DescriptiveStatistics::getMin, values -> values.getMax() - values.getMin());
    }

    private static Learner with(Function<Samples, Standardiser> fitter, Learner inner) {
        return (samples, model) -> {
            Standardiser standardiser = fitter.apply(samples);
            standardiser.write(model);
            inner.fit(samples.map(standardiser::apply), model);
        };
    }

    private static Standardiser zScores(Samples samples) {
        return byFeature(samples, DescriptiveStatistics::getMean, DescriptiveStatistics::getStandardDeviation);
    }

    private static Standardiser byFeature(
            Samples samples,
            ToDoubleFunction<DescriptiveStatistics> centreOf,
            ToDoubleFunction<DescriptiveStatistics> scaleOf) {
        double[] centre = new double[samples.width()];
        double[] scale = new double[samples.width()];
        for (int feature = 0; feature < centre.length; feature++) {
            DescriptiveStatistics values = new DescriptiveStatistics(Arrays.stream(samples.column(feature))
                    .filter(Double::isFinite)
                    .toArray());
            centre[feature] = values.getN() == 0 ? 0 : centreOf.applyAsDouble(values);
            scale[feature] = scaleOf.applyAsDouble(values) > 0 ? scaleOf.applyAsDouble(values) : 1;
        }
        return new Standardiser(centre, scale, NO_BASIS);
    }

    private static Standardiser principalComponents(Samples samples, int count) {
        var eigen = new EigenDecompositionSymmetric(new Covariance(samples.features()).getCovarianceMatrix());
        double[][] basis = new double[count][];
        Arrays.setAll(
                basis,
                i -> eigen.getEigenvector(i)
                        .mapDivide(Math.sqrt(Math.max(eigen.getEigenvalue(i), 1e-9)))
                        .toArray());
        double[] unscaled = new double[samples.width()];
        Arrays.fill(unscaled, 1);
        return new Standardiser(zScores(samples).centre(), unscaled, basis);
    }
}
