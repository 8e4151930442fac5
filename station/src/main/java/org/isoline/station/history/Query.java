package org.isoline.station.history;

import io.javalin.http.Context;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import org.isoline.platform.input.BadInputException;

/** Reads query parameters, and names the one that is wrong. */
public record Query(Context request) {
    /** Beyond these, microseconds since 1970 could overflow. */
    private static final Instant EARLIEST = Instant.parse("1800-01-01T00:00:00Z");

    private static final Instant LATEST = Instant.parse("9999-01-01T00:00:00Z");

    public int integer(String name, int standard, int most) {
        String text = request.queryParam(name);
        if (text == null) {
            return standard;
        }
        int value = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : 0;
        if (value < 1 || value > most) {
            throw new BadInputException(name + " must be a whole number from 1 to " + most);
        }
        return value;
    }

    /** A time in microseconds since 1970. */
    public Optional<Long> micros(String name) {
        return instant(name).map(time -> time.toEpochMilli() * 1000);
    }

    public Optional<Instant> instant(String name) {
        String text = request.queryParam(name);
        if (text == null) {
            return Optional.empty();
        }
        String expected = name + " must be a time with its zone, such as 2026-12-21T09:00:00Z";
        try {
            // A plus sign that was not escaped arrives as a space.
            Instant time = OffsetDateTime.parse(
                            text.replaceFirst(" (\\d\\d:\\d\\d)$", "+$1").replace(' ', 'T'))
                    .toInstant();
            if (time.isBefore(EARLIEST) || time.isAfter(LATEST)) {
                throw new BadInputException(expected);
            }
            return Optional.of(time);
        } catch (DateTimeParseException malformed) {
            throw new BadInputException(expected, malformed);
        }
    }
}
