package org.isoline.kafka.registry;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;

/** The part of Confluent's client properties that {@link RegistryClient} understands. */
final class RegistryProperties {
    private static final String TLS_PREFIX = "schema.registry.ssl.";
    private static final Map<String, String> HEADER_OF_PROPERTY = Map.of(
            "bearer.auth.logical.cluster",
            "target-sr-cluster",
            "bearer.auth.identity.pool.id",
            "Confluent-Identity-Pool-Id");

    private final Map<String, String> properties;
    private final List<String> urls;

    RegistryProperties(Map<String, String> properties) {
        this.properties = Map.copyOf(properties);
        urls = Arrays.stream(properties.getOrDefault("schema.registry.url", "").split(",", -1))
                .map(url -> url.strip().replaceFirst("/$", ""))
                .toList();
        if (!urls.stream().allMatch(url -> url.matches("https?://[^@\\s]+"))) {
            throw new ConfigException(
                    "schema.registry.url must list http:// or https:// addresses, with no password in them");
        }
    }

    /** Attempts go round the listed registries. */
    String url(int attempt) {
        return urls.get(attempt % urls.size());
    }

    boolean autoRegister() {
        return Boolean.parseBoolean(properties.getOrDefault("auto.register.schemas", "true"));
    }

    /** The credential, and what Confluent Cloud needs beside a bearer token. */
    Map<String, String> headers() {
        Map<String, String> headers = new HashMap<>();
        authorization().ifPresent(value -> headers.put("Authorization", value));
        HEADER_OF_PROPERTY.forEach((property, header) ->
                Optional.ofNullable(properties.get(property)).ifPresent(value -> headers.put(header, value)));
        return headers;
    }

    private Optional<String> authorization() {
        return Optional.ofNullable(properties.get("basic.auth.user.info"))
                .map(user -> "Basic " + Base64.getEncoder().encodeToString(user.getBytes(StandardCharsets.UTF_8)))
                .or(() ->
                        Optional.ofNullable(properties.get("bearer.auth.token")).map(token -> "Bearer " + token));
    }

    /** After the prefix these are Kafka's own TLS properties, so Kafka's code reads them. */
    Optional<SSLContext> tls() {
        Map<String, String> kafkaNames = new HashMap<>();
        properties.forEach((name, value) -> {
            if (name.startsWith(TLS_PREFIX)) {
                kafkaNames.put("ssl." + name.substring(TLS_PREFIX.length()), value);
            }
        });
        if (kafkaNames.isEmpty()) {
            return Optional.empty();
        }
        try (DefaultSslEngineFactory factory = new DefaultSslEngineFactory()) {
            factory.configure(new ConfigDef().withClientSslSupport().parse(kafkaNames));
            return Optional.of(factory.sslContext());
        }
    }
}
