package org.isoline.kafka.cluster;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A decoded record with its place in its topic.
 *
 * @param key empty when the record has none
 * @param value null when the key was deleted from a compacted topic
 */
public record Received<V>(String key, @Nullable V value, int partition, long offset, Instant timestamp) {}
