package org.isoline.ingest.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.isoline.ingest.intake.BusyException;
import org.isoline.ingest.intake.Intake;
import org.isoline.ingest.intake.RecordingIntake;
import org.isoline.platform.config.ConfigurationFile;
import org.isoline.platform.config.Section;
import org.isoline.testkit.Certificates;
import org.isoline.testkit.Mosquitto;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MqttInputIT {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final String TOPIC = "isoline/samples/patch-1";

    @TempDir
    Path folder;

    private final RecordingIntake bench = new RecordingIntake();
    private MeterRegistry meters = new SimpleMeterRegistry();

    @Test
    @SuppressWarnings("try") // The input works by being open.
    void nothingIsLostToPushBackAGatewayRestartOrABrokerRestart() throws IOException {
        try (Mosquitto broker = new Mosquitto(folder)) {
            AtomicInteger refusals = new AtomicInteger();
            try (MqttInput full = subscribe(broker, "", message -> {
                refusals.incrementAndGet();
                return CompletableFuture.failedFuture(new BusyException("full"));
            })) {
                broker.publish(TOPIC, seconds(0, 50));
                await().atMost(PATIENCE).until(() -> refusals.get() > 0);
            }
            broker.publish(TOPIC, seconds(50, 100));
            try (MqttInput restarted = subscribe(broker, "", bench)) {
                awaitSeconds(100);
                broker.restart();
                broker.publish(TOPIC, seconds(100, 150));
                awaitSeconds(150);
            }
        }
    }

    @Test
    @SuppressWarnings("try") // The input works by being open.
    void overTlsABadOrOversizedMessageStopsNothingAndTheReasonIsPublished() throws IOException {
        Certificates.make(folder, "broker");
        Certificates.make(folder, "client");
        String[] tls = {"--cafile", file("broker.pem"), "--cert", file("client.pem"), "--key", file("client.key")};
        try (Mosquitto broker = new Mosquitto(
                        folder,
                        "certfile " + file("broker.pem"),
                        "keyfile " + file("broker.key"),
                        "cafile " + file("client.pem"),
                        "require_certificate true");
                MqttInput input = subscribe(broker, Certificates.setting(folder, "client", "broker"), bench)) {
            Process reasons = broker.client("mosquitto_sub", "isoline/rejected", List.of("-C", "1", "-W", "120"), tls)
                    .start();
            broker.publish(TOPIC, List.of("x".repeat(MqttInput.MAX_PACKET_BYTES + 1)), tls);
            await().atMost(PATIENCE).until(() -> {
                broker.publish(TOPIC, List.of("{}"), tls);
                return !reasons.isAlive();
            });
            assertThat(new String(reasons.getInputStream().readAllBytes(), UTF_8))
                    .contains(TOPIC, "bed is missing");
            broker.publish(TOPIC, seconds(0, 3), tls);
            awaitSeconds(3);
        }
    }

    @Test
    @SuppressWarnings("try") // The input works by being open.
    void atQos0EveryChunkIsEitherStoredOrCountedAsDropped() throws IOException {
        int chunks = 100;
        String padding = " ".repeat(MqttBacklog.MOST_QOS_0_BYTES / 20);
        AtomicInteger refusals = new AtomicInteger();
        AtomicBoolean full = new AtomicBoolean(true);
        Intake intake = message -> full.get() && refusals.incrementAndGet() > 0
                ? CompletableFuture.failedFuture(new BusyException("full"))
                : bench.submit(message);
        try (Mosquitto broker = new Mosquitto(folder);
                MqttInput input = subscribe(broker, "", intake)) {
            broker.publish(TOPIC, seconds(0, 1), "-q", "0");
            await().atMost(PATIENCE).until(() -> refusals.get() > 0);
            broker.publish(
                    TOPIC,
                    seconds(1, chunks).stream().map(chunk -> padding + chunk).toList(),
                    "-q",
                    "0");
            await().atMost(PATIENCE).until(() -> count("dropped") == chunks - 20);
            full.set(false);
            await().atMost(PATIENCE).until(() -> count("stored") == 20);
            assertThat(bench.signals().stream().map(RecordingIntake::contentOf).skip(1))
                    .containsExactlyElementsOf(seconds(chunks - 19, chunks));
        }
    }

    private double count(String outcome) {
        return meters.get("isoline_gateway_messages")
                .tag("outcome", outcome)
                .counter()
                .count();
    }

    private MqttInput subscribe(Mosquitto broker, String yaml, Intake intake) {
        meters = new SimpleMeterRegistry();
        Section section = ConfigurationFile.parse(
                "host: 127.0.0.1\nport: " + broker.port() + "\n" + yaml, Certificates.ENVIRONMENT);
        MqttInput input = new MqttInput(MqttSettings.read(section), intake, meters);
        await().atMost(PATIENCE)
                .until(() ->
                        meters.get("isoline_gateway_mqtt_subscribed").gauge().value() == 1);
        return input;
    }

    private void awaitSeconds(int count) {
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(bench.signals().stream()
                                .map(RecordingIntake::contentOf)
                                .distinct())
                        .containsExactlyElementsOf(seconds(0, count)));
    }

    private String file(String name) {
        return folder.resolve(name).toString();
    }

    private static List<String> seconds(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(number -> RecordingIntake.contentOf(RecordingIntake.second("A", "s", "", number)))
                .toList();
    }
}
