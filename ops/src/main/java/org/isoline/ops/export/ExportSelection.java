package org.isoline.ops.export;

import java.time.Duration;
import java.time.Instant;
import java.util.Set;

/**
 * What an export is about.
 *
 * @param stays empty for all
 * @param from inclusive, on the clock of the records themselves
 * @param until exclusive
 * @param clockTolerance how far a device's clock may be ahead of the arrival of its records
 */
public record ExportSelection(Set<String> stays, Instant from, Instant until, Duration clockTolerance) {
    boolean includes(Instant time) {
        return !time.isBefore(from) && time.isBefore(until);
    }

    /** Kafka is searched by arrival. There is no latest one, as data can come any time after an outage. */
    Instant earliestArrival() {
        return from.isAfter(Instant.EPOCH) ? from.minus(clockTolerance) : Instant.EPOCH;
    }
}
