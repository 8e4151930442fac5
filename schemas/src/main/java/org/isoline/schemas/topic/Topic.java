package org.isoline.schemas.topic;

import java.time.Duration;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;

/**
 * One entry of the catalogue. Keys are UTF-8 strings; values are Avro in Confluent's wire format.
 *
 * @param name without the installation's prefix, which is {@code isoline.} by default
 * @param retention empty for a compacted topic, which keeps the newest record of each key
 */
public record Topic<V extends SpecificRecord>(
        String name, Class<V> type, Partitioning partitioning, Optional<Duration> retention) {

    /** How records are spread. */
    public enum Partitioning {
        /** By murmur2 of the stay id. All such topics have the same count, so a stay has one partition number. */
        BY_STAY,
        /** One partition, for topics that are small or read whole. */
        SINGLE
    }

    public static <V extends SpecificRecord> Topic<V> kept(
            String name, Class<V> type, Partitioning partitioning, Duration retention) {
        return new Topic<>(name, type, partitioning, Optional.of(retention));
    }

    public static <V extends SpecificRecord> Topic<V> compacted(String name, Class<V> type, Partitioning partitioning) {
        return new Topic<>(name, type, partitioning, Optional.empty());
    }
}
