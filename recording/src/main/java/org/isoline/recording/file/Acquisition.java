package org.isoline.recording.file;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isoline.ecg.context.PatientContext.Sex;
import org.jspecify.annotations.Nullable;

/**
 * Whom a file says it was recorded from, and when. None of it touches the signal, so what cannot be read is unknown.
 *
 * @param ageYears when it was recorded
 * @param time on the recorder's own clock
 */
public record Acquisition(
        @Nullable Integer ageYears, Sex sex, @Nullable LocalDateTime time) {
    public static final Acquisition UNKNOWN = new Acquisition(null, Sex.UNKNOWN, null);

    private static final int OLDEST_YEARS = 130;
    private static final int EARLIEST_YEAR = 1850;
    private static final int LATEST_YEAR = 2200;
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-./]?(\\d\\d)[-./]?(\\d\\d).*");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([-./])(\\d\\d?)\\2(\\d{4})");
    private static final Pattern TIME = Pattern.compile("(\\d\\d?):?(\\d\\d)(?::?(\\d\\d))?(?:[-+.Z].*)?");

    /** A stated age goes before the date of birth, which is what anonymisers falsify. */
    public static Acquisition of(
            @Nullable Integer statedYears,
            @Nullable LocalDate born,
            Sex sex,
            @Nullable LocalDate day,
            @Nullable LocalTime time) {
        Integer years = statedYears;
        if (years == null && born != null && day != null && born.isBefore(day)) {
            years = Period.between(born, day).getYears();
        }
        return new Acquisition(
                years == null || years > OLDEST_YEARS ? null : years,
                sex,
                day == null ? null : day.atTime(time == null ? LocalTime.MIDNIGHT : time));
    }

    /**
     * Whole years. An age of 0 is how carts say that none was typed in.
     *
     * @param unit a word or a UCUM code such as {@code YEARS}, {@code mo} or {@code D}; empty for years
     */
    public static @Nullable Integer years(String amount, String unit) {
        if (!amount.matches("\\d{1,6}(\\.\\d*)?") || Double.parseDouble(amount) == 0) {
            return null;
        }
        String word = unit.toLowerCase(Locale.ROOT) + "y";
        double perYear = switch (word.charAt(0)) {
            case 'y', 'a' -> 1;
            case 'm' -> word.startsWith("mi") ? 525_960 : 12;
            case 'w' -> 52.18;
            case 'd' -> 365.25;
            case 'h' -> 8766;
            default -> 0;
        };
        double years = Double.parseDouble(amount) / perYear;
        return years < OLDEST_YEARS + 1 ? (Integer) (int) years : null;
    }

    public static Sex sex(String word) {
        return switch (word.strip().toUpperCase(Locale.ROOT)) {
            case "M", "MALE", "1" -> Sex.MALE;
            case "F", "FEMALE", "2" -> Sex.FEMALE;
            default -> Sex.UNKNOWN;
        };
    }

    /** With the year first, or last. Then the month leads, as MUSE has it, unless dots or the numbers say otherwise. */
    public static @Nullable LocalDate date(String text) {
        Matcher last = YEAR_LAST.matcher(text);
        if (last.matches()) {
            boolean dayFirst = last.group(2).equals(".") || number(last, 1) > 12;
            return date(number(last, 4), number(last, dayFirst ? 3 : 1), number(last, dayFirst ? 1 : 3));
        }
        Matcher first = YEAR_FIRST.matcher(text);
        return first.matches() ? date(number(first, 1), number(first, 2), number(first, 3)) : null;
    }

    public static @Nullable LocalDate date(int year, int month, int day) {
        try {
            return year < EARLIEST_YEAR || year > LATEST_YEAR ? null : LocalDate.of(year, month, day);
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    /** {@code 09:10:00} or {@code 091000}, to the second. */
    public static @Nullable LocalTime time(String text) {
        Matcher parts = TIME.matcher(text);
        return parts.matches() ? time(number(parts, 1), number(parts, 2), number(parts, 3)) : null;
    }

    public static @Nullable LocalTime time(int hour, int minute, int second) {
        try {
            return LocalTime.of(hour, minute, second);
        } catch (DateTimeException noSuchTime) {
            return null;
        }
    }

    /** The time of day in an HL7 or DICOM stamp, {@code 20021122091000.000}. */
    public static @Nullable LocalTime timeOfStamp(String stamp) {
        return time(stamp.replaceFirst("^\\d{4}-?\\d\\d-?\\d\\d[T ]?", ""));
    }

    private static int number(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
    }
}
