package org.isoline.lab.training;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isoline.ecg.advice.infarction.FewLeadsModel;
import org.isoline.ecg.advice.infarction.TwelveLeadModel;
import org.isoline.ecg.infarction.FewLeadsResult;
import org.isoline.ecg.infarction.Site;
import org.isoline.ecg.learned.Ensemble;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.safety.st.morphology.BeatFeatures;
import org.isoline.ecg.safety.st.morphology.StandardBeat;
import org.isoline.ecg.signal.StandardLead;
import org.isoline.lab.report.Table;
import org.isoline.lab.statistics.Estimate;
import org.isoline.lab.training.corpus.Corpora;
import org.isoline.lab.training.corpus.Engine;
import org.isoline.lab.training.corpus.PtbXl;
import org.isoline.lab.training.corpus.RestingEcg;
import org.isoline.lab.training.learner.Learner;
import org.isoline.lab.training.learner.Predictions;
import org.isoline.lab.training.learner.Samples;
import org.isoline.lab.training.learner.TrainedNetwork;
import org.isoline.lab.training.learner.TreeLearner;

/** The model for beds with few leads, and its accuracy by lead set on fold 9 of PTB-XL. */
final class FewLeadsStudy {
    private static final int NETWORKS = 2;
    private static final BeatNetwork NETWORK = new BeatNetwork(1, 40);
    private static final List<Learner> TREES =
            List.of(new TreeLearner(250, 4, 0.08, 0.15, 20, 5), new TreeLearner(80, 4, 0.12, 0.15, 20, 5));

    /** A record that the engine could not average is scored as if nothing was found. */
    private static final FewLeadsResult UNREAD = new FewLeadsResult(0, 0, List.of());

    private record Reading(RestingEcg record, FewLeadsResult result) {}

    private FewLeadsStudy() {}

    static void run(Corpora corpora, StudyResults results) {
        PtbXl data = corpora.ptbXl();
        ModelFile file = results.newModel(FewLeadsModel.NAME, data.credit());
        train(
                data.training().stream()
                        .filter(record -> record.leads().isPresent())
                        .toList(),
                file,
                results);
        FewLeadsModel model = new FewLeadsModel(file);
        Table table = new Table("Leads", "Infarction", "Anterior", "Inferior", "ST/T change");
        for (Set<StandardLead> leads : LeadSets.COMMON) {
            List<String> recorded = LeadSets.recorded(leads);
            List<Reading> readings = Engine.each(
                    data.test(recorded),
                    record -> new Reading(
                            record,
                            record.average()
                                    .flatMap(StandardBeat::usableLeads)
                                    .map(model::read)
                                    .orElse(UNREAD)));
            table.row(
                    String.join(", ", recorded),
                    infarction(readings, record -> true)
                            .estimate(Predictions::rocArea)
                            .format(3),
                    atSite(readings, Site.ANTERIOR),
                    atSite(readings, Site.INFERIOR),
                    Estimate.format(
                            predictions(readings.stream(), RestingEcg::stTChange, FewLeadsResult::stTChange)
                                    .rocArea(),
                            3));
        }
        results.add("By lead set", table);
    }

    private static void train(List<RestingEcg> records, ModelFile file, StudyResults results) {
        results.progress("training " + NETWORKS + " networks on " + records.size() + " records");
        List<RestingEcg> planted = PlantedInjuries.from(records, TwelveLeadTrainer.PLANTED_ONE_IN);
        List<TrainedNetwork> networks = Engine.each(
                IntStream.range(0, NETWORKS).boxed().toList(),
                index -> NETWORK.train(records, planted, Learner.SEED + index));
        for (int index = 0; index < NETWORKS; index++) {
            networks.get(index).write(Ensemble.member(file, index), TwelveLeadModel.QUESTIONS.size());
        }
        for (Set<StandardLead> leads : LeadSets.COMMON) {
            results.progress("training trees for " + String.join(", ", LeadSets.recorded(leads)));
            ModelFile set = FewLeadsModel.set(file, LeadSets.COMMON.indexOf(leads))
                    .put("leads", String.join(" ", LeadSets.labels(leads)));
            List<Measured> real = measured(records.stream(), leads);
            List<Measured> seen = measured(
                    planted.stream()
                            .filter(record ->
                                    PlantedInjuries.showsIn(record.average().orElseThrow(), leads)),
                    leads);
            fit(0, Stream.concat(real.stream(), seen.stream()), set);
            fit(1, real.stream(), set);
        }
    }

    private record Measured(RestingEcg record, double[] features) {}

    private static List<Measured> measured(Stream<RestingEcg> records, Set<StandardLead> leads) {
        return records.flatMap(record -> record
                        .average()
                        .flatMap(beat -> StandardBeat.usableLeads(AlteredBeats.withLeads(beat, leads)))
                        .filter(beat -> beat.leads().size() == leads.size())
                        .map(beat -> new Measured(record, BeatFeatures.of(beat)))
                        .stream())
                .toList();
    }

    private static void fit(int question, Stream<Measured> rows, ModelFile set) {
        Predicate<RestingEcg> answer = TwelveLeadTrainer.ANSWERS.get(question);
        TREES.get(question)
                .fit(
                        new Samples(rows.map(one -> new Samples.Row(
                                        one.features(),
                                        answer.test(one.record()),
                                        one.record().patient()))
                                .toList()),
                        set.part(TwelveLeadModel.QUESTIONS.get(question)));
    }

    /** Infarctions of this wall alone, against the records with none. */
    private static String atSite(List<Reading> readings, Site site) {
        return Estimate.format(
                infarction(readings, record -> !record.infarction() || record.onlyInfarction(site))
                        .rocArea(),
                2);
    }

    private static Predictions infarction(List<Reading> readings, Predicate<RestingEcg> counted) {
        return predictions(
                readings.stream().filter(one -> counted.test(one.record())),
                RestingEcg::infarction,
                FewLeadsResult::infarction);
    }

    private static Predictions predictions(
            Stream<Reading> readings, Predicate<RestingEcg> truth, ToDoubleFunction<FewLeadsResult> score) {
        return Predictions.of(readings.map(one -> new Predictions.Prediction(
                        one.record().patient(), truth.test(one.record()), score.applyAsDouble(one.result())))
                .toList());
    }
}
