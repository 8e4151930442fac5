package org.isoline.lab.training;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.isoline.ecg.infarction.BeatMeasures;
import org.isoline.ecg.infarction.BeatPicture;
import org.isoline.ecg.infarction.TwelveLeadModel;
import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.Network;
import org.isoline.ecg.learned.Trees;
import org.isoline.lab.training.corpus.Engine;
import org.isoline.lab.training.corpus.RestingEcg;
import org.isoline.lab.training.learner.Hyperplanes;
import org.isoline.lab.training.learner.Learner;
import org.isoline.lab.training.learner.Predictions;
import org.isoline.lab.training.learner.Samples;
import org.isoline.lab.training.learner.TrainedNetwork;
import org.isoline.lab.training.learner.TreeLearner;

/**
 * Trains the default twelve-lead model. The patients are dealt into four parts, and each network leaves one out. What
 * the networks and trees say of patients that they have not seen is what the calibration is fitted on.
 */
final class TwelveLeadTrainer {
    private static final int PARTS = 4;
    private static final double TREE_SHARE = 0.3;
    private static final Learner TREES = new TreeLearner(200, 4, 0.08, 0.1, 20, 5);
    private static final List<Predicate<RestingEcg>> ANSWERS = List.of(RestingEcg::infarction, RestingEcg::stTChange);

    private final List<RestingEcg> records;
    private final Map<String, Integer> partOf = new HashMap<>();

    TwelveLeadTrainer(List<RestingEcg> training) {
        records = training.stream().filter(record -> record.leads().isPresent()).toList();
        records.forEach(record -> partOf.putIfAbsent(record.patient(), partOf.size() % PARTS));
    }

    /** Returns the cross-validated predictions for each of the model's questions. */
    List<Predictions> train(ModelFile model, Consumer<String> progress) {
        progress.accept("training " + PARTS + " networks on " + records.size() + " records");
        List<Network> networks = new ArrayList<>();
        for (TrainedNetwork trained : Engine.each(parts(), this::networkWithout)) {
            ModelFile file = model.part("network" + networks.size());
            trained.write(file, TwelveLeadModel.OUTPUTS);
            networks.add(new Network(file, BeatPicture.SIZE, TwelveLeadModel.OUTPUTS));
        }
        List<float[]> logits = Engine.each(
                records,
                record -> networks.get(part(record.patient()))
                        .logits(BeatPicture.of(record.leads().orElseThrow())));
        List<double[]> measures =
                Engine.each(records, record -> BeatMeasures.of(record.leads().orElseThrow()));
        List<Predictions> validated = new ArrayList<>();
        for (String question : TwelveLeadModel.QUESTIONS) {
            progress.accept("training trees for " + question);
            int index = validated.size();
            Samples samples = new Samples(IntStream.range(0, records.size())
                    .mapToObj(i -> new Samples.Row(
                            measures.get(i),
                            ANSWERS.get(index).test(records.get(i)),
                            records.get(i).patient()))
                    .toList());
            TREES.fit(samples, model.part(question));
            validated.add(calibrate(blends(samples, i -> logits.get(i)[index]), model.part(question)));
        }
        return validated;
    }

    private TrainedNetwork networkWithout(int part) {
        return TwelveLeadNetwork.train(
                records.stream()
                        .filter(record -> part(record.patient()) != part)
                        .toList(),
                Learner.SEED + part);
    }

    private Samples blends(Samples samples, IntToDoubleFunction networkLogit) {
        List<Trees> trees = Engine.each(parts(), part -> {
            ModelFile trial = ModelFile.create("trial", "a training split");
            TREES.fit(samples.where(row -> part(row.patient()) != part), trial);
            return new Trees(trial, BeatMeasures.COUNT);
        });
        List<Samples.Row> blends = new ArrayList<>();
        for (Samples.Row row : samples.rows()) {
            double blend = TREE_SHARE * trees.get(part(row.patient())).logit(row.features())
                    + (1 - TREE_SHARE) * networkLogit.applyAsDouble(blends.size());
            blends.add(new Samples.Row(new double[] {blend}, row.positive(), row.patient()));
        }
        return new Samples(blends);
    }

    private static Predictions calibrate(Samples blends, ModelFile question) {
        double[] line = Hyperplanes.logisticWeights(blends);
        question.put("tree-share", TREE_SHARE).put("slope", line[0]).put("intercept", line[1]);
        return blends.scoredBy(blend -> Classifier.sigmoid(line[0] * blend[0] + line[1]));
    }

    private int part(String patient) {
        return partOf.getOrDefault(patient, 0);
    }

    private static List<Integer> parts() {
        return IntStream.range(0, PARTS).boxed().toList();
    }
}
