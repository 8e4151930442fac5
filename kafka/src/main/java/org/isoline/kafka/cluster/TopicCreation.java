package org.isoline.kafka.cluster;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.ClusterAuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates topics with as many replicas as the cluster is meant to have, and as many settings as it allows. */
final class TopicCreation {
    private static final Logger LOG = LoggerFactory.getLogger(TopicCreation.class);
    private static final int MOST_DEFAULT_REPLICAS = 3;
    private static final Duration PROPAGATION = Duration.ofSeconds(30);
    private static final Duration PROPAGATION_CHECKS = Duration.ofMillis(20);
    private static final String OFFSET_REPLICAS = "offsets.topic.replication.factor";

    private final Admin admin;
    private final AdminAnswers answers;

    TopicCreation(Admin admin, AdminAnswers answers) {
        this.admin = admin;
        this.answers = answers;
    }

    /** The brokers that are up just now may be few of them, and a topic keeps its replicas for good. */
    int defaultReplicas() {
        Collection<Node> running = answers.of(admin.describeCluster().nodes());
        // Brokers before Kafka 4 do not list those that are down.
        int registered = answers.unless(
                        UnsupportedVersionException.class,
                        admin.describeCluster(new DescribeClusterOptions().includeFencedBrokers(true))
                                .nodes())
                .orElse(running)
                .size();
        // This also counts brokers that have never started, as in a new cluster.
        ConfigResource broker = new ConfigResource(
                ConfigResource.Type.BROKER, running.iterator().next().idString());
        int planned = answers.unless(
                        ClusterAuthorizationException.class,
                        admin.describeConfigs(List.of(broker)).all())
                .map(configs -> configs.get(broker))
                .map(config -> config.get(OFFSET_REPLICAS))
                .map(ConfigEntry::value)
                .map(Integer::parseInt)
                .orElse(1);
        return Math.min(MOST_DEFAULT_REPLICAS, Math.max(registered, planned));
    }

    /** A topic that exists is left as it is, since roles that start together race to create the same ones. */
    void create(List<NewTopic> topics) {
        Map<String, KafkaFuture<Void>> created = admin.createTopics(topics).values();
        for (NewTopic topic : topics) {
            if (isForbidden(Objects.requireNonNull(created.get(topic.name())))) {
                answers.unless(
                        TopicExistsException.class,
                        admin.createTopics(List.of(withAllowedSettings(topic))).all());
            }
        }
        awaitVisible(topics.stream().map(NewTopic::name).toList());
    }

    /** The controller confirms a topic before the brokers know it, and a client that asked now would find none. */
    private void awaitVisible(List<String> names) {
        long deadlineNanos = System.nanoTime() + PROPAGATION.toNanos();
        while (answers.unless(
                                UnknownTopicOrPartitionException.class,
                                admin.describeTopics(names).allTopicNames())
                        .isEmpty()
                && System.nanoTime() - deadlineNanos < 0) {
            LockSupport.parkNanos(PROPAGATION_CHECKS.toNanos());
        }
    }

    /** Managed clusters forbid some settings. All but the cleanup policy can be done without. */
    private NewTopic withAllowedSettings(NewTopic topic) {
        Map<String, String> allowed = new TreeMap<>(topic.configs());
        allowed.keySet().retainAll(Set.of(TopicConfig.CLEANUP_POLICY_CONFIG));
        new TreeMap<>(topic.configs()).forEach((name, value) -> {
            if (allowed.putIfAbsent(name, value) == null
                    && isForbidden(admin.createTopics(
                                    List.of(with(topic, allowed)), new CreateTopicsOptions().validateOnly(true))
                            .all())) {
                LOG.warn(
                        "The cluster forbids {}={} for {}, which gets the cluster's default",
                        name,
                        value,
                        topic.name());
                allowed.remove(name);
            }
        });
        return with(topic, allowed);
    }

    private boolean isForbidden(KafkaFuture<Void> creation) {
        try {
            answers.unless(TopicExistsException.class, creation);
            return false;
        } catch (IllegalStateException e) {
            // Kafka's exceptions for missing rights and brokers are kinds of this one too, so the class must be the
            // same.
            if (e.getCause() instanceof PolicyViolationException
                    || (e.getCause() != null && e.getCause().getClass() == InvalidConfigurationException.class)) {
                return true;
            }
            throw e;
        }
    }

    private static NewTopic with(NewTopic topic, Map<String, String> configs) {
        return new NewTopic(topic.name(), topic.numPartitions(), topic.replicationFactor())
                .configs(Map.copyOf(configs));
    }
}
