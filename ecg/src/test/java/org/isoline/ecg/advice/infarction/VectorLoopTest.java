package org.isoline.ecg.advice.infarction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class VectorLoopTest {
    @Test
    void aTiltedRectangleHasItsAreaPerimeterAndAngle() {
        double[][] corners = {{0, 0, 0}, {2, 0, 0}, {2, 3, 4}, {0, 3, 4}};

        VectorLoop loop = new VectorLoop(corners);

        assertThat(new double[] {loop.area(), loop.perimeter(), loop.tiltDegrees(), loop.volume()})
                .containsExactly(new double[] {10, 14, Math.toDegrees(Math.atan2(4, 3)), 0}, within(1e-6));
        assertThat(loop.largestVector()).isEqualTo(Math.sqrt(29));
        assertThat(loop.furthestFromCentroid()).isEqualTo(Math.sqrt(29) / 2);
    }

    @Test
    void theVolumeIsThatOfTheConvexHull() {
        double[][] tetrahedronAroundAPoint = {{0, 0, 0}, {3, 0, 0}, {0.5, 0.4, 0.3}, {0, 4, 0}, {0, 0, 5}};

        assertThat(new VectorLoop(tetrahedronAroundAPoint).volume()).isCloseTo(10, within(1e-9));
    }

    @Test
    void aFlatLineGivesZeros() {
        VectorLoop loop = new VectorLoop(new double[5][3]);

        assertThat(new double[] {loop.area(), loop.perimeter(), loop.tiltDegrees(), loop.volume()})
                .containsOnly(0);
    }
}
