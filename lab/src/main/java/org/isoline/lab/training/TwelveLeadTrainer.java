package org.isoline.lab.training;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isoline.ecg.advice.infarction.BeatMatrix;
import org.isoline.ecg.advice.infarction.TwelveLeadModel;
import org.isoline.ecg.learned.Ensemble;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.Network;
import org.isoline.ecg.learned.Trees;
import org.isoline.ecg.safety.st.morphology.BeatFeatures;
import org.isoline.ecg.safety.st.morphology.StandardBeat;
import org.isoline.lab.training.corpus.Engine;
import org.isoline.lab.training.corpus.RestingEcg;
import org.isoline.lab.training.learner.Hyperplanes;
import org.isoline.lab.training.learner.Learner;
import org.isoline.lab.training.learner.Samples;
import org.isoline.lab.training.learner.TrainedNetwork;
import org.isoline.lab.training.learner.TreeLearner;

/**
 * Trains the default twelve-lead model. One network, and a trial set of trees, leave a part of the patients out. What
 * they say of those patients is what the calibration is fitted on.
 */
final class TwelveLeadTrainer {
    static final List<Predicate<RestingEcg>> ANSWERS = List.of(RestingEcg::infarction, RestingEcg::stTChange);
    static final int PLANTED_ONE_IN = 25;

    private static final int NETWORKS = 4;
    private static final int LEFT_OUT_ONE_IN = 6;
    private static final double TREE_SHARE = 0.4;
    private static final BeatNetwork NETWORK = new BeatNetwork(0.25, 28);
    private static final Learner TREES = new TreeLearner(500, 4, 0.05, 0.1, 20, 5);

    private final List<RestingEcg> records;
    private final Set<String> leftOut;

    TwelveLeadTrainer(List<RestingEcg> training) {
        records = training.stream().filter(record -> record.leads().isPresent()).toList();
        List<String> patients =
                records.stream().map(RestingEcg::patient).distinct().toList();
        leftOut = IntStream.range(0, patients.size())
                .filter(place -> place % LEFT_OUT_ONE_IN == 0)
                .mapToObj(patients::get)
                .collect(Collectors.toSet());
    }

    void train(ModelFile model, Consumer<String> progress) {
        progress.accept("training " + NETWORKS + " networks on " + records.size() + " records");
        List<RestingEcg> most = records.stream()
                .filter(record -> !leftOut.contains(record.patient()))
                .toList();
        List<TrainedNetwork> networks =
                Engine.each(IntStream.range(0, NETWORKS).boxed().toList(), index -> {
                    List<RestingEcg> seen = index == 0 ? most : records;
                    return NETWORK.train(seen, PlantedInjuries.from(seen, PLANTED_ONE_IN), Learner.SEED + index);
                });
        for (int index = 0; index < NETWORKS; index++) {
            networks.get(index).write(Ensemble.member(model, index), TwelveLeadModel.OUTPUTS);
        }
        Network trial = new Network(Ensemble.member(model, 0), BeatMatrix.SIZE, TwelveLeadModel.OUTPUTS);
        for (int question = 0; question < ANSWERS.size(); question++) {
            String name = TwelveLeadModel.QUESTIONS.get(question);
            progress.accept("training trees for " + name);
            fitTrees(records, question, model.part(name));
            Trees trees = fitTrees(most, question, ModelFile.create("trial", "a training split"));
            double[] line = Hyperplanes.logisticWeights(blends(question, trial, trees));
            model.part(name).put("tree-share", TREE_SHARE).put("slope", line[0]).put("intercept", line[1]);
        }
    }

    private static Trees fitTrees(List<RestingEcg> training, int question, ModelFile file) {
        List<RestingEcg> planted = question == 0 ? PlantedInjuries.from(training, PLANTED_ONE_IN) : List.of();
        TREES.fit(
                new Samples(Stream.concat(training.stream(), planted.stream())
                        .map(record -> new Samples.Row(
                                BeatFeatures.of(record.leads().orElseThrow()),
                                ANSWERS.get(question).test(record),
                                record.patient()))
                        .toList()),
                file);
        return new Trees(file, BeatFeatures.COUNT);
    }

    private Samples blends(int question, Network network, Trees trees) {
        return new Samples(records.stream()
                .filter(record -> leftOut.contains(record.patient()))
                .map(record -> {
                    StandardBeat beat = record.leads().orElseThrow();
                    double blend = TREE_SHARE * trees.logit(BeatFeatures.of(beat))
                            + (1 - TREE_SHARE) * network.logits(BeatMatrix.of(beat))[question];
                    return new Samples.Row(
                            new double[] {blend}, ANSWERS.get(question).test(record), record.patient());
                })
                .toList());
    }
}
