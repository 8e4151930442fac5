package org.isoline.lab.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The expected values are SciPy's: {@code kruskal}, and {@code mannwhitneyu} without the continuity correction. */
class RankTestsTest {
    private static final double[] LOW = {1, 2, 2, 3, 5};
    private static final double[] HIGH = {3, 4, 6, 7, 7, 9};

    @Test
    void twoGroupsWithTies() {
        assertThat(RankTests.kruskalWallis(List.of(LOW, HIGH))).isCloseTo(0.0215675614, within(1e-9));
    }

    @Test
    void threeGroups() {
        assertThat(RankTests.kruskalWallis(List.of(LOW, HIGH, new double[] {2, 8, 4})))
                .isCloseTo(0.0755049888, within(1e-9));
    }

    @Test
    void aConstantFeatureDiffersNowhere() {
        assertThat(RankTests.kruskalWallis(List.of(new double[3], new double[4])))
                .isEqualTo(1);
    }
}
