package org.isoline.schemas.samples;

import java.time.Instant;

/**
 * What the samples topic may hold. The gateway and the processor both check with this, so that nothing is accepted by
 * one and rejected by the other. Each check throws {@link IllegalArgumentException} with a reason fit for the sender.
 */
public final class ChunkBounds {
    /** A minute of 15 leads at 2 kHz fits. A chunk that waits for an earlier one must fit in a snapshot. */
    public static final int MAX_SAMPLE_BYTES = 4 << 20;

    private static final Instant EARLIEST = Instant.parse("1900-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");

    private ChunkBounds() {}

    /** {@code values} counts the samples of all leads together. */
    public static void check(Instant streamStart, long firstSample, double sampleRateHz, long values) {
        checkTime("streamStart", streamStart);
        if (firstSample < 0 || streamStart.getEpochSecond() + firstSample / sampleRateHz >= LATEST.getEpochSecond()) {
            throw new IllegalArgumentException("firstSample must be 0 or more, and not fall after the year 2199");
        }
        if (values * Short.BYTES > MAX_SAMPLE_BYTES) {
            throw new IllegalArgumentException("a chunk may hold at most 4 MiB of samples");
        }
    }

    public static void checkTime(String field, Instant time) {
        if (time.isBefore(EARLIEST) || !time.isBefore(LATEST)) {
            throw new IllegalArgumentException(field + " must be in the years 1900 to 2199");
        }
    }
}
