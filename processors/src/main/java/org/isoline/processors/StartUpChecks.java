package org.isoline.processors;

import static org.isoline.processors.OptionalAnswers.answer;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeConfigsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.processors.topology.MonitoringTopology;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a processor sees to on the cluster before it joins its group. */
final class StartUpChecks implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StartUpChecks.class);
    private static final int ANSWER_MILLIS = 5000;

    /** The group's coordinator may itself be starting. */
    private static final int COORDINATOR_MILLIS = 30_000;

    private static final Duration USUAL_DELETE_RETENTION = Duration.ofDays(1);

    /** Small segments are compacted soon, so that restoring reads little more than the newest snapshots. */
    private static final Map<String, String> CHANGELOG = Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT,
            // Confluent Cloud allows no less.
            TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(50 << 20),
            TopicConfig.SEGMENT_MS_CONFIG, Long.toString(Duration.ofMinutes(30).toMillis()),
            TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(Cluster.MAX_RECORD_BYTES));

    private final Cluster cluster;
    private final String group;
    private final Admin admin;

    StartUpChecks(Cluster cluster) {
        this.cluster = cluster;
        group = cluster.groupId(Processor.ROLE);
        admin = cluster.admin();
    }

    /** Streams would create them too, but fails for good on a cluster that forbids one of their settings. */
    void createChangelogs(StreamsConfig streams) {
        Map<String, String> configs = new HashMap<>(CHANGELOG);
        streams.originalsWithPrefix(StreamsConfig.TOPIC_PREFIX)
                .forEach((name, value) -> configs.put(name, value.toString()));
        short replicas = streams.getInt(StreamsConfig.REPLICATION_FACTOR_CONFIG).shortValue();
        try {
            cluster.createOwnTopics(MonitoringTopology.LOGGED_STORES.stream()
                    .map(store ->
                            new NewTopic(changelogOf(cluster, store), cluster.partitions(), replicas).configs(configs))
                    .toList());
        } catch (IllegalStateException e) {
            LOG.warn("The changelogs are left to Kafka Streams: {}", e.getMessage());
        }
    }

    /** How long a changelog keeps the record that a stay has been deleted. */
    Duration deleteRetention() {
        ConfigResource stays = new ConfigResource(
                ConfigResource.Type.TOPIC, changelogOf(cluster, MonitoringTopology.LOGGED_STORES.get(0)));
        return answer(admin.describeConfigs(List.of(stays), new DescribeConfigsOptions().timeoutMs(ANSWER_MILLIS))
                        .all())
                .map(configs -> configs.get(stays))
                .map(config -> config.get(TopicConfig.DELETE_RETENTION_MS_CONFIG))
                .map(entry -> Duration.ofMillis(Long.parseLong(entry.value())))
                .orElse(USUAL_DELETE_RETENTION);
    }

    /**
     * A power cut can take a log's last records and leave the offset that was committed past them. The consumer would
     * then start again from the oldest record, with the live signal behind all of them.
     */
    void moveOffsetsBackToLogEnds() {
        Map<TopicPartition, OffsetAndMetadata> committed = new HashMap<>(answer(admin.listConsumerGroupOffsets(
                                group, new ListConsumerGroupOffsetsOptions().timeoutMs(COORDINATOR_MILLIS))
                        .partitionsToOffsetAndMetadata())
                .orElse(Map.of()));
        committed.values().removeIf(Objects::isNull);
        ListOffsetsResult ends = admin.listOffsets(
                committed.keySet().stream()
                        .collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest())),
                new ListOffsetsOptions().timeoutMs(ANSWER_MILLIS));
        Map<TopicPartition, OffsetAndMetadata> moved = new HashMap<>();
        committed.forEach((partition, position) -> answer(ends.partitionResult(partition))
                .filter(end -> end.offset() < position.offset())
                .ifPresent(end -> {
                    LOG.warn(
                            "{} has lost its last {} records; analysis goes on from its end",
                            partition,
                            position.offset() - end.offset());
                    moved.put(partition, new OffsetAndMetadata(end.offset()));
                }));
        if (!moved.isEmpty()) {
            // Only an empty group's offsets can be set, and those who lost power are members until their sessions end.
            answer(admin.removeMembersFromConsumerGroup(group, new RemoveMembersFromConsumerGroupOptions())
                    .all());
            answer(admin.alterConsumerGroupOffsets(group, moved).all());
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    static String changelogOf(Cluster cluster, String store) {
        return cluster.groupId(Processor.ROLE) + "-" + store + "-changelog";
    }
}
