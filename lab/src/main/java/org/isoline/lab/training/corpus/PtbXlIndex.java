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
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.context.PatientContext.Sex;
import org.isoline.platform.input.BadInputException;

/** PTB-XL's list of its records, with the cardiologists' statements on each. */
public final class PtbXlIndex {
    public static final String FILE = "ptbxl_database.csv";

    private static final Pattern CODE = Pattern.compile("'([^']+)'");
    private static final Set<String> ACUTE_STAGES = Set.of("Stadium I", "Stadium I-II");
    private static final String LOW_RATE = "filename_lr";
    private static final String HIGH_RATE = "filename_hr";

    private final Path folder;
    private final List<CSVRecord> rows;
    private final Map<String, String> classOf = new HashMap<>();
    private final Map<String, String> subclassOf = new HashMap<>();

    /**
     * One record.
     *
     * @param acute whether an infarction is marked as in its first stage, or between that and the second
     */
    public record Entry(
            String patient,
            int fold,
            Path at100Hz,
            Path at500Hz,
            PatientContext context,
            Set<String> codes,
            Set<String> subclasses,
            Set<String> classes,
            boolean acute) {}

    public PtbXlIndex(Path folder) {
        this.folder = folder;
        rows = table(
                folder.resolve(FILE),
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
    }

    public List<Entry> entries() {
        return rows.stream().map(this::entry).toList();
    }

    private Path header(CSVRecord row, String column) {
        return folder.resolve(row.get(column) + ".hea");
    }

    private Entry entry(CSVRecord row) {
        Set<String> codes = CODE.matcher(row.get("scp_codes"))
                .results()
                .map(code -> code.group(1))
                .collect(Collectors.toSet());
        Integer age = row.get("age").isEmpty() ? null : number(row, "age");
        return new Entry(
                row.get("patient_id"),
                number(row, "strat_fold"),
                header(row, LOW_RATE),
                header(row, HIGH_RATE),
                PatientContext.of(age, number(row, "sex") == 0 ? Sex.MALE : Sex.FEMALE),
                codes,
                codes.stream().map(subclassOf::get).filter(Objects::nonNull).collect(Collectors.toSet()),
                codes.stream().map(classOf::get).filter(Objects::nonNull).collect(Collectors.toSet()),
                codes.stream().anyMatch(code -> "MI".equals(classOf.get(code)))
                        && ACUTE_STAGES.contains(row.get("infarction_stadium1")));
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
