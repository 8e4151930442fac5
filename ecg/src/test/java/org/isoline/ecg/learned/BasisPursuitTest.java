package org.isoline.ecg.learned;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class BasisPursuitTest {
    @Test
    void oneDiagonalAtomIsCheaperThanTwoAxes() {
        double[][] atoms = {{1, 0}, {0, 1}, {0.6, 0.8}};

        assertThat(BasisPursuit.solve(atoms, new double[] {-3, -4}))
                .containsExactly(new double[] {0, 0, -5}, within(1e-9));
        assertThat(BasisPursuit.solve(atoms, new double[] {4, 4}))
                .containsExactly(new double[] {1, 0, 5}, within(1e-9));
    }

    @Test
    void aSparseMixOfRandomAtomsIsRecoveredExactly() {
        Random random = new Random(1);
        double[][] atoms = new double[60][];
        Arrays.setAll(
                atoms,
                i -> DoubleStream.generate(random::nextGaussian).limit(24).toArray());
        double[] mix = new double[atoms.length];
        mix[7] = 2;
        mix[31] = -1;
        mix[55] = 0.5;
        double[] target = new double[24];
        for (int i = 0; i < atoms.length; i++) {
            Vectors.addScaled(target, mix[i], atoms[i]);
        }

        assertThat(BasisPursuit.solve(atoms, target)).containsExactly(mix, within(1e-6));
    }

    @Test
    void whatNoAtomReachesIsLeftOver() {
        assertThat(BasisPursuit.solve(new double[][] {{1, 0}}, new double[] {2, 3}))
                .containsExactly(2);
    }
}
