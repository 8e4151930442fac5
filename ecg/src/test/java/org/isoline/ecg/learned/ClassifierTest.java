package org.isoline.ecg.learned;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** Each kind of model, on weights small enough to work out by hand. */
class ClassifierTest {
    private static ModelFile model(String kind) {
        return ModelFile.create("test", "nothing")
                .put("kind", kind)
                .put("centre", 0, 0)
                .put("scale", 1, 1);
    }

    private static double score(ModelFile model, double... features) {
        return Classifier.read(model, 2).score(features);
    }

    private static double logit(ModelFile model, double... features) {
        double score = score(model, features);
        return Math.log(score / (1 - score));
    }

    @Test
    void aHyperplaneSeesStandardScoresAndTheCentreForAMissingValue() {
        ModelFile model = model("linear")
                .put("centre", 10, 20)
                .put("scale", 2, 5)
                .put("weights", 1, -2)
                .put("bias", 0.5);

        assertThat(logit(model, 14, 25)).isCloseTo(0.5, within(1e-9));
        assertThat(logit(model, 14, Double.NaN)).isCloseTo(2.5, within(1e-9));
    }

    @Test
    void aRadialMachineSumsItsKernels() {
        ModelFile model = model("radial-svm")
                .put("vectors", 0, 0, 2, 0)
                .put("weights", 1, -2)
                .put("gamma", 0.25)
                .put("bias", 0.5);

        assertThat(logit(model, 0, 0)).isCloseTo(1.5 - 2 / Math.E, within(1e-9));
    }

    @Test
    void theNearestNeighboursVoteByInverseSquareDistance() {
        ModelFile model = model("neighbours")
                .put("examples", 1, 0, 0, 2, 9, 9)
                .put("labels", 1, 0, 0)
                .put("voters", 2);

        assertThat(score(model, 0, 0)).isCloseTo(0.8, within(1e-9));
    }

    @Test
    void theClassThatLeavesNoResidualWins() {
        ModelFile model =
                model("sparse").put("examples", 3, 0, 0, 3, -3, 0, 0, -3).put("labels", 1, 1, 0, 0);

        assertThat(score(model, 3, 0)).isCloseTo(1, within(1e-6));
        assertThat(score(model, 0, -3)).isCloseTo(0, within(1e-6));
    }

    @Test
    void aRowIsAbnormalOnceAnyFeatureIsNearerAnOuterCluster() {
        ModelFile model = model("clusters").put("centres", -2, 0, 4, -2, 0, 2);

        assertThat(score(model, 2, 0)).isEqualTo(0.5);
        assertThat(score(model, 0, -3)).isEqualTo(0.75);
    }

    @Test
    void theLeavesOfAllTreesAddUp() {
        ModelFile model = model("trees").put("roots", 0, 3).put("nodes", 1, 5, 2, -1, -1, 0, -1, 2, 0, -1, 0.5, 0);

        assertThat(logit(model, 0, 5)).isCloseTo(-0.5, within(1e-9));
        assertThat(logit(model, 0, 6)).isCloseTo(2.5, within(1e-9));
    }

    @Test
    void aTreeThatLoopsIsRefused() {
        ModelFile model = model("trees").put("roots", 0).put("nodes", 1, 5, 0, -1, 1, 0);

        assertThatThrownBy(() -> Classifier.read(model, 2)).hasMessageContaining("node 0 of its trees leads nowhere");
    }

    @Test
    void aConvolutionSlidesItsWindowAndIsRectified() {
        ModelFile model = model("network").put("activation", "rectified").put("layers", 5, 1, 1, 3, 1, 1);
        model.part("layer0").put("step", 0.5).put("biases", 0).put("weights", -2, 0, 0, 0, 2);
        model.part("layer1").put("step", 1).put("biases", 0.5).put("weights", 1, 10, 100);

        // Differences four places apart: 2, -1 and 3.
        assertThat(new Network(model, 7, 1).logits(new float[] {1, 5, 0, 9, 3, 4, 3}))
                .containsExactly(302.5f);
    }
}
