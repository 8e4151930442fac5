package org.isoline.lab.training.learner;

import java.util.Arrays;
import org.hipparchus.clustering.DoublePoint;
import org.hipparchus.clustering.KMeansPlusPlusClusterer;
import org.hipparchus.clustering.distance.EuclideanDistance;
import org.hipparchus.random.Well19937c;
import org.isoline.ecg.learned.ModelFile;

/** Models that keep their training rows, or the centres of them. */
public final class Examples {
    private static final int VOTERS = 10;
    private static final int CLUSTERS = 3;
    private static final int MOST_ROUNDS = 100;

    private Examples() {}

    public static void neighbours(Samples samples, ModelFile model) {
        keep(samples, model.put("kind", "neighbours").put("voters", VOTERS));
    }

    public static void sparse(Samples samples, ModelFile model) {
        keep(samples, model.put("kind", "sparse"));
    }

    /** Three k-means clusters of each feature alone. The labels are not used. */
    public static void clusters(Samples samples, ModelFile model) {
        double[][] centres = new double[samples.width()][];
        Arrays.setAll(
                centres,
                feature -> new KMeansPlusPlusClusterer<DoublePoint>(
                                CLUSTERS, MOST_ROUNDS, new EuclideanDistance(), new Well19937c(Learner.SEED))
                                .cluster(Arrays.stream(samples.column(feature))
                                        .mapToObj(value -> new DoublePoint(new double[] {value}))
                                        .toList())
                                .stream()
                                .mapToDouble(cluster -> cluster.getCenter().getPoint()[0])
                                .sorted()
                                .toArray());
        model.put("kind", "clusters").put("centres", centres);
    }

    private static void keep(Samples samples, ModelFile model) {
        model.put("labels", samples.labels()).put("examples", samples.features());
    }
}
