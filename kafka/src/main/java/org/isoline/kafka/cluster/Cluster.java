package org.isoline.kafka.cluster;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.utils.Utils;
import org.isoline.kafka.registry.RegistryClient;
import org.isoline.kafka.wire.AvroCodec;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;

/** One installation's Kafka and registry, as its roles reach them. Making one connects to nothing. Thread-safe. */
public final class Cluster implements AutoCloseable {
    /** Holds a minute of 15 leads at 2 kHz, or a snapshot of a stay, with room to spare. */
    public static final int MAX_RECORD_BYTES = 8 << 20;

    private final ClusterSettings settings;
    private final RegistryClient registry;
    private final Map<Topic<?>, AvroCodec<?>> codecs = new ConcurrentHashMap<>();
    private volatile int partitions;

    public Cluster(ClusterSettings settings) {
        this.settings = settings;
        registry = new RegistryClient(settings.registry());
        partitions = settings.partitions().orElse(0);
    }

    public ClusterSettings settings() {
        return settings;
    }

    /** A fresh copy of what every client needs: the address, security, and a quick return after an outage. */
    public Map<String, Object> clientProperties() {
        Map<String, Object> properties = new HashMap<>();
        properties.put(ProducerConfig.ENABLE_METRICS_PUSH_CONFIG, false);
        properties.put(ProducerConfig.RECONNECT_BACKOFF_MAX_MS_CONFIG, 500);
        properties.putAll(settings.kafka());
        return properties;
    }

    public String nameOf(Topic<?> topic) {
        return settings.prefix() + "." + topic.name();
    }

    /** The consumer group, application id or start of the transactional ids of a role. */
    public String groupId(String role) {
        return settings.prefix() + "-" + role;
    }

    /** The partition count of the topics that are keyed by stay. Asks the broker, unless it is already known. */
    public int partitions() {
        if (partitions == 0) {
            try (Admin admin = admin()) {
                partitions = new TopicSetup(this, admin).existingPartitions();
            }
        }
        return partitions;
    }

    /** Where Kafka's default partitioner puts this stay. */
    public int partitionOf(String stay) {
        return Utils.toPositive(Utils.murmur2(stay.getBytes(StandardCharsets.UTF_8))) % partitions();
    }

    @SuppressWarnings("unchecked") // Each entry is made from its key's type.
    public <V extends SpecificRecord> AvroCodec<V> codec(Topic<V> topic) {
        return (AvroCodec<V>) codecs.computeIfAbsent(topic, t -> new AvroCodec<>(registry, nameOf(t), t.type()));
    }

    /** A new producer, which the caller closes. */
    public Publisher publisher() {
        return publisher(Map.of());
    }

    public Publisher publisher(Map<String, Object> producerOverrides) {
        return new Publisher(this, producerOverrides);
    }

    /** Starts to describe a background reader; {@code name} names its thread. */
    public Follower.Builder follow(String name) {
        return new Follower.Builder(this, name);
    }

    /** A new read-committed consumer that commits nothing by itself, which the caller closes. */
    public KafkaConsumer<String, byte[]> consumer(Map<String, Object> overrides) {
        Map<String, Object> properties = clientProperties();
        properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        properties.putAll(overrides);
        return new KafkaConsumer<>(properties, new StringDeserializer(), new ByteArrayDeserializer());
    }

    /** A new admin client, which the caller closes. */
    public Admin admin() {
        return Admin.create(clientProperties());
    }

    /** Creates the missing topics and registers their schemas. A harmful mismatch is an error that names it. */
    public void createTopics() {
        try (Admin admin = admin()) {
            partitions = new TopicSetup(this, admin).createAndCheck();
        }
        Topics.all().forEach(topic -> codec(topic).register());
    }

    /** Creates those of a role's own topics that are missing, leaving out any setting that the cluster forbids. */
    public void createOwnTopics(List<NewTopic> topics) {
        try (Admin admin = admin()) {
            new TopicCreation(admin, new AdminAnswers(settings)).create(topics);
        }
    }

    /** Releases any thread that is waiting for the registry. */
    @Override
    public void close() {
        registry.close();
    }
}
