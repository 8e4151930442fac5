package org.isoline.lab.scoring;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isoline.platform.input.BadInputException;

/** The table of the 2017 PhysioNet Challenge: a record's name and N, A (fibrillation), O (other) or ~ (noise). */
public final class HandheldLabels {
    public static final String FILE = "REFERENCE.csv";
    public static final String FIBRILLATION = "A";
    public static final String NORMAL = "N";

    private static final long MOST_BYTES = 16 << 20;

    /** Spreadsheets add quotes and choose the separator. PhysioNet's own copy puts a folder before each name. */
    private static final Pattern ROW = Pattern.compile("\"?((?:\\w+/)?\\w+)\"?\\s*[,;\\t]\\s*\"?([NAO~])\"?[,;\\s]*");

    private HandheldLabels() {}

    /** Whether the folder has a table of this kind; other challenges use the file's name too. */
    public static boolean isIn(Path folder) {
        return Files.isRegularFile(folder.resolve(FILE))
                && lines(folder.resolve(FILE)).stream()
                        .anyMatch(line -> ROW.matcher(line).matches());
    }

    /** The label of each header, in the table's order. A first line without digits is taken for headings. */
    public static Map<Path, String> read(Path folder) {
        Path file = folder.resolve(FILE);
        Map<Path, String> labels = new LinkedHashMap<>();
        List<String> lines = lines(file);
        for (int i = 0; i < lines.size(); i++) {
            Matcher row = ROW.matcher(lines.get(i));
            if (row.matches()) {
                labels.put(folder.resolve(row.group(1) + ".hea"), row.group(2));
            } else if (!lines.get(i).matches(i == 0 ? "\\D*" : "[,;\\s]*")) {
                throw new BadInputException(
                        file + ", line " + (i + 1) + ": expected a record's name, a comma, and N, A, O or ~");
            }
        }
        return labels;
    }

    private static List<String> lines(Path file) {
        try {
            if (Files.size(file) > MOST_BYTES) {
                throw new BadInputException(file + " is larger than 16 MiB");
            }
            byte[] bytes = Files.readAllBytes(file);
            boolean utf16 = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE && (bytes[0] ^ bytes[1]) == 1;
            return new String(bytes, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
                    .replace("\uFEFF", "")
                    .lines()
                    .map(String::strip)
                    .toList();
        } catch (IOException failure) {
            throw new BadInputException(file + " cannot be read (" + failure + ")", failure);
        }
    }
}
