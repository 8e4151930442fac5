package org.isoline.kafka.cluster;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topic.Partitioning;
import org.isoline.schemas.topic.Topics;

/** Makes the broker's topics agree with the catalogue, or says why they cannot. */
final class TopicSetup {
    private static final int DEFAULT_PARTITIONS = 4;

    private static final Duration LONGEST_SEGMENT = Duration.ofHours(6);

    /** The pager reads partition 0 of these and nothing else. The other single topics work with any count. */
    private static final Set<Topic<?>> ONE_PARTITION = Set.of(Topics.PAGES, Topics.PAGING_STATE);

    private final Cluster cluster;
    private final ClusterSettings settings;
    private final Admin admin;
    private final AdminAnswers answers;

    TopicSetup(Cluster cluster, Admin admin) {
        this.cluster = cluster;
        this.settings = cluster.settings();
        this.admin = admin;
        answers = new AdminAnswers(settings);
    }

    int existingPartitions() {
        Integer count = partitionCounts(List.of(Topics.SAMPLES)).get(Topics.SAMPLES);
        if (count == null) {
            throw new IllegalStateException("the topic " + cluster.nameOf(Topics.SAMPLES) + " does not exist yet");
        }
        return count;
    }

    /** Returns the partition count of the topics that are keyed by stay. */
    int createAndCheck() {
        Map<Topic<?>, Integer> existing = partitionCounts(Topics.all());
        int partitions = settings.partitions().orElse(existing.getOrDefault(Topics.SAMPLES, DEFAULT_PARTITIONS));
        List<Topic<?>> missing = new ArrayList<>();
        for (Topic<?> topic : Topics.all()) {
            Integer found = existing.get(topic);
            if (found == null) {
                missing.add(topic);
            } else if (topic.partitioning() == Partitioning.BY_STAY && found != partitions) {
                throw new IllegalStateException(
                        "the topic %s has %d partitions, but every topic that is keyed by stay must have %d, or a patient's commands would miss their analysis"
                                .formatted(cluster.nameOf(topic), found, partitions));
            } else if (ONE_PARTITION.contains(topic) && found != 1) {
                throw new IllegalStateException(
                        "the topic %s has %d partitions, but must have 1, or the pager would lose pages"
                                .formatted(cluster.nameOf(topic), found));
            }
        }
        Map<ConfigResource, KafkaFuture<Config>> configs = admin.describeConfigs(
                        existing.keySet().stream().map(this::resource).toList())
                .values();
        for (Topic<?> topic : existing.keySet()) {
            reconcile(topic, answers.of(Objects.requireNonNull(configs.get(resource(topic)))));
        }
        if (!missing.isEmpty()) {
            create(missing, partitions);
        }
        return partitions;
    }

    private void reconcile(Topic<?> topic, Config config) {
        String policy = config.get(TopicConfig.CLEANUP_POLICY_CONFIG).value();
        if (!policy.equals(cleanupPolicy(topic))) {
            throw new IllegalStateException("the topic %s has cleanup.policy=%s, which would lose records; it needs %s"
                    .formatted(cluster.nameOf(topic), policy, cleanupPolicy(topic)));
        }
        Duration retention = settings.retention().get(topic.name());
        if (retention != null) {
            ConfigEntry wanted = new ConfigEntry(TopicConfig.RETENTION_MS_CONFIG, Long.toString(retention.toMillis()));
            if (!config.get(wanted.name()).value().equals(wanted.value())) {
                answers.of(admin.incrementalAlterConfigs(
                                Map.of(resource(topic), List.of(new AlterConfigOp(wanted, AlterConfigOp.OpType.SET))))
                        .all());
            }
        }
    }

    private void create(List<Topic<?>> topics, int partitions) {
        TopicCreation creation = new TopicCreation(admin, answers);
        int replicas = settings.replicas().orElseGet(creation::defaultReplicas);
        List<NewTopic> requests = topics.stream()
                .map(topic -> new NewTopic(
                                cluster.nameOf(topic),
                                topic.partitioning() == Partitioning.BY_STAY ? partitions : 1,
                                (short) replicas)
                        .configs(configsOf(topic, replicas)))
                .toList();
        creation.create(requests);
    }

    private Map<String, String> configsOf(Topic<?> topic, int replicas) {
        Map<String, String> configs = new HashMap<>();
        configs.put(TopicConfig.CLEANUP_POLICY_CONFIG, cleanupPolicy(topic));
        configs.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(Cluster.MAX_RECORD_BYTES));
        configs.put(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, Integer.toString(replicas / 2 + 1));
        // Only closed segments are deleted or compacted.
        configs.put(TopicConfig.SEGMENT_MS_CONFIG, Long.toString(LONGEST_SEGMENT.toMillis()));
        topic.retention()
                .map(standard -> settings.retention().getOrDefault(topic.name(), standard))
                .ifPresent(kept -> configs.put(TopicConfig.RETENTION_MS_CONFIG, Long.toString(kept.toMillis())));
        return configs;
    }

    private static String cleanupPolicy(Topic<?> topic) {
        return topic.retention().isPresent() ? TopicConfig.CLEANUP_POLICY_DELETE : TopicConfig.CLEANUP_POLICY_COMPACT;
    }

    private ConfigResource resource(Topic<?> topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, cluster.nameOf(topic));
    }

    private Map<Topic<?>, Integer> partitionCounts(List<Topic<?>> topics) {
        Map<String, KafkaFuture<TopicDescription>> described = admin.describeTopics(
                        topics.stream().map(cluster::nameOf).toList())
                .topicNameValues();
        Map<Topic<?>, Integer> counts = new HashMap<>();
        for (Topic<?> topic : topics) {
            answers.unless(
                            UnknownTopicOrPartitionException.class,
                            Objects.requireNonNull(described.get(cluster.nameOf(topic))))
                    .ifPresent(found -> counts.put(topic, found.partitions().size()));
        }
        return counts;
    }
}
