package org.isoline.lab.training.learner;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.isoline.ecg.learned.Vectors;

/** Evens the classes with new rows, each on the line from a row of the rarer class to a near one (Chawla's SMOTE). */
final class Smote {
    private static final int NEIGHBOURS = 5;

    private Smote() {}

    static Samples balance(Samples samples, Random random) {
        List<Samples.Row> rare = samples.ofClass(2 * samples.ofClass(true).size() < samples.size())
                .rows();
        List<Samples.Row> added = new ArrayList<>();
        for (int i = 0; rare.size() > 1 && i < samples.size() - 2 * rare.size(); i++) {
            Samples.Row row = rare.get(i % rare.size());
            List<double[]> byDistance = rare.stream()
                    .map(Samples.Row::features)
                    .sorted(Comparator.comparingDouble(other -> Vectors.squaredDistance(other, row.features())))
                    .toList();
            double[] neighbour = byDistance.get(1 + random.nextInt(Math.min(NEIGHBOURS, rare.size() - 1)));
            double share = random.nextDouble();
            double[] between = new double[neighbour.length];
            Vectors.addScaled(between, 1 - share, row.features());
            Vectors.addScaled(between, share, neighbour);
            added.add(new Samples.Row(between, row.positive(), row.patient()));
        }
        return samples.plus(new Samples(added));
    }
}
