package org.isoline.kafka.history;

import java.time.Duration;
import java.time.Instant;

/**
 * A stretch of one patient's clock.
 *
 * @param receivedNear roughly when its signal reached Kafka; too late is better than too early
 */
public record PatientSpan(long fromMicros, long toMicros, Instant receivedNear) {
    public boolean holds(long micros) {
        return micros >= fromMicros && micros < toMicros;
    }

    public PatientSpan widenedBy(Duration margin) {
        long micros = margin.toMillis() * 1000;
        return new PatientSpan(fromMicros - micros, toMicros + micros, receivedNear);
    }
}
