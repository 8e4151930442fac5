package org.isoline.lab.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.isoline.ecg.advice.infarction.BeatMatrix;
import org.isoline.ecg.advice.infarction.TwelveLeadModel;
import org.isoline.ecg.advice.infarction.TwelveLeads;
import org.isoline.ecg.learned.Network.Shape;
import org.isoline.lab.training.corpus.PtbXl;
import org.isoline.lab.training.corpus.RestingEcg;
import org.isoline.lab.training.learner.TrainedNetwork;

/** Trains one convolutional network of the default twelve-lead model. */
final class TwelveLeadNetwork {
    /** Also learnt, and then dropped: they teach the hidden layers what else can change a beat. */
    private static final List<String> SIDE_STATEMENTS = List.of(
            "NORM", "IMI", "ASMI", "ILMI", "AMI", "ALMI", "INJAS", "LMI", "NDT", "NST_", "DIG", "LNGQT", "ISC_",
            "ISCAL", "ISCIN", "ISCIL", "ISCAS", "LVH", "LAFB", "IRBBB", "IVCD", "CRBBB", "CLBBB", "PACE", "ABQRS",
            "QWAVE", "AFIB");

    private static final int LEADS = BeatMatrix.LEADS;
    private static final int CHANNELS = 32;
    private static final List<Shape> LAYERS = List.of(
            new Shape(4 * LEADS, LEADS, CHANNELS),
            new Shape(5 * CHANNELS, 2 * CHANNELS, CHANNELS),
            new Shape(5 * CHANNELS, 2 * CHANNELS, CHANNELS),
            new Shape(10 * CHANNELS, 1, 64),
            new Shape(64, 1, TwelveLeadModel.OUTPUTS + SIDE_STATEMENTS.size()));

    private static final int EPOCHS = 20;
    private static final int BATCH = 64;
    private static final float PEAK_RATE = 0.004f;
    private static final float WARM_UP_SHARE = 0.1f;
    private static final float DECAY = 0.1f;

    private static final float SHIFT_MILLIS = 4;
    private static final float STRETCH = 0.04f;
    private static final float GAIN = 0.12f;
    private static final float NOISE_MICROVOLTS = 8f;
    /** Pictures are costly to sample, so each beat has a few at hand and only the cheap changes are made anew. */
    private static final int VIEWS = 5;

    private record Example(List<float[]> views, float[] targets) {}

    private TwelveLeadNetwork() {}

    static TrainedNetwork train(List<RestingEcg> records, long seed) {
        Random random = new Random(seed);
        List<Example> examples = new ArrayList<>();
        for (RestingEcg record : records) {
            record.leads().ifPresent(beat -> examples.add(new Example(views(beat, random), targets(record))));
        }
        for (RestingEcg planted : PlantedInjuries.from(records)) {
            float[] targets = targets(planted);
            // Only the infarction and its site are known.
            targets[1] = Float.NaN;
            Arrays.fill(targets, TwelveLeadModel.OUTPUTS, targets.length, Float.NaN);
            examples.add(new Example(views(planted.leads().orElseThrow(), random), targets));
        }
        TrainedNetwork network =
                new TrainedNetwork(TrainedNetwork.Style.RECTIFIED, BeatMatrix.SIZE, LAYERS, BATCH, random);
        int batches = examples.size() / BATCH;
        for (int step = 0; step < EPOCHS * batches; step++) {
            if (step % batches == 0) {
                Collections.shuffle(examples, random);
            }
            List<Example> batch = examples.subList(step % batches * BATCH, (step % batches + 1) * BATCH);
            float done = (step + 0.5f) / (EPOCHS * batches);
            network.step(
                    batch.stream().map(example -> varied(example, random)).toArray(float[][]::new),
                    batch.stream().map(Example::targets).toArray(float[][]::new),
                    PEAK_RATE * Math.min(done / WARM_UP_SHARE, (1 - done) / (1 - WARM_UP_SHARE)),
                    DECAY);
        }
        return network;
    }

    private static List<float[]> views(TwelveLeads beat, Random random) {
        return Stream.generate(() -> BeatMatrix.microvolts(
                        beat,
                        SHIFT_MILLIS * (float) random.nextGaussian(),
                        1 + STRETCH * (float) random.nextGaussian()))
                .limit(VIEWS)
                .toList();
    }

    /** The same beat as other electrodes and another chest might give it. */
    private static float[] varied(Example example, Random random) {
        float[] picture = example.views().get(random.nextInt(VIEWS)).clone();
        float overall = 1 + GAIN * (float) random.nextGaussian();
        for (int lead = 0; lead < LEADS; lead++) {
            float gain = overall * (1 + GAIN * (float) random.nextGaussian());
            float offset = NOISE_MICROVOLTS * (float) random.nextGaussian();
            for (int i = lead; i < picture.length; i += LEADS) {
                picture[i] = gain * picture[i] + offset;
            }
        }
        return BeatMatrix.compress(picture);
    }

    /** The sites are learnt from infarctions alone, as they answer "where, if there were one". */
    private static float[] targets(RestingEcg record) {
        float[] targets = new float[TwelveLeadModel.OUTPUTS + SIDE_STATEMENTS.size()];
        int next = 0;
        targets[next++] = record.infarction() ? 1 : 0;
        targets[next++] = record.stTChange() ? 1 : 0;
        for (String site : PtbXl.SITES) {
            float there = record.subclasses().contains(site) ? 1 : 0;
            targets[next++] = record.infarction() ? there : Float.NaN;
        }
        for (String statement : SIDE_STATEMENTS) {
            targets[next++] = record.statements().contains(statement) ? 1 : 0;
        }
        return targets;
    }
}
