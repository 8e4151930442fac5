package org.isoline.lab.training.learner;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.Network;
import org.isoline.ecg.learned.Network.Shape;
import org.isoline.ecg.learned.Vectors;

/** AIHAD's classifier: one sigmoid hidden layer, SMOTE on the training side, and early stopping on other patients. */
public final class SigmoidNetwork {
    private static final int HIDDEN_UNITS = 26;
    private static final int BATCH = 32;
    private static final float RATE = 0.05f;
    private static final int EPOCHS_PER_CHECK = 10;
    private static final int MOST_CHECKS = 15;
    private static final int PATIENCE_CHECKS = 3;
    private static final int VALIDATION_ONE_IN = 5;

    private SigmoidNetwork() {}

    public static void fit(Samples samples, ModelFile model) {
        Random random = new Random(Learner.SEED);
        Samples.Split split = samples.folds(VALIDATION_ONE_IN, random).get(0);
        Samples training = Smote.balance(split.training(), random);
        TrainedNetwork network = new TrainedNetwork(
                TrainedNetwork.Style.CLASSIC,
                samples.width(),
                List.of(new Shape(samples.width(), 1, HIDDEN_UNITS), new Shape(HIDDEN_UNITS, 1, 2)),
                BATCH,
                random);
        double least = Double.POSITIVE_INFINITY;
        int best = 0;
        for (int check = 0; check < MOST_CHECKS && check - best <= PATIENCE_CHECKS; check++) {
            for (int step = 0; step <= EPOCHS_PER_CHECK * training.size() / BATCH; step++) {
                step(network, training.rows(), random);
            }
            ModelFile trial = ModelFile.create("trial", "a training split");
            network.write(trial, 2);
            double error = error(new Network(trial, samples.width(), 2), split.test());
            if (error < least) {
                least = error;
                best = check;
                network.write(model, 2);
            }
        }
    }

    private static void step(TrainedNetwork network, List<Samples.Row> rows, Random random) {
        float[][] inputs = new float[BATCH][];
        float[][] targets = new float[BATCH][];
        for (int i = 0; i < BATCH; i++) {
            Samples.Row row = rows.get(random.nextInt(rows.size()));
            inputs[i] = Vectors.floats(row.features());
            targets[i] = row.positive() ? new float[] {0, 1} : new float[] {1, 0};
        }
        network.step(inputs, targets, RATE, 0);
    }

    /** The mean squared error, with both classes weighing alike. */
    private static double error(Classifier network, Samples validation) {
        return Stream.of(true, false)
                .mapToDouble(positive -> validation.ofClass(positive).rows().stream()
                        .mapToDouble(row -> network.score(row.features()) - (positive ? 1 : 0))
                        .map(miss -> miss * miss)
                        .average()
                        .orElse(0))
                .sum();
    }
}
