package org.isoline.lab.training.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isoline.ecg.advice.risk.RiskModel;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.context.PatientContext.ChestPain;
import org.isoline.ecg.context.PatientContext.Sex;
import org.isoline.lab.training.learner.Samples;
import org.isoline.platform.input.BadInputException;

/** The UCI Heart Disease data: angiography at four hospitals. */
public final class UciHeart {
    public static final String CREDIT = "UCI Heart Disease (Janosi, Steinbrunn, Pfisterer and Detrano, CC BY 4.0)";

    private static final List<String> HOSPITALS = List.of("cleveland", "hungarian", "switzerland", "va");
    private static final int COLUMNS = 14;
    private static final Map<String, Integer> FACTOR_COLUMNS =
            Map.of("restingSystolicMmHg", 3, "cholesterolMgPerDl", 4, "fastingGlucoseHigh", 5, "exerciseAngina", 8);

    private UciHeart() {}

    /** Each row's patient is named {@code hospital/line}. */
    static Samples read(Path folder) {
        List<Samples.Row> rows = new ArrayList<>();
        for (String hospital : HOSPITALS) {
            Path file = folder.resolve("processed." + hospital + ".data");
            List<String> lines = lines(file);
            for (int line = 0; line < lines.size(); line++) {
                boolean heading = line == 0 && lines.get(0).contains("age");
                if (!heading && !lines.get(line).isBlank()) {
                    rows.add(row(numbers(lines.get(line), file + ", line " + (line + 1)), hospital + "/" + line));
                }
            }
        }
        return new Samples(rows);
    }

    public static String hospital(String patient) {
        return patient.substring(0, patient.indexOf('/'));
    }

    private static Samples.Row row(double[] values, String patient) {
        Map<String, Double> factors = new HashMap<>();
        FACTOR_COLUMNS.forEach((name, column) -> factors.put(name, values[column]));
        Sex sex = Double.isNaN(values[1]) ? Sex.UNKNOWN : values[1] == 1 ? Sex.MALE : Sex.FEMALE;
        PatientContext context = new PatientContext((int) values[0], sex, ChestPain.UNKNOWN, null, factors, List.of());
        return new Samples.Row(RiskModel.features(context), values[COLUMNS - 1] > 0, patient);
    }

    private static double[] numbers(String line, String place) {
        String[] cells = line.split(",", -1);
        String problem = place + ": it must hold " + COLUMNS + " numbers or question marks, with commas between them";
        if (cells.length != COLUMNS) {
            throw new BadInputException(problem);
        }
        try {
            return Arrays.stream(cells)
                    .map(String::strip)
                    .mapToDouble(cell -> cell.equals("?") ? Double.NaN : Double.parseDouble(cell))
                    .toArray();
        } catch (NumberFormatException e) {
            throw new BadInputException(problem, e);
        }
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readString(file).replace("\uFEFF", "").lines().toList();
        } catch (IOException e) {
            throw new BadInputException(file + ": it cannot be read as UTF-8 text (" + e + ")", e);
        }
    }
}
