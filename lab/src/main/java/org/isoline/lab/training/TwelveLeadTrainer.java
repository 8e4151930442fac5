package org.isoline.lab.training;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isoline.ecg.advice.infarction.BeatFeatures;
import org.isoline.ecg.advice.infarction.BeatMatrix;
import org.isoline.ecg.advice.infarction.TwelveLeadModel;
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
    private static final double TREE_SHARE = 0.5;
    private static final Learner TREES = new TreeLearner(200, 4, 0.08, 0.1, 20, 5);
    private static final List<Predicate<RestingEcg>> ANSWERS = List.of(RestingEcg::infarction, RestingEcg::stTChange);

    private final List<RestingEcg> records;
    private final Map<String, Integer> partOf = new HashMap<>();
    private final IdentityHashMap<RestingEcg, double[]> measures = new IdentityHashMap<>();

    TwelveLeadTrainer(List<RestingEcg> training) {
        records = training.stream().filter(record -> record.leads().isPresent()).toList();
        for (RestingEcg record : records) {
            partOf.putIfAbsent(record.patient(), partOf.size() % PARTS);
            measures.put(record, BeatFeatures.of(record.leads().orElseThrow()));
        }
    }

    /** Returns the cross-validated predictions for each of the model's questions. */
    List<Predictions> train(ModelFile model, Consumer<String> progress) {
        progress.accept("training " + PARTS + " networks on " + records.size() + " records");
        List<Network> networks = new ArrayList<>();
        for (TrainedNetwork trained : eachPart(part -> TwelveLeadNetwork.train(without(part), Learner.SEED + part))) {
            ModelFile file = model.part("network" + networks.size());
            trained.write(file, TwelveLeadModel.OUTPUTS);
            networks.add(new Network(file, BeatMatrix.SIZE, TwelveLeadModel.OUTPUTS));
        }
        List<Predictions> validated = new ArrayList<>();
        for (int question = 0; question < ANSWERS.size(); question++) {
            String name = TwelveLeadModel.QUESTIONS.get(question);
            progress.accept("training trees for " + name);
            fitTrees(records, question, model.part(name));
            validated.add(calibrate(blends(question, networks), model.part(name)));
        }
        return validated;
    }

    private Trees fitTrees(List<RestingEcg> training, int question, ModelFile file) {
        List<RestingEcg> planted = question == 0 ? PlantedInjuries.from(training) : List.of();
        TREES.fit(
                new Samples(Stream.concat(training.stream(), planted.stream())
                        .map(record -> new Samples.Row(
                                measures(record), ANSWERS.get(question).test(record), record.patient()))
                        .toList()),
                file);
        return new Trees(file, BeatFeatures.COUNT);
    }

    private Samples blends(int question, List<Network> networks) {
        List<Trees> trees =
                eachPart(part -> fitTrees(without(part), question, ModelFile.create("trial", "a training split")));
        return new Samples(Engine.each(records, record -> {
            float[] logits = networks.get(part(record))
                    .logits(BeatMatrix.of(record.leads().orElseThrow()));
            double blend =
                    TREE_SHARE * trees.get(part(record)).logit(measures(record)) + (1 - TREE_SHARE) * logits[question];
            return new Samples.Row(new double[] {blend}, ANSWERS.get(question).test(record), record.patient());
        }));
    }

    private static Predictions calibrate(Samples blends, ModelFile question) {
        double[] line = Hyperplanes.logisticWeights(blends);
        question.put("tree-share", TREE_SHARE).put("slope", line[0]).put("intercept", line[1]);
        return blends.scoredBy(blend -> Classifier.sigmoid(line[0] * blend[0] + line[1]));
    }

    private double[] measures(RestingEcg record) {
        return Objects.requireNonNullElseGet(
                measures.get(record), () -> BeatFeatures.of(record.leads().orElseThrow()));
    }

    private List<RestingEcg> without(int part) {
        return records.stream().filter(record -> part(record) != part).toList();
    }

    private int part(RestingEcg record) {
        return partOf.getOrDefault(record.patient(), 0);
    }

    private static <T> List<T> eachPart(Function<Integer, T> work) {
        return Engine.each(IntStream.range(0, PARTS).boxed().toList(), work);
    }
}
