package org.isoline.kafka.cluster;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/**
 * Where Kafka and the registry are, and how this installation's topics are laid out.
 *
 * @param kafka Kafka's own client properties, with at least {@code bootstrap.servers}
 * @param registry Confluent's own client properties, with at least {@code schema.registry.url}
 * @param prefix starts the name of every topic and group
 * @param partitions of the topics that are keyed by stay; empty to follow the existing ones
 * @param replicas empty for three, or as many as the cluster has brokers, running or not
 * @param retention by topic name without the prefix, where it differs from the catalogue
 */
public record ClusterSettings(
        Map<String, String> kafka,
        Map<String, String> registry,
        String prefix,
        Optional<Integer> partitions,
        Optional<Integer> replicas,
        Map<String, Duration> retention) {
    public static final String DEFAULT_PREFIX = "isoline";

    public static ClusterSettings of(String bootstrapServers, String registryUrl, String prefix) {
        return new ClusterSettings(
                Map.of("bootstrap.servers", bootstrapServers),
                Map.of("schema.registry.url", registryUrl),
                prefix,
                Optional.empty(),
                Optional.empty(),
                Map.of());
    }

    public ClusterSettings withPartitions(int count) {
        return new ClusterSettings(kafka, registry, prefix, Optional.of(count), replicas, retention);
    }

    /** Leaves the properties out, as they hold passwords. */
    @Override
    public String toString() {
        return prefix + " at " + kafka.get("bootstrap.servers");
    }
}
