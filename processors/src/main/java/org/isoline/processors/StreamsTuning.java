package org.isoline.processors;

import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.schemas.topic.Topics;

/** How Kafka Streams is set up: exactly once, a result within a second, and a quick takeover. */
final class StreamsTuning {
    /** The longest that a result waits. {@code CommitPace} commits sooner for a lethal rhythm, and while there is time. */
    private static final int COMMIT_MILLIS = 1000;

    /** The least that a broker allows by default. It is how long a dead processor's beds wait for another. */
    private static final int SESSION_MILLIS = 6000;

    /** A batch takes its whole size of a thread's 32 MiB, however little it holds. */
    private static final int BATCH_BYTES_PER_TOPIC = 2 << 20;

    private static final int LEAST_BATCH_BYTES = 128 << 10;

    /** Under Kafka's usual limit for a record. */
    private static final int MOST_BATCH_BYTES = 900 << 10;

    private StreamsTuning() {}

    static Map<String, Object> properties(Cluster cluster, ProcessorSettings settings, Path folder) {
        Map<String, Object> properties = cluster.clientProperties();
        properties.put(StreamsConfig.APPLICATION_ID_CONFIG, cluster.groupId(Processor.ROLE));
        properties.put(StreamsConfig.STATE_DIR_CONFIG, folder.toAbsolutePath().toString());
        properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        properties.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, COMMIT_MILLIS);
        properties.put(StreamsConfig.POLL_MS_CONFIG, 50);
        properties.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, Math.min(settings.threads(), cluster.partitions()));
        properties.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, settings.standbys());
        properties.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000);
        // A lag counts records, and a snapshot is a large one.
        properties.put(StreamsConfig.ACCEPTABLE_RECOVERY_LAG_CONFIG, 2000);
        int replicas = replicasOfSamples(cluster);
        properties.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, replicas);
        properties.put(StreamsConfig.topicPrefix(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG), replicas / 2 + 1);
        // Otherwise a crash would throw the local state away.
        properties.put("enable.transactional.statestores", true);
        properties.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, StoreMemory.class);
        properties.put(StoreMemory.BUDGET_BYTES, (long) settings.storeMemoryMebibytes() << 20);

        properties.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG), SESSION_MILLIS);
        properties.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG), 500);
        // A fetch that waits on the idle topics holds up the next one for samples.
        properties.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG), 50);
        // Without it every batch of every gateway is a fetch of its own.
        properties.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.FETCH_MIN_BYTES_CONFIG), 256 << 10);
        properties.put(StreamsConfig.consumerPrefix(ConsumerConfig.RECEIVE_BUFFER_CONFIG), -1);
        properties.put(StreamsConfig.producerPrefix(ProducerConfig.MAX_REQUEST_SIZE_CONFIG), Cluster.MAX_RECORD_BYTES);
        int partitionsPerThread = (cluster.partitions() + settings.threads() - 1) / settings.threads();
        properties.put(
                StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG),
                Math.max(LEAST_BATCH_BYTES, Math.min(BATCH_BYTES_PER_TOPIC / partitionsPerThread, MOST_BATCH_BYTES)));
        properties.put(StreamsConfig.producerPrefix(ProducerConfig.SEND_BUFFER_CONFIG), -1);
        // A batch that overtakes one held back by the previous commit is refused, and has to be sent again.
        properties.put(StreamsConfig.producerPrefix(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION), 1);
        properties.putAll(settings.streams());
        // Nobody sees a result before its commit, and a broker's work goes by the batch, so each is sent only then.
        // Kafka refuses a delivery timeout that leaves no room for that, so one that is given keeps the usual linger.
        if (properties.keySet().stream().noneMatch(key -> key.endsWith(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG))) {
            properties.putIfAbsent(ProducerConfig.LINGER_MS_CONFIG, COMMIT_MILLIS);
        }
        return properties;
    }

    /** The changelogs must outlive a broker as the samples do, and a broker's default is often a single copy. */
    private static int replicasOfSamples(Cluster cluster) {
        try (var consumer = cluster.consumer(Map.of())) {
            return consumer.partitionsFor(cluster.nameOf(Topics.SAMPLES)).stream()
                    .mapToInt(partition -> partition.replicas().length)
                    .max()
                    .orElse(cluster.settings().replicas().orElse(1));
        }
    }
}
