package org.isoline.alerting.leader;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.wire.MalformedRecordException;
import org.isoline.schemas.topic.Topics;
import org.slf4j.LoggerFactory;

/** What the last copy on duty left in the paging-state topic. */
record StoredPagingState(Collection<Object> entries) {
    /** Reads up to {@code end}, which must have been asked for after the ledger was opened. */
    static StoredPagingState read(Cluster cluster, TopicPartition partition, long end) {
        Map<String, byte[]> newest = new LinkedHashMap<>();
        KafkaConsumer<String, byte[]> consumer = cluster.consumer(
                Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 20, ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 10_000));
        try {
            consumer.assign(List.of(partition));
            long position = consumer.position(partition, LeaderSession.PATIENCE);
            long stuckAtNanos = System.nanoTime() + LeaderSession.PATIENCE.toNanos();
            while (position < end) {
                consumer.poll(Duration.ofMillis(20))
                        .forEach(record -> newest.compute(record.key(), (key, older) -> record.value()));
                long reached = consumer.position(partition, LeaderSession.PATIENCE);
                if (reached > position) {
                    position = reached;
                    stuckAtNanos = System.nanoTime() + LeaderSession.PATIENCE.toNanos();
                } else if (System.nanoTime() - stuckAtNanos > 0) {
                    throw new KafkaException(partition.topic() + " cannot be read");
                }
            }
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
        List<Object> entries = new ArrayList<>();
        newest.forEach((key, value) -> {
            try {
                entries.add(cluster.codec(Topics.PAGING_STATE).decode(value).getEntry());
            } catch (MalformedRecordException e) {
                LoggerFactory.getLogger(StoredPagingState.class)
                        .warn("Skipped {} in {}: {}", key, partition.topic(), e.getMessage());
            }
        });
        return new StoredPagingState(entries);
    }

    <T> List<T> all(Class<T> kind) {
        return entries.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
