package org.isoline.recording.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.isoline.ecg.signal.LeadNames;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.Lines;
import org.isoline.recording.file.Text;
import org.isoline.recording.leads.ChannelKind;

/**
 * How a text recording is laid out, as learnt from its first lines.
 *
 * @param firstLine the number of the line that holds the first samples
 * @param preamble the lines before it that are not blank
 * @param time the index of the time column, or -1
 * @param statedRateHz NaN unless a line above the samples gives it
 */
record TextLayout(
        Separator separator,
        DecimalMark decimalMark,
        long firstLine,
        Set<String> preamble,
        List<Column> columns,
        int time,
        double statedRateHz) {

    private static final int SAMPLED_LINES = 2000;
    private static final int MOST_COLUMNS = 256;
    private static final int MOST_UNNAMED_COLUMNS = 64;
    private static final int MOST_SAMPLED_CHARACTERS = 1 << 20;

    enum Content {
        SIGNAL,
        /** Numbers that only rise: a time, or a count of rows. */
        RISING,
        TIMESTAMP,
        WORDS
    }

    record Column(Heading heading, Content content) {}

    static TextLayout of(Path file) throws IOException {
        List<String> lines = new ArrayList<>();
        List<Long> numbers = new ArrayList<>();
        try (Lines in = new Lines(file)) {
            int characters = 0;
            String line;
            while (lines.size() < SAMPLED_LINES
                    && characters < MOST_SAMPLED_CHARACTERS
                    && (line = in.nextRow()) != null) {
                if (!Text.isBlankRow(line)) {
                    lines.add(line);
                    numbers.add(in.number());
                    characters += line.length();
                }
            }
        }
        return of(lines, numbers);
    }

    private static TextLayout of(List<String> lines, List<Long> numbers) {
        List<String> withDigits = lines.stream()
                .filter(line -> line.chars().anyMatch(Character::isDigit) && !Text.isComment(line))
                .toList();
        return of(lines, numbers, withDigits, Separator.of(withDigits));
    }

    private static TextLayout of(List<String> lines, List<Long> numbers, List<String> withDigits, Separator separator) {
        List<Content> contents = contents(withDigits.subList(withDigits.size() / 2, withDigits.size()).stream()
                .map(separator::split)
                .toList());
        int first = IntStream.range(0, lines.size())
                .filter(i -> holdsSamples(separator.split(lines.get(i)), contents))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        lines.isEmpty() ? "the file is empty" : "no columns of numbers were found in its first lines"));
        List<List<String>> rows = lines.subList(first, lines.size()).stream()
                .map(separator::split)
                .toList();
        Preamble preamble = new Preamble(lines.subList(0, first));
        if (preamble.isOfAWatch() && contents.size() == 2 && !rises(cells(rows, 0), DecimalMark.POINT)) {
            if (separator == Separator.COMMA
                    && lines.stream()
                            .skip(first)
                            .limit(SAMPLED_LINES / 2)
                            .allMatch(line -> line.matches("[^,\" ]+(,\\d+)?"))) {
                return of(lines, numbers, withDigits, Separator.NONE);
            }
            throw new BadInputException("a watch records one lead, but these rows have two columns: a spreadsheet has"
                    + " split its values at their decimal commas; use the file as the watch exported it");
        }
        DecimalMark mark = DecimalMark.of(
                IntStream.range(0, contents.size())
                        .filter(column -> contents.get(column) == Content.SIGNAL)
                        .mapToObj(column -> cells(rows, column))
                        .flatMap(List::stream)
                        .toList(),
                separator);
        List<Column> columns = named(contents, preamble, separator, rows, mark);
        if (columns.size() > MOST_UNNAMED_COLUMNS
                && columns.stream().allMatch(column -> column.heading().name().matches("\\d*"))) {
            throw new BadInputException("it has " + columns.size() + " columns without names, so it seems to hold one"
                    + " recording, lead or beat in each row; " + RecordingInARow.ADVICE);
        }
        return new TextLayout(
                separator,
                mark,
                numbers.get(first),
                Set.copyOf(lines.subList(0, first)),
                columns,
                timeColumn(columns, rows, mark),
                preamble.rateHz());
    }

    /** Of each column that most rows reach. An empty one counts as a signal, which may start later. */
    private static List<Content> contents(List<List<String>> rows) {
        int[] widths = rows.stream().mapToInt(TextLayout::width).sorted().toArray();
        int width = widths.length == 0 ? 0 : widths[widths.length * 3 / 4];
        if (width > MOST_COLUMNS) {
            throw new BadInputException("it has " + width + " columns, and at most " + MOST_COLUMNS
                    + " are read; if it holds one recording or lead in each row, " + RecordingInARow.ADVICE);
        }
        List<Content> contents = new ArrayList<>();
        for (int column = 0; column < width; column++) {
            List<String> cells = cells(rows, column);
            if (2 * cells.stream().filter(DecimalMark::isNumber).count() >= cells.size()) {
                contents.add(Content.SIGNAL);
            } else {
                boolean stamps =
                        2 * cells.stream().filter(Timestamps::isTimestamp).count() >= cells.size();
                contents.add(stamps ? Content.TIMESTAMP : Content.WORDS);
            }
        }
        return contents;
    }

    private static int width(List<String> row) {
        int width = row.size();
        while (width > 0 && row.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    private static List<String> cells(List<List<String>> rows, int column) {
        return rows.stream()
                .filter(row -> column < row.size() && !DecimalMark.isMissing(row.get(column)))
                .map(row -> row.get(column))
                .toList();
    }

    private static boolean holdsSamples(List<String> row, List<Content> contents) {
        int values = 0;
        int others = 0;
        for (int column = 0; column < Math.min(row.size(), contents.size()); column++) {
            String cell = row.get(column);
            Content content = contents.get(column);
            if (content != Content.WORDS && !cell.isEmpty() && !cell.matches("-+")) {
                boolean fits = content == Content.SIGNAL ? DecimalMark.isNumber(cell) : Timestamps.isTimestamp(cell);
                values += fits || DecimalMark.isMissing(cell) ? 1 : 0;
                others += fits || DecimalMark.isMissing(cell) ? 0 : 1;
            }
        }
        if (others > 0) {
            return values > others && isDamagedSamples(row);
        }
        return contents.contains(Content.SIGNAL) && (values > 1 || (values == 1 && row.size() >= contents.size()));
    }

    /** A header may number its channels, but not with fractions or below zero. */
    private static boolean isDamagedSamples(List<String> row) {
        return row.stream()
                        .filter(cell -> DecimalMark.isNumber(cell) && !cell.matches("\\d+"))
                        .count()
                > 1;
    }

    private static List<Column> named(
            List<Content> contents, Preamble preamble, Separator separator, List<List<String>> rows, DecimalMark mark) {
        List<Heading> headings = preamble.headings(separator, contents.size());
        if (headings.size() > MOST_COLUMNS) {
            throw new BadInputException("its header names more than " + MOST_COLUMNS + " columns");
        }
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < Math.max(contents.size(), headings.size()); i++) {
            Heading heading = i < headings.size() ? headings.get(i) : Heading.NONE;
            Content content = i < contents.size() ? contents.get(i) : Content.SIGNAL;
            List<String> cells = cells(rows, i);
            if (cells.isEmpty() && ChannelKind.of(heading.name()) != ChannelKind.ECG) {
                content = Content.WORDS;
            } else if (LeadNames.recognise(heading.name()).isPresent()) {
                // Whatever it holds, so that a lead in an unknown notation is refused and not left out.
                content = Content.SIGNAL;
            } else if (content == Content.SIGNAL
                    && !(contents.size() == 1 || ChannelKind.of(heading.name()) == ChannelKind.ECG)) {
                content = heading.isTime() || rises(cells, mark) ? Content.RISING : content;
            }
            columns.add(new Column(heading, content));
        }
        boolean single = columns.stream()
                        .filter(column -> column.content() == Content.SIGNAL)
                        .count()
                == 1;
        return columns.stream()
                .map(column -> completed(column, preamble, single))
                .toList();
    }

    private static Column completed(Column column, Preamble preamble, boolean single) {
        if (column.content() != Content.SIGNAL) {
            return column;
        }
        Heading own = column.heading();
        return new Column(
                new Heading(
                        single && !preamble.lead().isEmpty() ? preamble.lead() : own.name(),
                        own.unit().isEmpty() ? preamble.unit() : own.unit()),
                Content.SIGNAL);
    }

    /** No ECG rises nine times in ten, but a counter that wraps round does. */
    private static boolean rises(List<String> cells, DecimalMark mark) {
        double[] values = cells.stream().mapToDouble(mark::parse).toArray();
        long ups = IntStream.range(1, values.length)
                .filter(i -> values[i] > values[i - 1])
                .count();
        long downs = IntStream.range(1, values.length)
                .filter(i -> values[i] < values[i - 1])
                .count();
        return ups > 0.9 * (values.length - 1) || (downs == 0 && ups > 0.1 * values.length);
    }

    /** A column that is called a time comes before one that only looks like it; a count of rows is none. */
    private static int timeColumn(List<Column> columns, List<List<String>> rows, DecimalMark mark) {
        return IntStream.range(0, columns.size())
                .filter(i -> columns.get(i).content() == Content.TIMESTAMP
                        || (columns.get(i).content() == Content.RISING
                                && isTime(columns.get(i).heading(), cells(rows, i), mark)))
                .boxed()
                .max(Comparator.<Integer>comparingLong(
                                i -> cells(rows, i).stream().distinct().count())
                        .thenComparing(i -> columns.get(i).heading().isTime())
                        .thenComparing(Comparator.reverseOrder()))
                .orElse(-1);
    }

    private static boolean isTime(Heading heading, List<String> cells, DecimalMark mark) {
        return heading.isTime()
                || Heading.secondsIn(heading.unit()).isPresent()
                || (!heading.isCounter()
                        && cells.stream().mapToDouble(mark::parse).anyMatch(value -> value % 1 > 0));
    }

    int[] signals() {
        return IntStream.range(0, columns.size())
                .filter(i -> columns.get(i).content() == Content.SIGNAL)
                .toArray();
    }
}
