package org.isoline.lab.training.corpus;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.context.PatientContext.Sex;
import org.isoline.platform.input.BadInputException;

/** PTB-XL (Wagner 2020), as PhysioNet lays it out. Its folds keep each patient together. */
public final class PtbXl {
    public static final String CREDIT = "PTB-XL (Wagner 2020, CC BY 4.0), folds 1 to 4 at 100 Hz";
    public static final String TEST_NAME = "PTB-XL fold 9";

    /** The subclasses of infarction, in the order of {@link org.isoline.ecg.infarction.Site}. */
    public static final List<String> SITES = List.of("AMI", "IMI", "LMI", "PMI");

    private static final int LAST_TRAINING_FOLD = 4;
    private static final int TEST_FOLD = 9;
    private static final Pattern CODE = Pattern.compile("'([^']+)'");
    private static final String LOW_RATE = "filename_lr";
    private static final String HIGH_RATE = "filename_hr";

    private final Path folder;
    private final List<CSVRecord> rows;
    private final Map<String, String> classOf = new HashMap<>();
    private final Map<String, String> subclassOf = new HashMap<>();
    private final List<RestingEcg> training;
    private final List<RestingEcg> test;

    /** One record at both of its rates. */
    public record Pair(RestingEcg at100Hz, RestingEcg at500Hz) {}

    PtbXl(Path folder) {
        this.folder = folder;
        rows = table(
                folder.resolve("ptbxl_database.csv"),
                List.of(
                        "patient_id",
                        "age",
                        "sex",
                        "scp_codes",
                        "infarction_stadium1",
                        "strat_fold",
                        LOW_RATE,
                        HIGH_RATE));
        for (CSVRecord row :
                table(folder.resolve("scp_statements.csv"), List.of("diagnostic_class", "diagnostic_subclass"))) {
            if (!row.get("diagnostic_class").isEmpty()) {
                classOf.put(row.get(0), row.get("diagnostic_class"));
                subclassOf.put(row.get(0), row.get("diagnostic_subclass"));
            }
        }
        training = Engine.each(inFolds(fold -> fold <= LAST_TRAINING_FOLD), row -> read(row, LOW_RATE));
        test = Engine.each(inFolds(fold -> fold == TEST_FOLD), row -> read(row, LOW_RATE));
    }

    /** Folds 1 to 4. */
    public List<RestingEcg> training() {
        return training;
    }

    /** Fold 9. */
    public List<RestingEcg> test() {
        return test;
    }

    /** The test records that are also there at 500 Hz. */
    public List<Pair> atBothRates() {
        return Engine.each(
                inFolds(fold -> fold == TEST_FOLD).stream()
                        .filter(row -> Files.exists(header(row, HIGH_RATE)))
                        .toList(),
                row -> new Pair(read(row, LOW_RATE), read(row, HIGH_RATE)));
    }

    private List<CSVRecord> inFolds(IntPredicate wanted) {
        List<CSVRecord> found = rows.stream()
                .filter(row -> wanted.test(number(row, "strat_fold")))
                .toList();
        if (found.isEmpty()) {
            throw new BadInputException(folder + ": training needs records of folds 1 to 4, and of fold 9");
        }
        return found;
    }

    private Path header(CSVRecord row, String column) {
        return folder.resolve(row.get(column) + ".hea");
    }

    private RestingEcg read(CSVRecord row, String column) {
        Set<String> codes = CODE.matcher(row.get("scp_codes"))
                .results()
                .map(code -> code.group(1))
                .collect(Collectors.toSet());
        Integer age = row.get("age").isEmpty() ? null : number(row, "age");
        return new RestingEcg(
                row.get("patient_id"),
                PatientContext.of(age, number(row, "sex") == 0 ? Sex.MALE : Sex.FEMALE),
                codes,
                codes.stream().map(subclassOf::get).filter(Objects::nonNull).collect(Collectors.toSet()),
                codes.stream().map(classOf::get).filter(Objects::nonNull).collect(Collectors.toSet()),
                row.get("infarction_stadium1").equals("Stadium I"),
                Engine.averages(header(row, column)).stream().findFirst());
    }

    private int number(CSVRecord row, String column) {
        try {
            return (int) Double.parseDouble(row.get(column));
        } catch (NumberFormatException e) {
            throw new BadInputException(
                    folder + ": " + column + " in row " + row.getRecordNumber() + " of the database is no number", e);
        }
    }

    private static List<CSVRecord> table(Path file, List<String> columns) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .setAllowMissingColumnNames(true)
                .get();
        try (Reader in = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1);
                CSVParser parser = format.parse(in)) {
            List<CSVRecord> rows = parser.getRecords();
            if (!rows.stream().allMatch(row -> columns.stream().allMatch(row::isSet))) {
                throw new BadInputException(file + ": every row needs the comma-separated columns " + columns);
            }
            return rows;
        } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
            throw new BadInputException(file + ": it cannot be read as PhysioNet publishes it (" + e + ")", e);
        }
    }
}
