package org.isoline.lab.evaluation;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isoline.ecg.infarction.Site;
import org.isoline.ecg.infarction.TwelveLeadResult;
import org.isoline.lab.training.corpus.PtbXl;
import org.isoline.lab.training.corpus.PtbXlIndex;
import org.isoline.lab.training.learner.Predictions;
import org.isoline.lab.training.learner.Predictions.Prediction;

/** The twelve-lead model against the statements of PTB-XL's cardiologists. */
final class TwelveLeadCheck implements Check {
    private static final int FIRST_TEST_FOLD = 9;
    private static final List<Site> COMMON_SITES = List.of(Site.ANTERIOR, Site.INFERIOR);

    private final Map<Path, PtbXlIndex.Entry> byHeader = new HashMap<>();

    /** The key of the probabilities given to the records that are, or are not, of a diagnostic class. */
    private record Scores(String diagnosis, boolean present) {}

    TwelveLeadCheck(Path folder) {
        testRecords(folder).forEach(record -> byHeader.put(record.at100Hz(), record));
    }

    /** Those of fold 10, or of fold 9 in a copy that lacks it. */
    static List<PtbXlIndex.Entry> testRecords(Path folder) {
        Map<Integer, List<PtbXlIndex.Entry>> byFold = new PtbXlIndex(folder)
                .entries().stream()
                        .filter(record -> record.fold() >= FIRST_TEST_FOLD && Files.exists(record.at100Hz()))
                        .collect(Collectors.groupingBy(PtbXlIndex.Entry::fold));
        return byFold.entrySet().stream()
                .max(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .orElse(List.of());
    }

    @Override
    public String id() {
        return "twelveLead";
    }

    @Override
    public String title() {
        return "Twelve-lead reading";
    }

    @Override
    public String method() {
        return "Fold "
                + byHeader.values().stream()
                        .mapToInt(PtbXlIndex.Entry::fold)
                        .max()
                        .orElse(FIRST_TEST_FOLD)
                + " at 100 Hz, which the shipped model was not trained on, without age or sex. A record that gets no reading"
                + " counts as a probability of 0. The site is judged where the infarction is only anterior or only"
                + " inferior. Most of these infarctions are old.";
    }

    @Override
    public List<Figure> figures() {
        return List.of(
                Figure.higher("infarctionAuroc", "Infarction, ROC area", 4, tallies -> rocArea(tallies, "MI"))
                        .target(0.93),
                Figure.higher("stTChangeAuroc", "ST or T change, ROC area", 4, tallies -> rocArea(tallies, "STTC"))
                        .target(0.935),
                Figure.higher(
                                "siteRecall",
                                "Anterior and inferior site, mean recall, %",
                                1,
                                tallies -> COMMON_SITES.stream()
                                        .mapToDouble(site -> 100
                                                * RecordCounts.sum(tallies, site)
                                                / RecordCounts.whole(tallies, site))
                                        .average()
                                        .orElseThrow())
                        .target(90));
    }

    private static double rocArea(List<RecordCounts> tallies, String diagnosis) {
        return Predictions.of(Stream.of(false, true)
                        .flatMap(present -> RecordCounts.values(tallies, new Scores(diagnosis, present))
                                .mapToObj(score -> new Prediction("", present, score)))
                        .toList())
                .rocArea();
    }

    @Override
    public boolean scoresEachRecord() {
        return false;
    }

    @Override
    public Optional<RecordCounts> score(AnnotatedRecord subject) {
        PtbXlIndex.Entry truth = Objects.requireNonNull(byHeader.get(subject.header()));
        TwelveLeadResult reading = subject.summary().twelveLead();
        RecordCounts tally = new RecordCounts()
                .add(new Scores("MI", truth.classes().contains("MI")), reading == null ? 0 : reading.infarction())
                .add(new Scores("STTC", truth.classes().contains("STTC")), reading == null ? 0 : reading.stTChange());
        List<Site> sites = Arrays.stream(Site.values())
                .filter(site -> truth.subclasses().contains(PtbXl.SITES.get(site.ordinal())))
                .toList();
        if (sites.size() == 1) {
            tally.addShare(sites.get(0), reading != null && reading.site() == sites.get(0) ? 1 : 0, 1);
        }
        return Optional.of(tally);
    }
}
