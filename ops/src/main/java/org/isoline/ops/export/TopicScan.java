package org.isoline.ops.export;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.platform.input.BadInputException;
import org.isoline.schemas.topic.Topic;

/** Reads one topic's committed records, in order within each key. It joins no group and stores no position. */
public final class TopicScan implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Duration POLL = Duration.ofMillis(100);

    private final KafkaConsumer<String, byte[]> consumer;
    private final String name;
    private final Set<String> keys;
    private final Map<TopicPartition, Long> ends;

    /** Takes one record, and says whether to go on. */
    public interface Visitor {
        boolean visit(ConsumerRecord<String, byte[]> record) throws IOException;
    }

    /** Starts at what arrived at {@code since}. With no keys, it reads them all. */
    public TopicScan(Cluster cluster, Topic<?> topic, Set<String> keys, Instant since) {
        this.keys = keys;
        name = cluster.nameOf(topic);
        consumer = cluster.consumer(Map.of(
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, (int) POLL.toMillis(),
                ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) PATIENCE.toMillis()));
        try {
            List<TopicPartition> partitions = partitionsOf(cluster, topic);
            consumer.assign(partitions);
            ends = consumer.endOffsets(partitions);
            long millis = since.isBefore(Instant.EPOCH) ? 0 : since.toEpochMilli();
            consumer.offsetsForTimes(
                            partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> millis)))
                    .forEach((partition, found) -> consumer.seek(
                            partition, found == null ? Objects.requireNonNull(ends.get(partition)) : found.offset()));
        } catch (RuntimeException e) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
            throw e;
        }
    }

    /** Up to where the topic ended when the scan was made. It fails rather than stop short. */
    public void toEnd(Visitor visitor) throws IOException {
        long left = recordsLeft();
        long stuckAtNanos = System.nanoTime() + PATIENCE.toNanos();
        while (left > 0) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                long end = Objects.requireNonNull(ends.get(new TopicPartition(name, record.partition())));
                if (record.offset() < end && isWanted(record) && !visitor.visit(record)) {
                    return;
                }
            }
            long stillLeft = recordsLeft();
            if (stillLeft < left) {
                left = stillLeft;
                stuckAtNanos = System.nanoTime() + PATIENCE.toNanos();
            } else if (System.nanoTime() - stuckAtNanos > 0) {
                throw new IOException("Kafka stopped answering before the end of " + name);
            }
        }
    }

    /** Goes on with new records until the visitor has had enough. */
    public void follow(Visitor visitor) throws IOException {
        while (true) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                if (isWanted(record) && !visitor.visit(record)) {
                    return;
                }
            }
        }
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    private List<TopicPartition> partitionsOf(Cluster cluster, Topic<?> topic) {
        int count = consumer.partitionsFor(name).size();
        if (count == 0) {
            throw new BadInputException("the cluster has no topic " + name + "; check --topic-prefix");
        }
        IntStream numbers = keys.isEmpty() || topic.partitioning() == Topic.Partitioning.SINGLE
                ? IntStream.range(0, count)
                : keys.stream().mapToInt(cluster::partitionOf).distinct();
        return numbers.mapToObj(number -> new TopicPartition(name, number)).toList();
    }

    private boolean isWanted(ConsumerRecord<String, byte[]> record) {
        return keys.isEmpty() || (record.key() != null && keys.contains(record.key()));
    }

    private long recordsLeft() {
        return ends.entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - consumer.position(end.getKey())))
                .sum();
    }
}
