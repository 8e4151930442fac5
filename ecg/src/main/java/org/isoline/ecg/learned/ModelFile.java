package org.isoline.ecg.learned;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;

/**
 * A trained model as plain text: one {@code key value} a line, ending in a checksum of all that precedes it. The
 * checksum is also the model's version. Line endings, indentation, empty lines and a byte-order mark do not count.
 */
public final class ModelFile {
    private static final String MAGIC = "isoline-model";
    private static final String FORMAT = "1";
    private static final String CHECKSUM = "checksum";
    private static final int EXACT_DIGITS = 15;

    private final String source;
    private final String prefix;
    private final Map<String, String> entries;

    private ModelFile(String source, String prefix, Map<String, String> entries) {
        this.source = source;
        this.prefix = prefix;
        this.entries = entries;
    }

    /** An empty file for a trainer to fill. */
    public static ModelFile create(String name, String trainedOn) {
        return new ModelFile(name, "", new LinkedHashMap<>())
                .put(MAGIC, FORMAT)
                .put("name", name)
                .put("trained-on", trainedOn);
    }

    /** Reads and checks {@code text}; {@code source} names it in errors. */
    public static ModelFile parse(String source, String text) {
        ModelFile file = new ModelFile(source, "", new LinkedHashMap<>());
        List<String[]> lines = text.replace("\uFEFF", "")
                .lines()
                .filter(line -> !line.isBlank())
                .map(line -> line.strip().split("\\s+", 2))
                .toList();
        if (lines.isEmpty() || !lines.get(0)[0].equals(MAGIC)) {
            throw file.problem("it is not a model file: it does not begin with \"" + MAGIC + "\"");
        }
        for (String[] line : lines) {
            if (file.entries.put(line[0], line.length > 1 ? line[1] : "") != null) {
                throw file.problem("it is damaged: an entry appears twice");
            }
        }
        if (!file.text(MAGIC).equals(FORMAT)) {
            throw file.problem("it is not in format " + FORMAT + ", the only one that this release reads");
        }
        String stated = file.entries.remove(CHECKSUM);
        if (stated == null) {
            throw file.problem("it is cut short: the checksum at its end is missing");
        }
        if (!stated.equalsIgnoreCase(file.version())) {
            throw file.problem("it is damaged: its contents do not match its checksum");
        }
        return file;
    }

    public String name() {
        return entries.getOrDefault("name", "");
    }

    public String version() {
        CRC32 sum = new CRC32();
        sum.update(body().getBytes(StandardCharsets.UTF_8));
        return String.format(Locale.ROOT, "%08x", sum.getValue());
    }

    /** The whole file. */
    public String print() {
        return body() + CHECKSUM + " " + version() + "\n";
    }

    /** A view of the entries whose keys begin with {@code name} and a dot. */
    public ModelFile part(String name) {
        return new ModelFile(source, prefix + name + ".", entries);
    }

    public ModelFile put(String key, String value) {
        entries.put(prefix + key, value.strip().replaceAll("\\s+", " "));
        return this;
    }

    /** Kept to single precision, which is plenty for a weight and halves the file. */
    public ModelFile put(String key, double... values) {
        StringBuilder line = new StringBuilder();
        for (double value : values) {
            line.append(value == (int) value ? Integer.toString((int) value) : Float.toString((float) value));
            line.append(' ');
        }
        return put(key, line.toString());
    }

    public ModelFile put(String key, double[][] rows) {
        return put(key, Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray());
    }

    public boolean has(String key) {
        return entries.containsKey(prefix + key);
    }

    public String text(String key) {
        String value = entries.get(prefix + key);
        if (value == null) {
            throw problem("it has no \"" + prefix + key + "\"");
        }
        return value;
    }

    public double[] numbers(String key) {
        String text = text(key);
        double[] values = new double[text.length() / 2 + 1];
        int count = 0;
        int from = 0;
        do {
            int space = text.indexOf(' ', from);
            int to = space < 0 ? text.length() : space;
            try {
                values[count] = parseNumber(text, from, to);
            } catch (NumberFormatException e) {
                throw problem("\"" + prefix + key + "\" must hold numbers");
            }
            if (!Double.isFinite(values[count++])) {
                throw problem("\"" + prefix + key + "\" must hold finite numbers");
            }
            from = to + 1;
        } while (from < text.length());
        return Arrays.copyOf(values, count);
    }

    /** Every start reads a million weights, nearly all of them small whole numbers. */
    private static double parseNumber(String text, int from, int to) {
        int first = from < to && text.charAt(from) == '-' ? from + 1 : from;
        double whole = 0;
        int at = first;
        for (; at < to && text.charAt(at) >= '0' && text.charAt(at) <= '9'; at++) {
            whole = 10 * whole + (text.charAt(at) - '0');
        }
        if (at < to || at == first || at - first > EXACT_DIGITS) {
            return Double.parseDouble(text.substring(from, to));
        }
        return first > from ? -whole : whole;
    }

    public double[] numbers(String key, int count) {
        double[] values = numbers(key);
        if (values.length != count) {
            throw problem("\"" + prefix + key + "\" must hold " + count + " numbers, but holds " + values.length);
        }
        return values;
    }

    public double number(String key) {
        return numbers(key, 1)[0];
    }

    /** Whole numbers from 0 to {@code bound}, exclusive. */
    public int[] indexes(String key, int bound) {
        double[] values = numbers(key);
        if (!Arrays.stream(values).allMatch(value -> value == (int) value && value >= 0 && value < bound)) {
            throw problem("\"" + prefix + key + "\" must hold whole numbers from 0 to " + (bound - 1));
        }
        return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
    }

    /** Exactly {@code count} numbers, each 0 or 1. */
    public double[] flags(String key, int count) {
        indexes(key, 2);
        return numbers(key, count);
    }

    /** One or more rows of {@code width} numbers. */
    public double[][] rows(String key, int width) {
        double[] values = numbers(key);
        if (values.length % width != 0) {
            throw problem("\"" + prefix + key + "\" must hold rows of " + width + " numbers");
        }
        double[][] rows = new double[values.length / width][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(values, row * width, (row + 1) * width));
        return rows;
    }

    public BadModelException problem(String problem) {
        return new BadModelException(source, problem);
    }

    private String body() {
        StringBuilder body = new StringBuilder();
        entries.forEach(
                (key, value) -> body.append(key).append(' ').append(value).append('\n'));
        return body.toString();
    }
}
