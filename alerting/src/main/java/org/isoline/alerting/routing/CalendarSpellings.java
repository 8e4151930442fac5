package org.isoline.alerting.routing;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads days, times and dates as people type them in a rota. What could be read two ways is refused. */
final class CalendarSpellings {
    private static final Pattern TIME =
            Pattern.compile("(?i)(\\d{1,2})(?:[:.h]?(\\d{2})(?::00)?)?\\s*(?:([ap])\\.?m\\.?)?");
    private static final Pattern DATE_TIME = Pattern.compile("(?i)(\\d{4})[-/.](\\d{1,2})[-/.](\\d{1,2})[t, ]+(.+)");

    private CalendarSpellings() {}

    /** Such as {@code 08:00}, {@code 8.30}, {@code 0800}, {@code 8pm} or {@code 24:00}. */
    static LocalTime time(String text) {
        Matcher time = TIME.matcher(text.strip());
        if (time.matches() && (time.group(2) != null || time.group(3) != null)) {
            int hour = Integer.parseInt(time.group(1));
            int minute = time.group(2) == null ? 0 : Integer.parseInt(time.group(2));
            if (time.group(3) == null && minute < 60 && hour * 60 + minute <= 24 * 60) {
                return LocalTime.of(hour % 24, minute);
            }
            if (time.group(3) != null && minute < 60 && hour >= 1 && hour <= 12) {
                return LocalTime.of(hour % 12 + (time.group(3).equalsIgnoreCase("p") ? 12 : 0), minute);
            }
        }
        throw new IllegalArgumentException("'" + text + "' is not a time of day, such as 08:00");
    }

    static LocalDateTime dateTime(String text) {
        Matcher parts = DATE_TIME.matcher(text.strip());
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a date and time with the year first, such as 2026-12-24 08:00");
        }
        LocalDate date = LocalDate.of(
                Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)), Integer.parseInt(parts.group(3)));
        return date.plusDays(parts.group(4).startsWith("24") ? 1 : 0).atTime(time(parts.group(4)));
    }

    /** Such as {@code mon-fri}, {@code Sat, Sun} or {@code fri-mon}. */
    static Set<DayOfWeek> days(String text) {
        Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
        for (String range : text.split("[,;]", -1)) {
            String[] ends = range.split("[-\u2013\u2014]| to ", 2);
            DayOfWeek last = day(ends[ends.length - 1]);
            for (DayOfWeek day = day(ends[0]); day != last; day = day.plus(1)) {
                days.add(day);
            }
            days.add(last);
        }
        return days;
    }

    static ZoneId zone(String text) {
        // An offset or an abbreviation would stay put when the clocks change.
        return ZoneId.getAvailableZoneIds().stream()
                .filter(id -> id.equals("UTC") || id.contains("/"))
                .filter(text.strip().replace(' ', '_')::equalsIgnoreCase)
                .findFirst()
                .map(ZoneId::of)
                .orElseThrow(
                        () -> new DateTimeException("'" + text + "' is not a region's time zone, such as Europe/Oslo"));
    }

    private static DayOfWeek day(String text) {
        String typed = text.strip().toUpperCase(Locale.ROOT);
        return Arrays.stream(DayOfWeek.values())
                .filter(day -> typed.length() >= 2 && day.name().startsWith(typed))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("'" + text.strip() + "' is not a day of the week, such as mon"));
    }
}
