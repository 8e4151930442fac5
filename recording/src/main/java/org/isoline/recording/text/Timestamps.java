package org.isoline.recording.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isoline.recording.file.Text;
import org.jspecify.annotations.Nullable;

/**
 * Reads a column of clock times, with or without dates, as seconds on one running scale. Only differences matter, so
 * whether {@code 01/02} is in January or February is settled by whichever makes the recording continuous.
 */
final class Timestamps {
    private static final int LONGEST = 64;
    private static final int DAY_SECONDS = 86_400;
    private static final int HOUR_SECONDS = 3600;
    private static final String MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec";
    private static final Pattern STAMP = Pattern.compile(
            "(?<before>.*?)(?<![\\d:])(?<a>\\d{1,5}):(?<b>\\d{1,2})(?::(?<c>\\d{1,2}))?(?:[.,:](?<fraction>\\d{1,15}))?"
                    + "(?: ?(?<half>[ap])\\.?m\\.?)?(?: ?(?:z|utc|gmt))?"
                    + "(?: ?(?<sign>[-+])(?<hours>\\d\\d?):?(?<minutes>\\d\\d)?)?(?<after>(?:[ \\]].*)?)",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern DATE = Pattern.compile(
            "(?:[\\d\\s/.,\\[\\]-]|t|days?|ce?st|cet|[ecmp][sd]t|bst|(?:" + MONTHS
                    + "|mon|tue|wed|thu|fri|sat|sun)[a-z]*+)*",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern DATE_PART = Pattern.compile("\\d{1,4}|" + MONTHS);

    private @Nullable String date;
    private double carriedSeconds;
    private double last = Double.NaN;
    private String parsed = "";
    private int fractionFrom = -1;
    private int fractionTo;
    private double wholeSeconds;

    static boolean isTimestamp(String cell) {
        return !Double.isNaN(new Timestamps().next(cell));
    }

    /** NaN if the cell is not a time. */
    double next(String cell) {
        double seconds = withinTheSameSecond(cell);
        if (Double.isNaN(seconds)) {
            return parse(cell);
        }
        last = seconds;
        return seconds;
    }

    /** Most cells differ from the one before only in their fraction, and need no parsing. NaN for the others. */
    private double withinTheSameSecond(String cell) {
        if (fractionFrom < 0
                || cell.length() != parsed.length()
                || !cell.regionMatches(0, parsed, 0, fractionFrom)
                || !cell.regionMatches(fractionTo, parsed, fractionTo, cell.length() - fractionTo)) {
            return Double.NaN;
        }
        double fraction = 0;
        for (int i = fractionTo - 1; i >= fractionFrom; i--) {
            int digit = Character.digit(cell.charAt(i), 10);
            fraction = digit < 0 ? Double.NaN : (fraction + digit) / 10;
        }
        return wholeSeconds + fraction;
    }

    private double parse(String cell) {
        Matcher stamp = STAMP.matcher(cell.length() > LONGEST ? "" : Text.asciiNumerals(cell));
        if (!stamp.matches()) {
            return Double.NaN;
        }
        String ownDate = stamp.group("before") + stamp.group("after");
        if (!ownDate.equals(date)) {
            if (!DATE.matcher(ownDate).matches()) {
                return Double.NaN;
            }
            carriedSeconds += date == null ? 0 : (double) DAY_SECONDS * daysBetween(date, ownDate);
            date = ownDate;
        }
        boolean dated = ownDate.length() > 2;
        boolean hours = stamp.group("c") != null || (dated && stamp.group("fraction") == null);
        double seconds = carriedSeconds + clockSeconds(stamp, hours);
        int turn = hours ? DAY_SECONDS : HOUR_SECONDS;
        if (!dated && seconds < last - 0.75 * turn) {
            carriedSeconds += turn;
            seconds += turn;
        }
        parsed = cell;
        fractionFrom = stamp.group().equals(cell) ? stamp.start("fraction") : -1;
        fractionTo = stamp.end("fraction");
        wholeSeconds = Math.floor(seconds);
        last = seconds;
        return seconds;
    }

    private static double clockSeconds(Matcher stamp, boolean hours) {
        int first = number(stamp, "a");
        if (stamp.group("half") != null) {
            first = first % 12 + (stamp.group("half").equalsIgnoreCase("p") ? 12 : 0);
        }
        int minutesOrSeconds = first * 60 + number(stamp, "b");
        double seconds = hours ? minutesOrSeconds * 60.0 + number(stamp, "c") : minutesOrSeconds;
        int offset = (number(stamp, "hours") * 60 + number(stamp, "minutes")) * 60;
        String fraction = stamp.group("fraction");
        return seconds
                + (fraction == null ? 0 : Long.parseLong(fraction) / Math.pow(10, fraction.length()))
                + ("-".equals(stamp.group("sign")) ? offset : -offset);
    }

    private static int number(Matcher stamp, String group) {
        return stamp.group(group) == null ? 0 : Integer.parseInt(stamp.group(group));
    }

    /** By the nearest reading of the two; a change of date that cannot be read counts as the next day. */
    private static long daysBetween(String earlier, String later) {
        List<Integer> from = parts(earlier);
        List<Integer> to = parts(later);
        if (from.equals(to)) {
            return 0;
        }
        long nearest = Long.MAX_VALUE;
        for (int[] order : new int[][] {{0, 1, 2}, {2, 1, 0}, {2, 0, 1}}) {
            OptionalLong start = day(from, order);
            OptionalLong end = day(to, order);
            if (start.isPresent()
                    && end.isPresent()
                    && Math.abs(end.getAsLong() - start.getAsLong()) < Math.abs(nearest)) {
                nearest = end.getAsLong() - start.getAsLong();
            }
        }
        return nearest == Long.MAX_VALUE ? 1 : nearest;
    }

    private static List<Integer> parts(String date) {
        return DATE_PART
                .matcher(date.toLowerCase(Locale.ROOT))
                .results()
                .map(part -> Character.isDigit(part.group().charAt(0))
                        ? Integer.parseInt(part.group())
                        : MONTHS.indexOf(part.group()) / 4 + 1)
                .toList();
    }

    /** @param order where the year, the month and the day stand */
    private static OptionalLong day(List<Integer> parts, int[] order) {
        try {
            return parts.size() != 3
                    ? OptionalLong.empty()
                    : OptionalLong.of(LocalDate.of(parts.get(order[0]), parts.get(order[1]), parts.get(order[2]))
                            .toEpochDay());
        } catch (DateTimeException notInThisOrder) {
            return OptionalLong.empty();
        }
    }
}
