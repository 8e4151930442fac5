package org.isoline.lab.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.isoline.ecg.advice.infarction.BeatMatrix;
import org.isoline.ecg.advice.infarction.TwelveLeadModel;
import org.isoline.ecg.learned.Network.Shape;
import org.isoline.ecg.safety.st.morphology.StandardBeat;
import org.isoline.ecg.signal.StandardLead;
import org.isoline.lab.training.corpus.PtbXl;
import org.isoline.lab.training.corpus.RestingEcg;
import org.isoline.lab.training.learner.TrainedNetwork;

/**
 * Trains one convolutional network on averaged beats. Its sizes and rates were chosen on folds 6 and 7 of PTB-XL, with
 * folds 1 to 5 to train on.
 *
 * @param fewLeadsShare how often an example is shown with leads taken away; it also helps to read all twelve
 */
record BeatNetwork(double fewLeadsShare, int epochs) {
    /** Also learnt, and then dropped: they teach the hidden layers what else can change a beat. */
    private static final List<String> SIDE_STATEMENTS = List.of(
            "NORM", "IMI", "ASMI", "ILMI", "AMI", "ALMI", "INJAS", "LMI", "NDT", "NST_", "DIG", "LNGQT", "ISC_",
            "ISCAL", "ISCIN", "ISCIL", "ISCAS", "LVH", "LAFB", "IRBBB", "IVCD", "CRBBB", "CLBBB", "PACE", "ABQRS",
            "QWAVE", "AFIB");

    private static final int LEADS = BeatMatrix.LEADS;
    private static final int CHANNELS = 48;
    private static final List<Shape> LAYERS = List.of(
            new Shape(4 * LEADS, 2 * LEADS, CHANNELS),
            new Shape(3 * CHANNELS, CHANNELS, CHANNELS),
            new Shape(5 * CHANNELS, 2 * CHANNELS, CHANNELS),
            new Shape(10 * CHANNELS, 1, 64),
            new Shape(64, 1, TwelveLeadModel.OUTPUTS + SIDE_STATEMENTS.size()));

    private static final int BATCH = 64;
    private static final float PEAK_RATE = 0.004f;
    private static final float WARM_UP_SHARE = 0.1f;
    private static final float DECAY = 0.1f;
    private static final float SHIFT_MILLIS = 4;
    private static final float STRETCH = 0.04f;
    private static final float GAIN = 0.12f;
    private static final float NOISE_MICROVOLTS = 8f;

    /** A planted injury is shown only in leads that see it. */
    private record Example(RestingEcg record, float[] targets, boolean planted) {}

    /** Every record must have its twelve leads. */
    TrainedNetwork train(List<RestingEcg> records, List<RestingEcg> planted, long seed) {
        Random random = new Random(seed);
        List<Example> examples = new ArrayList<>();
        records.forEach(record -> examples.add(new Example(record, targets(record), false)));
        for (RestingEcg record : planted) {
            float[] targets = targets(record);
            // Only the infarction and its site are known.
            targets[1] = Float.NaN;
            Arrays.fill(targets, TwelveLeadModel.OUTPUTS, targets.length, Float.NaN);
            examples.add(new Example(record, targets, true));
        }
        TrainedNetwork network =
                new TrainedNetwork(TrainedNetwork.Style.RECTIFIED, BeatMatrix.SIZE, LAYERS, BATCH, random);
        int batches = examples.size() / BATCH;
        for (int step = 0; step < epochs * batches; step++) {
            if (step % batches == 0) {
                Collections.shuffle(examples, random);
            }
            List<Example> batch = examples.subList(step % batches * BATCH, (step % batches + 1) * BATCH);
            float done = (step + 0.5f) / (epochs * batches);
            network.step(
                    batch.stream()
                            .map(example -> varied(view(example, random), random))
                            .toArray(float[][]::new),
                    batch.stream().map(Example::targets).toArray(float[][]::new),
                    PEAK_RATE * Math.min(done / WARM_UP_SHARE, (1 - done) / (1 - WARM_UP_SHARE)),
                    DECAY);
        }
        return network;
    }

    private StandardBeat view(Example example, Random random) {
        RestingEcg record = example.record();
        if (random.nextDouble() >= fewLeadsShare) {
            return record.leads().orElseThrow();
        }
        Set<StandardLead> leads = LeadSets.random(random);
        return record.average()
                .filter(beat -> !example.planted() || PlantedInjuries.showsIn(beat, leads))
                .flatMap(beat -> StandardBeat.usableLeads(AlteredBeats.withLeads(beat, leads)))
                .or(record::leads)
                .orElseThrow();
    }

    /** The same beat as other electrodes and another chest might give it. */
    private static float[] varied(StandardBeat beat, Random random) {
        float[] picture = BeatMatrix.microvolts(
                beat, SHIFT_MILLIS * (float) random.nextGaussian(), 1 + STRETCH * (float) random.nextGaussian());
        float overall = 1 + GAIN * (float) random.nextGaussian();
        for (StandardLead lead : StandardBeat.LEADS) {
            if (beat.has(lead)) {
                float gain = overall * (1 + GAIN * (float) random.nextGaussian());
                float offset = NOISE_MICROVOLTS * (float) random.nextGaussian();
                for (int i = lead.ordinal(); i < picture.length; i += LEADS) {
                    picture[i] = gain * picture[i] + offset;
                }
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
