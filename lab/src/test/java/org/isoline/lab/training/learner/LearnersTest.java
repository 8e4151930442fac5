package org.isoline.lab.training.learner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.Network.Shape;
import org.isoline.ecg.learned.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each learner on a problem whose answer is known. */
class LearnersTest {
    private final Random random = new Random(1);

    private Samples gaussian(int rows, int width, Predicate<double[]> positive) {
        return new Samples(IntStream.range(0, rows)
                .mapToObj(i -> {
                    double[] features = DoubleStream.generate(random::nextGaussian)
                            .limit(width)
                            .toArray();
                    return new Samples.Row(features, positive.test(features), "patient " + i);
                })
                .toList());
    }

    private static Samples line(double[] positives, double[] negatives) {
        return new Samples(Stream.concat(
                        Arrays.stream(positives).mapToObj(x -> new Samples.Row(new double[] {x}, true, "")),
                        Arrays.stream(negatives).mapToObj(x -> new Samples.Row(new double[] {x}, false, "")))
                .toList());
    }

    private static ModelFile fitted(Learner learner, Samples samples) {
        ModelFile model = ModelFile.create("test", "nothing");
        learner.fit(samples, model);
        return model;
    }

    @Test
    void logisticRegressionOnOneFlagGivesTheLogOddsRatio() {
        // The odds are 3 to 1 with the flag, and 1 to 2 without.
        Samples samples = line(
                IntStream.range(0, 4000).mapToDouble(i -> i < 3000 ? 1 : 0).toArray(),
                IntStream.range(0, 3000).mapToDouble(i -> i < 1000 ? 1 : 0).toArray());

        assertThat(Hyperplanes.logisticWeights(samples))
                .containsExactly(new double[] {Math.log(6), Math.log(0.5)}, within(0.001));
    }

    @Test
    void aKnownOffsetIsTakenOffTheWeightAndAWeightThatWouldBeNegativeIsZero() {
        double[] often =
                IntStream.range(0, 4000).mapToDouble(i -> i < 3000 ? 1 : 0).toArray();
        double[] seldom =
                IntStream.range(0, 3000).mapToDouble(i -> i < 1000 ? 1 : 0).toArray();
        Samples samples = line(often, seldom);
        double[] flags = samples.column(0);

        assertThat(Hyperplanes.nonNegativeLogisticWeights(samples, flags, 0.1))
                .containsExactly(new double[] {Math.log(6) - 1, Math.log(0.5)}, within(0.001));
        assertThat(Hyperplanes.nonNegativeLogisticWeights(line(seldom, often), new double[flags.length], 0.1))
                .containsExactly(new double[] {0, Math.log(0.75)}, within(0.001));
    }

    @Test
    void theDiscriminantIsTheGapOfTheMeansOverTheVariance() {
        ModelFile model = fitted(Hyperplanes::discriminant, line(new double[] {30, 50}, new double[] {-10, 10}));

        assertThat(model.number("weights")).isCloseTo(0.4, within(0.001));
        assertThat(model.number("bias")).isCloseTo(-8, within(0.01));
    }

    @Test
    void theWidestMarginLiesMidwayWhicheverClassComesFirst() {
        Samples samples = line(new double[] {6, 9}, new double[] {2, -5});

        for (Samples ordered : List.of(samples, samples.ofClass(false).plus(samples.ofClass(true)))) {
            ModelFile model = fitted(SupportVectors::linear, ordered);
            assertThat(model.number("weights")).isCloseTo(0.5, within(0.001));
            assertThat(model.number("bias")).isCloseTo(-2, within(0.01));
        }
    }

    static Stream<Arguments> nonlinear() {
        return Stream.of(
                arguments("radial SVM", Scaling.standard(SupportVectors::radial)),
                arguments("neighbours", Scaling.standard(Examples::neighbours)),
                arguments("boosted trees", Scaling.standard(new TreeLearner(40, 3, 0.3, 1, 5, 1))),
                arguments("sigmoid network", Scaling.range(SigmoidNetwork::fit)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("nonlinear")
    void aRingThatNoHyperplaneSeparatesIsLearntAndAlwaysAlike(String name, Learner learner) {
        Samples training = gaussian(400, 2, x -> Vectors.norm(x) > 1.4);

        ModelFile model = fitted(learner, training);

        assertThat(gaussian(400, 2, x -> Vectors.norm(x) > 1.4)
                        .scoredBy(Classifier.read(model, 2))
                        .accuracy())
                .as(name)
                .isGreaterThan(0.9);
        assertThat(fitted(learner, training).print()).isEqualTo(model.print());
    }

    @Test
    void aSingleTreeCutsWhereTheClassesMeet() {
        double[] nodes = fitted(TreeLearner.single(3), line(new double[] {4, 5}, new double[] {1, 2, 3}))
                .numbers("nodes");

        assertThat(nodes).containsExactly(0, 3, 2, -1, -2, 0, -1, 2, 0);
    }

    @Test
    void kMeansFindsThreeGroups() {
        ModelFile model = fitted(Examples::clusters, line(new double[] {100, 102, -51}, new double[] {-49, 0, 1, 2}));

        assertThat(model.numbers("centres")).containsExactly(-50, 1, 101);
    }

    @Test
    void theFirstKarhunenLoeveFunctionIsTheDirectionOfMostVariance() {
        Samples samples =
                gaussian(2000, 2, x -> true).map(x -> new double[] {6 * x[0] - 0.8 * x[1], 8 * x[0] + 0.6 * x[1]});

        double[] basis =
                fitted(Scaling.karhunenLoeve(1, (rows, model) -> {}), samples).numbers("basis");

        assertThat(Arrays.stream(basis).map(Math::abs).toArray())
                .containsExactly(new double[] {0.06, 0.08}, within(0.005));
    }

    @Test
    void subsetSelectionDropsFeaturesThatOnlyAddNoise() {
        Samples samples = gaussian(200, 5, x -> x[1] + x[3] > 0);

        assertThat(fitted(ModelSelection.subset(Examples::neighbours), samples).numbers("features"))
                .containsExactly(1, 3);
    }

    @Test
    void smoteFillsTheRarerClassBetweenItsOwnRows() {
        Samples balanced = Smote.balance(line(new double[] {10, 20}, new double[] {0, 1, 2, 3, 4, 5}), random);

        assertThat(balanced.ofClass(false).size()).isEqualTo(6);
        assertThat(Arrays.stream(balanced.ofClass(true).column(0)).boxed())
                .hasSize(6)
                .doesNotHaveDuplicates()
                .allMatch(x -> x >= 10 && x <= 20);
    }

    @Test
    void aConvolutionsGradientIsThatOfItsOutput() {
        TrainedLayer layer = new TrainedLayer(new Shape(4, 2, 3), 8, 1, random);
        float[][] input = {Vectors.floats(random.doubles(8).toArray())};
        float[][] secondUnitAtEachPlace = {{0, 1, 0, 0, 1, 0, 0, 1, 0}};
        ToDoubleFunction<float[][]> loss = values -> {
            float[] output = layer.forward(values)[0];
            return output[1] + output[4] + output[7];
        };
        double before = loss.applyAsDouble(input);

        layer.backward(secondUnitAtEachPlace);
        float[] gradient = layer.inputErrors()[0];

        for (int i = 0; i < gradient.length; i++) {
            float[][] moved = {input[0].clone()};
            moved[0][i]++;
            assertThat((double) gradient[i]).isCloseTo(loss.applyAsDouble(moved) - before, within(1e-5));
        }
    }
}
