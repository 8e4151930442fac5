package org.isoline.ingest.mqtt;

import com.hivemq.client.mqtt.datatypes.MqttTopic;
import com.hivemq.client.mqtt.datatypes.MqttTopicFilter;
import java.util.List;
import java.util.Optional;
import org.isoline.platform.config.Secret;
import org.isoline.platform.config.Section;
import org.isoline.platform.config.Tls;

/**
 * The {@code gateway.mqtt} section of the configuration.
 *
 * @param clientId names the session that the broker keeps while the gateway is away; each gateway needs its own
 * @param rejectionsTopic where the reason for each refused message is published
 */
public record MqttSettings(
        String host,
        int port,
        List<String> topics,
        String rejectionsTopic,
        String clientId,
        Optional<String> username,
        Optional<Secret> password,
        Optional<Tls> tls) {
    private static final int PLAIN_PORT = 1883;
    private static final int TLS_PORT = 8883;

    public static MqttSettings read(Section mqtt) {
        Optional<Tls> tls = Tls.forClient(mqtt);
        List<String> topics =
                mqtt.values("topics", filter -> MqttTopicFilter.of(filter).toString());
        String host = mqtt.requiredText("host");
        if (host.contains("/") || host.matches("[^:]+:\\d+")) {
            throw mqtt.problem("host", "must be a name or an address alone; the port and tls have keys of their own");
        }
        return new MqttSettings(
                host,
                mqtt.integer("port", 1, 65_535).orElse(tls.isPresent() ? TLS_PORT : PLAIN_PORT),
                topics.isEmpty() ? List.of("isoline/samples/#") : topics,
                mqtt.value("rejections-topic", topic -> MqttTopic.of(topic).toString())
                        .orElse("isoline/rejected"),
                mqtt.text("client-id").orElse("isoline-gateway"),
                mqtt.text("username"),
                mqtt.secret("password"),
                tls);
    }
}
