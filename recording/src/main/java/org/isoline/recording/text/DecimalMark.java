package org.isoline.recording.text;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.isoline.recording.file.Text;

/** How a text recording writes its numbers. */
enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.'),
    /** Whole numbers, in which either mark sets off thousands. */
    NONE('\0', '\0');

    private static final int KEPT_DIGITS = 18;
    private static final int OUT_OF_RANGE = 1000;
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> power * 10).limit(32).toArray();
    private static final int LONGEST_NUMBER = 64;
    private static final Pattern PLAIN = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})?");
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}([.,' ])\\d{3}(?:\\1\\d{3})*([.,]\\d+)?");
    private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern MISSING =
            Pattern.compile("(?i)|[-+]?(nan|inf|infinity)|#?n/?a|<na>|null|none|nil|\\\\n|-+|[\u2013\u2014.?]");

    private final char mark;
    private final char other;

    DecimalMark(char mark, char other) {
        this.mark = mark;
        this.other = other;
    }

    /** The mark that these cells use. {@code 1,234} proves nothing, but {@code 0,234} and {@code 1,23} do. */
    static DecimalMark of(List<String> cells, Separator separator) {
        List<String> numbers = cells.stream()
                .filter(DecimalMark::isNumber)
                .map(Text::asciiNumerals)
                .toList();
        List<String> either =
                numbers.stream().filter(cell -> EITHER.matcher(cell).matches()).toList();
        int commas = 0;
        int points = 0;
        for (String number : numbers) {
            if (!EITHER.matcher(number).matches()) {
                commas += number.lastIndexOf(',') > number.lastIndexOf('.') ? 1 : 0;
                points += number.lastIndexOf('.') > number.lastIndexOf(',') ? 1 : 0;
            }
        }
        if (commas + points > 0) {
            return commas > points ? COMMA : POINT;
        }
        if (numbers.stream().anyMatch(number -> number.matches("[-+]?\\d{3}"))) {
            return NONE;
        }
        boolean comma = either.isEmpty()
                ? separator == Separator.SEMICOLON
                : either.get(0).contains(",");
        return comma ? COMMA : POINT;
    }

    static boolean isNumber(String cell) {
        return !Double.isNaN(POINT.parse(cell)) || !Double.isNaN(COMMA.parse(cell));
    }

    /** Whether this is one of the usual ways to write that there is no value. */
    static boolean isMissing(String cell) {
        return MISSING.matcher(cell).matches();
    }

    /** NaN if the cell is not a number, or could be either of two. */
    double parse(String cell) {
        double plain = parsePlain(cell, 0, cell.length());
        return Double.isNaN(plain) && cell.length() <= LONGEST_NUMBER ? parseUnusual(Text.asciiNumerals(cell)) : plain;
    }

    /** Quick, and without garbage, for ASCII digits with this mark and perhaps an exponent. NaN for anything else. */
    double parsePlain(String line, int from, int to) {
        boolean negative = from < to && line.charAt(from) == '-';
        long digits = 0;
        int count = 0;
        int power = 0;
        boolean fraction = false;
        int at = negative ? from + 1 : from;
        for (; at < to; at++) {
            char c = line.charAt(at);
            if (c >= '0' && c <= '9') {
                if (count++ < KEPT_DIGITS) {
                    digits = digits * 10 + (c - '0');
                    power -= fraction ? 1 : 0;
                } else if (!fraction) {
                    power++;
                }
            } else if (c == mark && !fraction) {
                fraction = true;
            } else {
                break;
            }
        }
        return count == 0 ? Double.NaN : scaled(negative ? -digits : digits, power + exponent(line, at, to));
    }

    /** Of an ending such as {@code e-03}; 0 for none, and out of range for any other. */
    private static int exponent(String line, int from, int to) {
        if (from == to) {
            return 0;
        }
        if (to - from != 4 || Character.toLowerCase(line.charAt(from)) != 'e') {
            return OUT_OF_RANGE;
        }
        int sign = "-?+".indexOf(line.charAt(from + 1)) - 1;
        int tens = Character.digit(line.charAt(from + 2), 10);
        int ones = Character.digit(line.charAt(from + 3), 10);
        return Math.abs(sign) == 1 && tens >= 0 && ones >= 0 ? sign * (10 * tens + ones) : OUT_OF_RANGE;
    }

    private static double scaled(long digits, int power) {
        if (Math.abs(power) >= POWERS_OF_TEN.length) {
            return Double.NaN;
        }
        return power < 0 ? (double) digits / POWERS_OF_TEN[-power] : (double) digits * POWERS_OF_TEN[power];
    }

    private double parseUnusual(String cell) {
        boolean either = EITHER.matcher(cell).matches();
        String plain;
        Matcher grouped = GROUPED.matcher(cell);
        if (either && cell.indexOf(other) >= 0) {
            return Double.NaN;
        } else if (PLAIN.matcher(cell).matches() && !(either && this == NONE)) {
            plain = cell;
        } else if (grouped.matches()
                && (grouped.group(2) == null || !grouped.group(2).startsWith(grouped.group(1)))) {
            plain = cell.replace(grouped.group(1), "");
        } else {
            return Double.NaN;
        }
        double value = Double.parseDouble(plain.replace(',', '.'));
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
