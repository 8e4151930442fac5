package org.isoline.processors.topology;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Between the engine's microseconds since 1970 and the records' milliseconds. */
final class Micros {
    private Micros() {}

    static long of(Instant time) {
        return time.toEpochMilli() * 1000;
    }

    static Instant instant(long micros) {
        return Instant.ofEpochMilli(Math.floorDiv(micros, 1000));
    }

    static @Nullable Instant instantOrNull(@Nullable Long micros) {
        return micros == null ? null : instant(micros);
    }
}
