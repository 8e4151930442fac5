package org.isoline.ops.cli;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.regex.Pattern;
import org.isoline.platform.config.Spellings;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads times and lengths of time from flags. */
final class TimeFlags {
    private static final Pattern HAS_DATE = Pattern.compile("\\d+[-/.]\\d+[-/.]\\d+.*");

    private TimeFlags() {}

    /** Such as {@code 90s} or {@code 2h}. */
    static final class Length implements ITypeConverter<Duration> {
        @Override
        public Duration convert(String text) {
            try {
                return Spellings.duration(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }

    /** A time with its offset, a date (its midnight in UTC), or a length of time, which means that long ago. */
    static final class Moment implements ITypeConverter<Instant> {
        @Override
        public Instant convert(String typed) {
            String text = typed.strip();
            try {
                if (!HAS_DATE.matcher(text).matches()) {
                    return Instant.now().minus(Spellings.duration(text.replaceFirst("\\s*ago$", "")));
                }
                return text.contains(":")
                        ? OffsetDateTime.parse(text.replaceFirst(" +", "T")
                                        .replace(" ", "")
                                        .replace("UTC", "Z"))
                                .toInstant()
                        : LocalDate.parse(text).atStartOfDay(ZoneOffset.UTC).toInstant();
            } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
                throw new TypeConversionException(
                        "'" + typed
                                + "' is not a time with its zone (2026-03-01T08:00Z or 2026-03-01T09:00+01:00), a date (2026-03-01) or an age (2h)");
            }
        }
    }
}
