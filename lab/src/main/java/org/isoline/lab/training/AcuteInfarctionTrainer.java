package org.isoline.lab.training;

import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.safety.st.stemi.AcuteInfarctionModel;
import org.isoline.ecg.safety.st.stemi.AcuteInfarctionModel.Forests;
import org.isoline.ecg.safety.st.stemi.AcuteInfarctionModel.LeadSet;
import org.isoline.ecg.safety.st.stemi.StemiCriteria;
import org.isoline.lab.statistics.Bootstrap;
import org.isoline.lab.training.corpus.RestingEcg;
import org.isoline.lab.training.learner.Samples;
import org.isoline.lab.training.learner.TreeLearner;

/**
 * Trains the model that sets the priority of a STEMI alarm. Its two limits are set on what it says of patients that it has not seen.
 */
final class AcuteInfarctionTrainer {
    private static final int PARTS = 4;
    private static final int PLANTED_ONE_IN = 8;
    private static final TreeLearner INFARCTION = new TreeLearner(300, 4, 0.08, 0.1, 15, 5);
    private static final TreeLearner ACUTE = new TreeLearner(120, 4, 0.06, 0.15, 15, 5);

    /** Real acute infarctions are few beside the planted ones, and are what matters. */
    private static final double REAL_ACUTE_WEIGHT = 8;

    /** Of the patients without infarction, the share that may get a high alarm. The limb leads face half the walls. */
    private static final Map<LeadSet, Double> FALSE_HIGH_SHARE = Map.of(LeadSet.TWELVE, 0.004, LeadSet.LIMB, 0.002);

    /** Of the acute infarctions that meet the criteria, real and planted, the share that may be taken for look-alikes. */
    private static final double DISMISSED_SHARE = 0.01;

    /** Only a beat that comes {@code near} the criteria is ever scored, but the others teach what an infarction is. */
    private record Case(RestingEcg record, double[] features, boolean planted, boolean near) {
        boolean meetsCriteria() {
            return StemiCriteria.judge(record.average().orElseThrow(), PatientContext.UNKNOWN)
                    .isPresent();
        }
    }

    private final List<RestingEcg> records;
    private final List<RestingEcg> planted;
    private final Map<String, Integer> partOf = new HashMap<>();

    AcuteInfarctionTrainer(List<RestingEcg> training) {
        records = training;
        planted = PlantedInjuries.from(training, PLANTED_ONE_IN);
        // Those with an acute infarction are dealt first, so that every part gets its share.
        Stream.concat(records.stream().filter(RestingEcg::acute), records.stream())
                .forEach(record -> partOf.putIfAbsent(record.patient(), partOf.size() % PARTS));
    }

    /** Returns, for each part of the patients, a model that has not seen them, with the final model's limits. */
    Function<RestingEcg, AcuteInfarctionModel> train(ModelFile model) {
        List<ModelFile> trials = Stream.generate(() -> ModelFile.create("trial", "a training split"))
                .limit(PARTS)
                .toList();
        for (LeadSet leads : LeadSet.values()) {
            List<Case> cases = Stream.concat(cases(records, leads, false), cases(planted, leads, true))
                    .toList();
            fit(cases, model.part(leads.key()));
            List<Forests> trees = IntStream.range(0, PARTS)
                    .mapToObj(part -> fit(
                            cases.stream()
                                    .filter(one -> part(one.record()) != part)
                                    .toList(),
                            trials.get(part).part(leads.key())))
                    .toList();
            ToDoubleFunction<Case> unseen = one -> trees.get(part(one.record())).logit(one.features());
            double acuteFrom = acuteFrom(cases, unseen, Objects.requireNonNull(FALSE_HIGH_SHARE.get(leads)));
            double doubtfulFrom = Math.min(acuteFrom - 1, doubtfulFrom(cases, unseen));
            Stream.concat(Stream.of(model), trials.stream())
                    .forEach(file ->
                            file.part(leads.key()).put("acute-from", acuteFrom).put("doubtful-from", doubtfulFrom));
        }
        List<AcuteInfarctionModel> models =
                trials.stream().map(AcuteInfarctionModel::new).toList();
        return record -> models.get(part(record));
    }

    List<RestingEcg> planted() {
        return planted;
    }

    private static Stream<Case> cases(List<RestingEcg> records, LeadSet leads, boolean planted) {
        return records.stream()
                .flatMap(record -> record
                        .average()
                        .map(beat -> leads == LeadSet.LIMB ? AlteredBeats.withLeads(beat, LeadSets.LIMB) : beat)
                        .flatMap(beat -> leads.features(beat)
                                .map(features -> new Case(
                                        record.withAverage(beat),
                                        features,
                                        planted,
                                        AcuteInfarctionModel.concerns(beat, PatientContext.UNKNOWN))))
                        .stream())
                .filter(one -> one.near() || !planted);
    }

    private static Forests fit(List<Case> cases, ModelFile file) {
        Set<double[]> realAcute = Collections.newSetFromMap(new IdentityHashMap<>());
        cases.stream()
                .filter(one -> one.record().acute() && !one.planted())
                .forEach(one -> realAcute.add(one.features()));
        INFARCTION.fit(samples(cases, RestingEcg::infarction), file.part(Forests.INFARCTION));
        ACUTE.fit(
                samples(cases.stream().filter(Case::near).toList(), RestingEcg::acute),
                row -> realAcute.contains(row.features()) ? REAL_ACUTE_WEIGHT : 1,
                file.part(Forests.ACUTE));
        return Forests.read(file);
    }

    private static Samples samples(List<Case> cases, Predicate<RestingEcg> truth) {
        return new Samples(cases.stream()
                .map(one -> new Samples.Row(
                        one.features(), truth.test(one.record()), one.record().patient()))
                .toList());
    }

    private double acuteFrom(List<Case> cases, ToDoubleFunction<Case> score, double falseShare) {
        double[] scores = cases.stream()
                .filter(one -> one.near() && !one.record().infarction())
                .mapToDouble(score)
                .sorted()
                .toArray();
        long allowed = Math.round(falseShare
                * records.stream().filter(record -> !record.infarction()).count());
        return scores[(int) Math.max(0, scores.length - 1 - allowed)];
    }

    private static double doubtfulFrom(List<Case> cases, ToDoubleFunction<Case> score) {
        double[] scores = cases.stream()
                .filter(one -> one.record().acute() && one.meetsCriteria())
                .mapToDouble(score)
                .sorted()
                .toArray();
        return Bootstrap.percentile(scores, 100 * DISMISSED_SHARE);
    }

    private int part(RestingEcg record) {
        return partOf.getOrDefault(record.patient(), 0);
    }
}
