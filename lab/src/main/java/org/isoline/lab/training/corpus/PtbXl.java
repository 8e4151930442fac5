package org.isoline.lab.training.corpus;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.platform.input.BadInputException;

/** PTB-XL (Wagner 2020), as PhysioNet lays it out. Its folds keep each patient together. */
public final class PtbXl {
    public static final String TEST_NAME = "PTB-XL fold 9";

    /** The subclasses of infarction, in the order of {@link org.isoline.ecg.infarction.Site}. */
    public static final List<String> SITES = List.of("AMI", "IMI", "LMI", "PMI");

    private static final int TEST_FOLD = 9;

    private final Path folder;
    private final List<PtbXlIndex.Entry> rows;
    private final List<RestingEcg> training;
    private final List<RestingEcg> test;

    /** One record at both of its rates. */
    public record Pair(RestingEcg at100Hz, RestingEcg at500Hz) {}

    /** The database may be split over several folders, each with the table of its own records. */
    PtbXl(List<Path> folders) {
        folder = folders.get(0);
        rows = folders.stream()
                .flatMap(part -> new PtbXlIndex(part).entries().stream())
                .toList();
        training = Engine.each(inFolds(fold -> fold < TEST_FOLD), row -> read(row, row.at100Hz()));
        test = Engine.each(inFolds(fold -> fold == TEST_FOLD), row -> read(row, row.at100Hz()));
    }

    /** Names the folds that there are to train on. */
    public String credit() {
        return "PTB-XL (Wagner 2020, CC BY 4.0) at 100 Hz, folds "
                + inFolds(fold -> fold < TEST_FOLD).stream()
                        .map(row -> Integer.toString(row.fold()))
                        .distinct()
                        .sorted()
                        .collect(Collectors.joining(", "));
    }

    /** Whichever of folds 1 to 8 are there. */
    public List<RestingEcg> training() {
        return training;
    }

    /** Fold 9. */
    public List<RestingEcg> test() {
        return test;
    }

    /** Fold 9, as the engine averages it when it is given only these leads. */
    public List<RestingEcg> test(List<String> leads) {
        return Engine.each(
                inFolds(fold -> fold == TEST_FOLD), row -> record(row, Engine.averages(row.at100Hz(), leads)));
    }

    /** The test records that are also there at 500 Hz. */
    public List<Pair> atBothRates() {
        return Engine.each(
                inFolds(fold -> fold == TEST_FOLD).stream()
                        .filter(row -> Files.exists(row.at500Hz()))
                        .toList(),
                row -> new Pair(read(row, row.at100Hz()), read(row, row.at500Hz())));
    }

    private List<PtbXlIndex.Entry> inFolds(IntPredicate wanted) {
        List<PtbXlIndex.Entry> found =
                rows.stream().filter(row -> wanted.test(row.fold())).toList();
        if (found.isEmpty()) {
            throw new BadInputException(folder + ": training needs records of a fold from 1 to 8, and of fold 9");
        }
        return found;
    }

    private static RestingEcg read(PtbXlIndex.Entry row, Path header) {
        return record(row, Engine.averages(header));
    }

    private static RestingEcg record(PtbXlIndex.Entry row, List<AveragedBeat> averages) {
        return new RestingEcg(
                row.patient(),
                row.context(),
                row.codes(),
                row.subclasses(),
                row.classes(),
                row.acute(),
                averages.stream().findFirst());
    }
}
