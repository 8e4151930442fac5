package org.isoline.ops.wiring;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.schemas.topic.Topics;

/** Tells how far a consumer group has come through the samples topic, by its committed offsets. */
public final class Backlog implements AutoCloseable {
    private final Cluster cluster;
    private final Admin admin;

    public Backlog(Cluster cluster) {
        this.cluster = cluster;
        admin = cluster.admin();
    }

    /** Whether the results of every sample that is on Kafka now have been committed. */
    public boolean isProcessed() {
        Map<TopicPartition, OffsetSpec> ends = IntStream.range(0, cluster.partitions())
                .boxed()
                .collect(Collectors.toMap(
                        partition -> new TopicPartition(cluster.nameOf(Topics.SAMPLES), partition),
                        partition -> OffsetSpec.latest()));
        long written = answer(admin.listOffsets(ends).all()).values().stream()
                .mapToLong(end -> end.offset())
                .sum();
        return committedBy(cluster.groupId("processor")) >= written;
    }

    /** In records, over all partitions. */
    public long committedBy(String group) {
        return answer(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata()).entrySet().stream()
                .filter(entry ->
                        entry.getKey().topic().equals(cluster.nameOf(Topics.SAMPLES)) && entry.getValue() != null)
                .mapToLong(entry -> entry.getValue().offset())
                .sum();
    }

    @Override
    public void close() {
        admin.close();
    }

    private static <T> T answer(KafkaFuture<T> future) {
        return future.toCompletionStage().toCompletableFuture().join();
    }
}
