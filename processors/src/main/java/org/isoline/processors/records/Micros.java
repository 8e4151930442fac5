package org.isoline.processors.records;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Between the engine's microseconds since 1970 and the records' milliseconds. */
public final class Micros {
    private Micros() {}

    public static long of(Instant time) {
        return time.toEpochMilli() * 1000;
    }

    public static Instant instant(long micros) {
        return Instant.ofEpochMilli(Math.floorDiv(micros, 1000));
    }

    static @Nullable Instant instantOrNull(@Nullable Long micros) {
        return micros == null ? null : instant(micros);
    }
}
