package org.isoline.alerting.leader;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.schemas.topic.Topics;

/**
 * Chooses the copy that is on duty: the member of a consumer group that is given the one partition of the paging-state
 * topic. A copy that joins does not displace it.
 */
final class LeaderElection implements ConsumerRebalanceListener, AutoCloseable {
    /** The shortest that a broker allows by default. It is how long a killed copy is waited for. */
    private static final int SESSION_MILLIS = 6000;

    private static final int HEARTBEAT_MILLIS = 500;
    private static final int STALL_MILLIS = 60_000;

    private final KafkaConsumer<String, byte[]> consumer;
    private boolean joined;

    LeaderElection(Cluster cluster) {
        consumer = cluster.consumer(Map.of(
                ConsumerConfig.GROUP_ID_CONFIG, cluster.groupId("pager"),
                ConsumerConfig.GROUP_PROTOCOL_CONFIG, "classic",
                ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, CooperativeStickyAssignor.class.getName(),
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, SESSION_MILLIS,
                ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, HEARTBEAT_MILLIS,
                ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG, STALL_MILLIS,
                ConsumerConfig.METADATA_MAX_AGE_CONFIG, SESSION_MILLIS));
        consumer.subscribe(List.of(cluster.nameOf(Topics.PAGING_STATE)), this);
    }

    /** Takes part for this long, and says whether this copy is the chosen one. */
    boolean isWon(Duration wait) {
        consumer.poll(wait);
        return !consumer.assignment().isEmpty();
    }

    boolean hasJoined() {
        return joined;
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        joined = true;
        consumer.pause(partitions);
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        joined = false;
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ofSeconds(2)));
    }
}
