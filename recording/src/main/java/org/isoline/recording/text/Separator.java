package org.isoline.recording.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.isoline.recording.file.Text;

/** What stands between the cells of a text recording. */
enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    BAR('|'),
    COMMA(','),
    SPACES(' '),
    /** The file has one column. */
    NONE('\n');

    private static final Pattern TWO_INTEGERS = Pattern.compile("[-+]?(0|[1-9]\\d*)(,\\d+)?");
    private static final Pattern FRACTION = Pattern.compile("-0,.*|.*,0\\d+");

    private final char mark;

    Separator(char mark) {
        this.mark = mark;
    }

    /** The one that these lines of samples use. */
    static Separator of(List<String> lines) {
        for (Separator separator : List.of(TAB, SEMICOLON, BAR)) {
            if (most(lines, line -> separator.split(line).size() > 1)) {
                return separator;
            }
        }
        if (most(lines, Separator::isSpacedValues)) {
            return SPACES;
        }
        if (most(lines, line -> COMMA.split(line).size() > 1)) {
            return areDecimalCommas(lines) ? NONE : COMMA;
        }
        return most(lines, line -> SPACES.split(line).size() > 1) ? SPACES : NONE;
    }

    private static boolean isSpacedValues(String line) {
        List<String> cells = SPACES.split(line);
        return cells.size() > 1
                && cells.stream()
                        .allMatch(cell -> DecimalMark.isNumber(cell) && !cell.endsWith(",") && !cell.startsWith(","));
    }

    /** Whether {@code 27,648} is one value. No column of counts has {@code 053} or {@code -0}, or is all single digits. */
    private static boolean areDecimalCommas(List<String> lines) {
        List<String> bare =
                lines.stream().map(line -> Text.asciiNumerals(line.strip())).toList();
        return most(bare, line -> TWO_INTEGERS.matcher(line).matches())
                && bare.stream().noneMatch(line -> line.contains(",-"))
                && (bare.stream().anyMatch(line -> FRACTION.matcher(line).matches())
                        || (most(bare, line -> line.matches(".*,\\d"))
                                && bare.stream().anyMatch(line -> line.matches(".*,[2-9]"))));
    }

    private static boolean most(List<String> lines, Predicate<String> test) {
        return 2 * lines.stream().filter(test).count() > lines.size();
    }

    char mark() {
        return mark;
    }

    /** The cells, without their quotes and the blanks around them. */
    List<String> split(String text) {
        String line = this == SPACES ? text.strip() : text;
        List<String> cells = new ArrayList<>();
        int at = 0;
        while (true) {
            while (at < line.length() && line.charAt(at) == ' ') {
                at++;
            }
            int end = line.indexOf(mark, afterQuotes(line, at));
            cells.add(Text.bare(line, at, end < 0 ? line.length() : end));
            if (end < 0) {
                return cells;
            }
            at = end + 1;
        }
    }

    private static int afterQuotes(String line, int start) {
        char quote = start < line.length() ? line.charAt(start) : ' ';
        if (quote != '"' && quote != '\'') {
            return start;
        }
        int close = line.indexOf(quote, start + 1);
        while (close > 0 && close + 1 < line.length() && line.charAt(close + 1) == quote) {
            close = line.indexOf(quote, close + 2);
        }
        return Math.max(start, close);
    }
}
