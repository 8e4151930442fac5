package org.isoline.ops.wiring;

import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.KafkaException;
import org.isoline.kafka.cluster.ClusterSettings;
import org.isoline.kafka.registry.RegistryClient;
import org.isoline.platform.config.Section;
import org.isoline.platform.input.BadInputException;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;
import org.jspecify.annotations.Nullable;

/**
 * The {@code kafka}, {@code registry} and {@code topics} sections of the configuration.
 *
 * @param settings without addresses when the embedded broker is meant
 */
public record ClusterSection(ClusterSettings settings) {
    private static final String BOOTSTRAP = "bootstrap.servers";
    private static final String REGISTRY = "schema.registry.url";
    private static final int MAX_PARTITIONS = 10_000;
    private static final int MAX_REPLICAS = 9;

    public static ClusterSection read(Section top) {
        Section topics = top.section("topics");
        return new ClusterSection(new ClusterSettings(
                clientProperties(top.section("kafka")),
                clientProperties(top.section("registry")),
                topics.value("prefix", ClusterSection::prefix).orElse(ClusterSettings.DEFAULT_PREFIX),
                topics.integer("partitions", 1, MAX_PARTITIONS),
                topics.integer("replicas", 1, MAX_REPLICAS),
                retention(topics.section("retention"))));
    }

    /** Throws {@link IllegalArgumentException} unless it can start a topic's name. */
    public static String prefix(String text) {
        if (!text.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,63}")) {
            throw new IllegalArgumentException("'" + text + "' may hold only letters, digits, '.', '_' and '-'");
        }
        return text;
    }

    /** Each value that is given replaces the configured one. */
    public ClusterSection overridden(
            @Nullable String bootstrapServers, @Nullable String registryUrl, @Nullable String prefix) {
        return new ClusterSection(new ClusterSettings(
                with(settings.kafka(), BOOTSTRAP, bootstrapServers),
                with(settings.registry(), REGISTRY, registryUrl),
                prefix == null ? settings.prefix() : prefix,
                settings.partitions(),
                settings.replicas(),
                settings.retention()));
    }

    public ClusterSettings at(ClusterAddress address) {
        return overridden(address.bootstrapServers(), address.registryUrl(), null)
                .settings();
    }

    /** The cluster that the user named, or empty when they named none. Half of one is refused. */
    public Optional<ClusterSettings> external() {
        boolean hasKafka = settings.kafka().containsKey(BOOTSTRAP);
        if (hasKafka != settings.registry().containsKey(REGISTRY)) {
            throw new BadInputException(
                    hasKafka
                            ? "a Kafka cluster needs its schema registry: give --registry-url, or " + REGISTRY
                                    + " under registry"
                            : "a schema registry needs its Kafka cluster: give --bootstrap-server, or " + BOOTSTRAP
                                    + " under kafka");
        }
        if (!hasKafka) {
            return Optional.empty();
        }
        try {
            new AdminClientConfig(settings.kafka());
            new RegistryClient(settings.registry()).close();
        } catch (KafkaException e) {
            throw new BadInputException("the settings for Kafka or its registry cannot be used: " + e.getMessage(), e);
        }
        return Optional.of(settings);
    }

    /** Kafka ignores a name that it does not know, and all that it knows are in lower case. */
    private static Map<String, String> clientProperties(Section section) {
        Map<String, String> properties = new HashMap<>();
        section.properties()
                .forEach((name, value) ->
                        properties.put(name.toLowerCase(Locale.ROOT).replaceAll("[-_]", "."), value));
        return Map.copyOf(properties);
    }

    private static Map<String, Duration> retention(Section section) {
        Map<String, Duration> retention = new HashMap<>();
        for (Topic<?> topic : Topics.all()) {
            if (topic.retention().isPresent()) {
                section.duration(topic.name()).ifPresent(kept -> {
                    if (kept.toHours() < 1) {
                        throw section.problem(topic.name(), "must be kept for at least 1h, or an outage would lose it");
                    }
                    retention.put(topic.name(), kept);
                });
            }
        }
        return Map.copyOf(retention);
    }

    private static Map<String, String> with(Map<String, String> properties, String name, @Nullable String value) {
        Map<String, String> changed = new HashMap<>(properties);
        if (value != null) {
            changed.put(name, value);
        }
        return Map.copyOf(changed);
    }
}
