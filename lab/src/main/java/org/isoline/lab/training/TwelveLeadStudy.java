package org.isoline.lab.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.isoline.ecg.advice.infarction.TwelveLeadModel;
import org.isoline.ecg.infarction.Site;
import org.isoline.ecg.infarction.TwelveLeadResult;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.lab.report.Table;
import org.isoline.lab.statistics.Bootstrap;
import org.isoline.lab.statistics.Estimate;
import org.isoline.lab.training.corpus.Corpora;
import org.isoline.lab.training.corpus.Ptb;
import org.isoline.lab.training.corpus.PtbXl;
import org.isoline.lab.training.corpus.RestingEcg;
import org.isoline.lab.training.learner.Predictions;
import org.isoline.lab.training.learner.Predictions.Prediction;

/** The default twelve-lead model: trained on the folds of PTB-XL before the ninth, and measured on that. */
final class TwelveLeadStudy {
    /** A record that the engine could not average is scored as if nothing was found. */
    private static final TwelveLeadResult UNREAD = new TwelveLeadResult(0, 0, Site.POSTERIOR);

    private static final double[] BAND_EDGES = {0, 0.1, 0.3, 0.5, 0.7, 0.9, 1};
    private static final List<String> QUESTIONS = List.of("Infarction", "ST/T change");

    private TwelveLeadStudy() {}

    static void run(Corpora corpora, StudyResults results) {
        PtbXl data = corpora.ptbXl();
        ModelFile file = results.newModel(TwelveLeadModel.NAME, data.credit());
        new TwelveLeadTrainer(data.training()).train(file, results::progress);
        TwelveLeadModel model = new TwelveLeadModel(file);
        Function<RestingEcg, TwelveLeadResult> read =
                record -> record.leads().map(model::read).orElse(UNREAD);
        List<RestingEcg> test = data.test();
        List<Predictions> tested = List.of(
                predictions(test, RestingEcg::infarction, read.andThen(TwelveLeadResult::infarction)),
                predictions(test, RestingEcg::stTChange, read.andThen(TwelveLeadResult::stTChange)));
        double cost = Cost.microseconds(
                RestingEcg.someLeads(test), beat -> model.read(beat).infarction());
        List<String> published = List.of("ROC 0.937", "ROC 0.934");
        for (int i = 0; i < tested.size(); i++) {
            results.add(new ComparisonRow(
                    "Default model: " + QUESTIONS.get(i),
                    PtbXl.TEST_NAME,
                    published.get(i),
                    ComparisonRow.NONE,
                    tested.get(i),
                    cost));
        }
        results.add("The default model", summary(tested, test, read, data.atBothRates()));
        results.add("Calibration", calibration(tested));
        results.add("Sites", sites(test, read));
        Predictions ptb = Predictions.of(corpora.ptb().stream()
                .map(record -> new Prediction(
                        record.patient(),
                        record.infarction(),
                        record.leads().map(model::read).orElse(UNREAD).infarction()))
                .toList());
        results.add(new ComparisonRow(
                "Default model: Infarction", Ptb.NAME, ComparisonRow.NONE, ComparisonRow.NONE, ptb, cost));
    }

    private static Predictions predictions(
            List<RestingEcg> records, Predicate<RestingEcg> truth, Function<RestingEcg, Double> score) {
        return Predictions.of(records.stream()
                .map(record -> new Prediction(record.patient(), truth.test(record), score.apply(record)))
                .toList());
    }

    private static Table summary(
            List<Predictions> tested,
            List<RestingEcg> test,
            Function<RestingEcg, TwelveLeadResult> read,
            List<PtbXl.Pair> pairs) {
        Table table = new Table("Figure", "Value");
        List<ToDoubleFunction<TwelveLeadResult>> answers =
                List.of(TwelveLeadResult::infarction, TwelveLeadResult::stTChange);
        for (int i = 0; i < answers.size(); i++) {
            ToDoubleFunction<TwelveLeadResult> answer = answers.get(i);
            double[] gaps = pairs.stream()
                    .mapToDouble(pair -> Math.abs(answer.applyAsDouble(read.apply(pair.at100Hz()))
                            - answer.applyAsDouble(read.apply(pair.at500Hz()))))
                    .sorted()
                    .toArray();
            table.row(
                    QUESTIONS.get(i) + ": ROC area",
                    tested.get(i).estimate(Predictions::rocArea).format(3));
            table.row(
                    QUESTIONS.get(i) + ": gap between 100 and 500 Hz in " + pairs.size()
                            + " records; median, 95th percentile, largest",
                    DoubleStream.of(50, 95, 100)
                            .mapToObj(percent -> Estimate.format(Bootstrap.percentile(gaps, percent), 3))
                            .collect(Collectors.joining(", ")));
        }
        List<SiteAnswer> sited = Stream.of(Site.ANTERIOR, Site.INFERIOR)
                .flatMap(site -> test.stream()
                        .filter(record -> record.onlyInfarction(site))
                        .map(record -> new SiteAnswer(
                                record.patient(), site, read.apply(record).site())))
                .toList();
        List<RestingEcg> acute = test.stream().filter(RestingEcg::acute).toList();
        return table.row(
                        "Infarctions of fold 9 staged as acute that get 0.5 or more, of " + acute.size(),
                        Long.toString(acute.stream()
                                .filter(record -> read.apply(record).infarction() >= 0.5)
                                .count()))
                .row(
                        "Mean recall of anterior and inferior, %",
                        Bootstrap.of(sited, SiteAnswer::patient, TwelveLeadStudy::meanRecall)
                                .format(1))
                .row(
                        "Records of fold 9 with no reading, of " + test.size(),
                        Long.toString(test.stream()
                                .filter(record -> record.leads().isEmpty())
                                .count()));
    }

    private record SiteAnswer(String patient, Site truth, Site answer) {}

    private static double meanRecall(List<SiteAnswer> answers) {
        return answers.stream()
                .collect(Collectors.groupingBy(
                        SiteAnswer::truth,
                        TreeMap::new,
                        Collectors.averagingInt(one -> one.answer() == one.truth() ? 100 : 0)))
                .values()
                .stream()
                .mapToDouble(recall -> recall)
                .average()
                .orElse(Double.NaN);
    }

    private static Table calibration(List<Predictions> tested) {
        Table table =
                new Table("Stated probability", "Infarction found, % (records)", "ST/T change found, % (records)");
        for (int band = 1; band < BAND_EDGES.length; band++) {
            double from = BAND_EDGES[band - 1];
            double to = BAND_EDGES[band];
            List<String> cells = new ArrayList<>(List.of(Estimate.format(from, 1) + "–" + Estimate.format(to, 1)));
            for (Predictions predictions : tested) {
                var found = predictions.all().stream()
                        .filter(one -> one.score() > from && one.score() <= to)
                        .mapToInt(one -> one.positive() ? 100 : 0)
                        .summaryStatistics();
                cells.add(Estimate.format(found.getAverage(), 0) + " (" + found.getCount() + ")");
            }
            table.row(cells);
        }
        return table;
    }

    private static Table sites(List<RestingEcg> test, Function<RestingEcg, TwelveLeadResult> read) {
        Confusion confusion =
                new Confusion(Arrays.stream(Site.values()).map(Site::label).toList());
        for (Site site : Site.values()) {
            test.stream()
                    .filter(record -> record.onlyInfarction(site))
                    .forEach(record -> confusion.add(
                            site.ordinal(), read.apply(record).site().ordinal()));
        }
        return confusion.table();
    }
}
