package org.isoline.ecg.learned;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GaussianMixtureTest {
    @Test
    void oneComponentHasTheDensityOfTheRowsOwnCovariance() {
        // The covariance is [[2.5, 1.5], [1.5, 2.5]], with determinant 4.
        List<double[]> rows =
                List.of(new double[] {2, 2}, new double[] {-2, -2}, new double[] {1, -1}, new double[] {-1, 1});

        GaussianMixture mixture = GaussianMixture.fit(rows, 1, 0);

        assertThat(mixture.logLikelihood(new double[] {2, 2})).isCloseTo(-Math.log(4 * Math.PI) - 1, within(1e-9));
    }

    @Test
    void twoComponentsOfUnequalWeightAreFound() {
        Random random = new Random(1);
        List<double[]> rows = IntStream.range(0, 4000)
                .mapToObj(i -> new double[] {random.nextGaussian() + (i % 4 == 0 ? 8 : 0)})
                .toList();

        GaussianMixture mixture = GaussianMixture.fit(rows, 2, 0);

        double peak = 1 / Math.sqrt(2 * Math.PI);
        assertThat(Math.exp(mixture.logLikelihood(new double[] {0}))).isCloseTo(0.75 * peak, within(0.01));
        assertThat(Math.exp(mixture.logLikelihood(new double[] {8}))).isCloseTo(0.25 * peak, within(0.01));
    }

    @Test
    void equalRowsGiveAFiniteLikelihood() {
        GaussianMixture mixture = GaussianMixture.fit(Collections.nCopies(10, new double[] {1, 1}), 3, 0.01);

        assertThat(mixture.logLikelihood(new double[] {1, 1})).isCloseTo(-Math.log(2 * Math.PI * 0.01), within(1e-6));
    }
}
