package org.isoline.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.isoline.embedded.EmbeddedKafka;
import org.isoline.embedded.registry.EmbeddedRegistry;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.ClusterSettings;
import org.jspecify.annotations.Nullable;

/**
 * A real broker and registry, started once for the JVM. They are the embedded ones, or with
 * {@code -Disoline.cluster=containers} Kafka and Confluent's registry on Testcontainers.
 */
public final class TestCluster {
    private static final AtomicInteger INSTALLATIONS = new AtomicInteger();
    private static @Nullable Addresses shared;

    record Addresses(String bootstrapServers, String registryUrl) {}

    private TestCluster() {}

    /** An installation of its own, with its topics created, on two partitions. */
    public static Cluster fresh() {
        return fresh(2);
    }

    public static Cluster fresh(int partitions) {
        Cluster cluster = new Cluster(freshSettings().withPartitions(partitions));
        cluster.createTopics();
        return cluster;
    }

    /** An installation of its own whose topics do not exist yet. */
    public static synchronized ClusterSettings freshSettings() {
        if (shared == null) {
            shared = "containers".equals(System.getProperty("isoline.cluster")) ? ContainerCluster.start() : embedded();
        }
        return ClusterSettings.of(
                shared.bootstrapServers(), shared.registryUrl(), "test" + INSTALLATIONS.incrementAndGet());
    }

    /** They end with the JVM, and their files go with the next clean. */
    private static Addresses embedded() {
        try {
            Path folder = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "kafka");
            EmbeddedKafka kafka = EmbeddedKafka.start(folder, 0);
            return new Addresses(kafka.bootstrapServers(), new EmbeddedRegistry(kafka.bootstrapServers(), 0).url());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
