package org.isoline.alerting.alertmanager;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.isoline.alerting.Endpoint;
import org.isoline.alerting.Exchange;
import org.isoline.alerting.Story;
import org.isoline.alerting.channel.DeliveryOutcome;
import org.isoline.embedded.EmbeddedKafka;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.testkit.Prerequisites;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a real Alertmanager, which routes to a webhook of the test's. */
class AlertmanagerIT {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    @TempDir
    private Path folder;

    private Endpoint onCall;
    private Process server;
    private String url;

    @BeforeEach
    void start() throws IOException {
        Path program = Prerequisites.program("prometheus-alertmanager");
        onCall = new Endpoint();
        Path configuration = Files.writeString(folder.resolve("alertmanager.yml"), """
                route: {receiver: on-call, group_by: ['...'], group_wait: 0s, group_interval: 1s}
                receivers: [{name: on-call, webhook_configs: [{url: '%s'}]}]
                """.formatted(onCall.url()));
        String address = "127.0.0.1:" + EmbeddedKafka.freePort();
        url = "http://" + address;
        server = new ProcessBuilder(
                        program.toString(),
                        "--config.file=" + configuration,
                        "--storage.path=" + folder,
                        "--web.listen-address=" + address,
                        "--cluster.listen-address=")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output.log").toFile())
                .start();
        await().atMost(PATIENCE).ignoreExceptions().until(() -> firing().isEmpty());
    }

    @AfterEach
    void stop() {
        if (server != null) {
            server.destroyForcibly().onExit().join();
            onCall.close();
        }
    }

    @Test
    void anAlarmFromLongAgoFiresChangesPriorityIsKeptAliveAndResolvesThoughOneInstanceIsDown() throws IOException {
        try (Endpoint broken = new Endpoint()) {
            broken.answers(request -> Endpoint.Answer.of(503));
            Exchange exchange = new Exchange(
                    "receivers: {am: {type: alertmanager, url: ['%s', '%s']}}".formatted(broken.url(), url));
            Story alarm = Story.elevation("ICU-7");

            assertThat(exchange.hears(alarm.raised()).send()).containsExactly(DeliveryOutcome.delivered("HTTP 200"));
            await().atMost(PATIENCE).until(() -> !onCall.accepted().isEmpty());
            assertThat(onCall.accepted()
                            .get(0)
                            .json()
                            .at("/alerts/0/annotations/summary")
                            .asText())
                    .isEqualTo("ICU-7: ST up 0.41 mV in III for 40 s");

            exchange.hears(
                            alarm.escalated(AlarmPriority.HIGH),
                            alarm.lowered(AlarmPriority.MEDIUM),
                            alarm.acknowledged())
                    .send();
            JsonNode before = firing();
            assertThat(before).hasSize(1);
            assertThat(Instant.parse(before.at("/0/startsAt").asText())).isEqualTo(Story.ONSET);
            assertThat(before.at("/0/labels/priority").asText()).isEqualTo("HIGH");
            assertThat(before.at("/0/annotations/state").asText()).isEqualTo("acknowledged");

            assertThat(exchange.waits(60).send()).hasSize(1);
            assertThat(Instant.parse(firing().at("/0/endsAt").asText()))
                    .isAfter(Instant.parse(before.at("/0/endsAt").asText()));

            assertThat(exchange.hears(alarm.cleared()).waits(120).send())
                    .containsExactly(DeliveryOutcome.delivered("HTTP 200"));
            assertThat(firing()).isEmpty();
            assertThat(broken.answered()).hasSize(6);
        }
    }

    private JsonNode firing() throws IOException {
        try (InputStream in = URI.create(url + "/api/v2/alerts").toURL().openStream()) {
            return new ObjectMapper().readTree(in);
        }
    }
}
