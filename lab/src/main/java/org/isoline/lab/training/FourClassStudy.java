package org.isoline.lab.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isoline.ecg.advice.infarction.IntegralFeatures;
import org.isoline.ecg.diagnosis.Opinion;
import org.isoline.ecg.infarction.Site;
import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.Vectors;
import org.isoline.lab.report.Table;
import org.isoline.lab.statistics.Estimate;
import org.isoline.lab.training.corpus.PtbXl;
import org.isoline.lab.training.corpus.RestingEcg;
import org.isoline.lab.training.learner.Learner;
import org.isoline.lab.training.learner.Samples;
import org.isoline.lab.training.learner.Scaling;
import org.isoline.lab.training.learner.SupportVectors;

/** Mahmoudinejad's four classes, by one linear SVM for each against the rest, and its rank tests. */
final class FourClassStudy {
    private static final int MOST_ROWS = 1200;
    private static final int CLASSES = IntegralFeatures.CLASSES.size();

    /** Posterior infarction hardly comes alone, so any that reaches the posterior wall counts. */
    private static final Set<String> POSTERIOR = Set.of("PMI", "IPMI", "IPLMI");

    /** {@code truth} is an index into {@link IntegralFeatures#CLASSES}. */
    private record Case(String patient, int truth, double[] features) {}

    private FourClassStudy() {}

    static void run(PtbXl data, StudyResults results) {
        List<Case> training = cases(data.training());
        ModelFile model = results.newModel(Opinion.MAHMOUDINEJAD_SITES.label(), data.credit());
        List<Classifier> classifiers = new ArrayList<>();
        for (String name : IntegralFeatures.CLASSES) {
            Samples samples = new Samples(training.stream()
                    .map(one -> new Samples.Row(
                            one.features(),
                            IntegralFeatures.CLASSES.get(one.truth()).equals(name),
                            one.patient()))
                    .toList());
            Scaling.standard(SupportVectors::linear)
                    .fit(samples.balanced(MOST_ROWS, new Random(Learner.SEED)), model.part(name));
            classifiers.add(Classifier.read(model.part(name), samples.width()));
        }
        Confusion confusion = new Confusion(IntegralFeatures.CLASSES);
        for (Case one : cases(data.test())) {
            double[] scores = classifiers.stream()
                    .mapToDouble(each -> each.score(one.features()))
                    .toArray();
            confusion.add(one.truth(), Vectors.largest(scores));
        }
        results.add(
                "Four classes",
                confusion
                        .table()
                        .row(
                                "Accuracy " + Estimate.format(100 * confusion.accuracy(), 1) + "% (paper: 73.4%)",
                                "",
                                "",
                                "",
                                ""));
        results.add("Rank tests", rankTests(training));
    }

    /** On one record of each patient, as the tests assume independence. */
    private static Table rankTests(List<Case> cases) {
        Collection<Case> distinct = cases.stream()
                .collect(Collectors.toMap(Case::patient, one -> one, (first, later) -> first, LinkedHashMap::new))
                .values();
        Table table = new Table("Feature", "Mann-Whitney p", "Kolmogorov-Smirnov p", "Kruskal-Wallis p, four classes");
        for (String name : IntegralFeatures.NAMES) {
            int feature = IntegralFeatures.NAMES.indexOf(name);
            List<double[]> byClass = IntStream.range(0, CLASSES)
                    .mapToObj(truth -> distinct.stream()
                            .filter(one -> one.truth() == truth)
                            .mapToDouble(one -> one.features()[feature])
                            .toArray())
                    .toList();
            double[] infarcted =
                    byClass.stream().skip(1).flatMapToDouble(Arrays::stream).toArray();
            table.row(
                    name,
                    RankTests.format(RankTests.kruskalWallis(List.of(byClass.get(0), infarcted))),
                    RankTests.format(RankTests.kolmogorovSmirnov(byClass.get(0), infarcted)),
                    RankTests.format(RankTests.kruskalWallis(byClass)));
        }
        return table;
    }

    private static List<Case> cases(List<RestingEcg> records) {
        List<Case> cases = new ArrayList<>();
        for (RestingEcg record : records) {
            int truth = List.of(
                            record.normal(),
                            record.onlyInfarction(Site.ANTERIOR),
                            record.onlyInfarction(Site.INFERIOR)
                                    && Collections.disjoint(record.statements(), POSTERIOR),
                            !Collections.disjoint(record.statements(), POSTERIOR))
                    .indexOf(true);
            if (truth >= 0) {
                record.leads()
                        .ifPresent(beat -> cases.add(new Case(record.patient(), truth, IntegralFeatures.of(beat))));
            }
        }
        return cases;
    }
}
