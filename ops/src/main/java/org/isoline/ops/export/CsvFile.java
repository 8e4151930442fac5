package org.isoline.ops.export;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** RFC 4180, in a form that a spreadsheet opens without running or garbling any of it. */
final class CsvFile implements TableFile {
    /** Where the list separator is a semicolon, a spreadsheet may also begin a cell after one, or after a line end. */
    private static final Pattern FORMULA = Pattern.compile("(^|[;\\t\\r\\n])(?=[ \"]*+[-=+@\uff0d\uff1d\uff0b\uff20])");

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSSSSX", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final CSVPrinter printer;

    CsvFile(Path file, List<Column> columns) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), StandardCharsets.UTF_8));
        // Without the mark, Excel reads UTF-8 as the local code page.
        out.write('\ufeff');
        printer = new CSVPrinter(out, CSVFormat.RFC4180);
        printer.printRecord(columns.stream().map(Column::name));
    }

    @Override
    public void add(List<@Nullable Object> row) throws IOException {
        for (Object cell : row) {
            printer.print(cell == null ? null : textOf(cell));
        }
        printer.println();
    }

    @Override
    public void close() throws IOException {
        printer.close(true);
    }

    private static String textOf(Object cell) {
        if (cell instanceof String text) {
            return FORMULA.matcher(text).replaceAll("$1'");
        }
        return cell instanceof Instant time ? TIME.format(time) : cell.toString();
    }
}
