package org.isoline.lab.training.learner;

import java.util.List;
import java.util.Random;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.Network.Shape;
import org.isoline.ecg.learned.Vectors;

/**
 * One hidden layer of rectified units, trained for a fixed number of steps at a falling rate.
 *
 * @param decay how strongly the weights are drawn to 0
 */
public record RectifiedNetwork(int units, int steps, float decay) implements Learner {
    private static final int BATCH = 128;
    private static final float FIRST_RATE = 0.01f;

    @Override
    public void fit(Samples samples, ModelFile model) {
        Random random = new Random(SEED);
        TrainedNetwork network = new TrainedNetwork(
                TrainedNetwork.Style.RECTIFIED,
                samples.width(),
                List.of(new Shape(samples.width(), 1, units), new Shape(units, 1, 2)),
                BATCH,
                random);
        float[][] inputs = new float[BATCH][];
        float[][] targets = new float[BATCH][];
        for (int step = 0; step < steps; step++) {
            for (int i = 0; i < BATCH; i++) {
                Samples.Row row = samples.rows().get(random.nextInt(samples.size()));
                inputs[i] = Vectors.floats(row.features());
                targets[i] = row.positive() ? new float[] {0, 1} : new float[] {1, 0};
            }
            network.step(inputs, targets, FIRST_RATE * (steps - step) / steps, decay);
        }
        network.write(model, 2);
    }
}
