package org.isoline.ingest.hl7;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isoline.ingest.message.Identifiers;
import org.isoline.platform.input.BadInputException;

/** A time in HL7's form, and the size of its last digit. */
record Hl7Time(Instant instant, Duration precision) {
    /** Some devices leave out the point before the fraction. */
    private static final Pattern FORM = Pattern.compile(
            "((?:19|[2-8]\\d)\\d\\d)(\\d\\d)(\\d\\d)(?:(\\d\\d)(\\d\\d)(?:(\\d\\d)\\.?(\\d{1,6})?)?)?([+-]\\d{4}|Z)?");

    /** {@code zone} applies to a time that has no offset. */
    static Hl7Time parse(String field, String text, ZoneId zone) {
        Matcher parts = FORM.matcher(text);
        try {
            if (parts.matches()) {
                String fraction = Objects.requireNonNullElse(parts.group(7), "");
                long digitNanos = Math.round(Math.pow(10, 9 - fraction.length()));
                LocalDateTime local = LocalDateTime.of(
                        number(parts, 1),
                        number(parts, 2),
                        number(parts, 3),
                        number(parts, 4),
                        number(parts, 5),
                        number(parts, 6),
                        (int) (number(parts, 7) * digitNanos));
                return new Hl7Time(
                        local.atZone(parts.group(8) == null ? zone : ZoneOffset.of(parts.group(8)))
                                .toInstant(),
                        parts.group(6) == null ? Duration.ofMinutes(1) : Duration.ofNanos(digitNanos));
            }
        } catch (DateTimeException impossible) {
            throw malformed(field, text);
        }
        throw malformed(field, text);
    }

    /** The offset that a time ends in, if it has one. */
    static Optional<ZoneId> zoneOf(String text) {
        Matcher parts = FORM.matcher(text);
        try {
            return parts.matches() ? Optional.ofNullable(parts.group(8)).map(ZoneOffset::of) : Optional.empty();
        } catch (DateTimeException impossible) {
            throw malformed("MSH-7", text);
        }
    }

    private static int number(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
    }

    private static BadInputException malformed(String field, String text) {
        return new BadInputException(
                field + " must be a time such as 20261221090000.000+0100, but is " + Identifiers.quote(text));
    }
}
