package org.isoline.alerting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isoline.alerting.Installation.awaitAllDelivered;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.isoline.alerting.channel.Hmac;
import org.isoline.embedded.EmbeddedKafka;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.AuditRecord;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.topic.Topics;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Answers that are given in a paging system. The test plays that system, and the processor. */
class AnswersIT {
    private static final String SECRET = Exchange.SECRETS.get("PASSWORD");

    private final Story alarm = Story.elevation("ICU-7");
    private Installation hospital;
    private Endpoint pagerDuty;
    private Pager pager;
    private URI url;
    private int statusPort;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        hospital = new Installation(folder);
        pagerDuty = hospital.endpoint();
        statusPort = EmbeddedKafka.freePort();
    }

    @AfterEach
    void stop() throws Exception {
        hospital.close();
    }

    private String page(AlarmRecord event) {
        hospital.publish(event);
        awaitAllDelivered(pager);
        return pagerDuty.accepted().stream()
                .map(Endpoint.Request::json)
                .filter(sent -> sent.path("event_action").asText().equals("trigger"))
                .reduce((earlier, later) -> later)
                .orElseThrow()
                .path("dedup_key")
                .asText();
    }

    private static String webhook(String key, String agentType, Instant at) {
        return """
                {"event": {"id": "1", "event_type": "incident.acknowledged", "occurred_at": "%s",
                 "agent": {"type": "%s", "summary": "On-call\\ncardiologist"}, "data": {"incident_key": "%s"}}}""".formatted(at, agentType, key);
    }

    private int post(String body, String secret) {
        byte[] signature = new Hmac(secret.getBytes(StandardCharsets.UTF_8)).of(body.getBytes(StandardCharsets.UTF_8));
        HttpRequest request = HttpRequest.newBuilder(url.resolve("/answers/pagerduty/pd"))
                .header("X-PagerDuty-Signature", "v1=00,v1=" + HexFormat.of().formatHex(signature))
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build();
        return HttpClient.newHttpClient()
                .sendAsync(request, HttpResponse.BodyHandlers.discarding())
                .join()
                .statusCode();
    }

    @Test
    void onlyAFreshSignedAnswerToTheNewestIncidentAcknowledges() {
        pager = hospital.pager(
                "receivers: {pd: {type: pagerduty, url: '%s', routing-key: {env: ROUTING_KEY}, webhook-secret: {env: PASSWORD}}}"
                        .formatted(pagerDuty.url()));
        url = hospital.serve(pager);
        String milder = page(alarm.raised());
        AlarmRecord worse = alarm.escalated(AlarmPriority.HIGH);
        worse.setWorseSequence(worse.getSequence());
        String key = page(worse);
        String answer = webhook(key, "user_reference", Instant.now());

        assertThat(post(answer, "forged")).isEqualTo(401);
        assertThat(post(webhook(milder, "user_reference", Instant.now()), SECRET))
                .isEqualTo(202);
        assertThat(post(webhook(key, "user_reference", Instant.now().minusSeconds(3600)), SECRET))
                .isEqualTo(202);
        assertThat(post(webhook(key, "inbound_integration_reference", Instant.now()), SECRET))
                .isEqualTo(202);
        assertThat(post("[]", SECRET)).isEqualTo(400);
        assertThat(hospital.read(Topics.COMMANDS)).isEmpty();

        assertThat(post(answer, SECRET)).isEqualTo(202);
        page(alarm.acknowledged());
        page(alarm.escalated(AlarmPriority.HIGH));
        assertThat(post(answer, SECRET)).as("replayed after a reminder").isEqualTo(202);

        assertThat(hospital.read(Topics.COMMANDS))
                .singleElement()
                .returns(CommandKind.ACKNOWLEDGE, Command::getKind)
                .returns(worse.getAlarmId(), Command::getAlarmId)
                .returns(worse.getSequence(), Command::getSeenSequence)
                .returns("On-call cardiologist through pd", Command::getIssuedBy);
        assertThat(hospital.read(Topics.AUDIT))
                .singleElement()
                .returns("On-call cardiologist through pd", AuditRecord::getActor);
    }

    @Test
    void anAlarmThatTurnsHighDoesNotWaitBehindItsOwnRateLimitedPage() {
        pager = hospital.pager("receivers: {pd: {type: pagerduty, url: '%s', routing-key: {env: ROUTING_KEY}}}"
                .formatted(pagerDuty.url()));
        hospital.publish(IntStream.range(0, 90)
                .mapToObj(bed -> Story.elevation("B-" + bed).raised())
                .toArray(AlarmRecord[]::new));
        awaitAllDelivered(pager);
        hospital.publish(alarm.raised());
        Installation.eventually(() -> assertThat(hospital.read(Topics.DELIVERIES))
                .anyMatch(attempt -> attempt.getDetail().contains("rate limit")));
        hospital.publish(Story.elevation("B-90").raised(), alarm.escalated(AlarmPriority.HIGH));

        Installation.eventually(() -> assertThat(pagerDuty.accepted())
                .anyMatch(sent -> sent.json().at("/payload/severity").asText().equals("critical")));
        assertThat(pagerDuty.accepted())
                .as("a medium page of the same minute")
                .noneMatch(sent -> sent.json().at("/payload/source").asText().equals("B-90"));
    }

    private String report(String type, String alertId, String status) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), statusPort)) {
            String message =
                    "\u000bMSH|^~\\&|AM||ISOLINE||20260301080000||%s|77|P|2.6\rOBR|1||%s^ISOLINE\rPRT|1|AD|RESPONSE^%s^IHE_PCD_ACM|AAP|N12^Nurse^Charge\r\u001c\r"
                            .formatted(type, alertId, status);
            socket.getOutputStream().write(message.getBytes(StandardCharsets.UTF_8));
            socket.shutdownOutput();
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    @Test
    void onlyAnAcceptedStatusAcknowledgesAndOnlyFromAnAllowedSender() throws IOException {
        int foreignPort = EmbeddedKafka.freePort();
        pager = hospital.pager("""
                receivers:
                  phones: {type: hl7, host: 127.0.0.1, port: %d, status-reports: {port: %d}}
                  other: {type: hl7, host: 127.0.0.1, port: %1$d, status-reports: {port: %d, allowed-senders: 127.0.0.2}}
                """.formatted(URI.create(pagerDuty.url()).getPort(), statusPort, foreignPort));
        AlarmRecord raised = alarm.raised();
        hospital.publish(raised);
        Installation.eventually(() -> assertThat(hospital.read(Topics.PAGES)).hasSize(2));

        assertThat(report("ORA^R41", raised.getAlarmId(), "DELIVERED")).contains("MSA|CA|77");
        assertThat(report("ORA^R41", "unknown", "ACCEPTED")).contains("no longer open");
        assertThat(report("ADT^A01", raised.getAlarmId(), "ACCEPTED")).contains("MSA|CR|77");
        try (Socket stranger = new Socket(InetAddress.getLoopbackAddress(), foreignPort)) {
            assertThat(stranger.getInputStream().read()).isEqualTo(-1);
        }
        assertThat(acknowledgements()).isEmpty();

        String asParent = "its-own-id" + "|".repeat(26) + "^" + raised.getAlarmId() + "&ISOLINE";
        assertThat(report("ORA^R41", asParent, "ACCEPTED")).contains("MSA|CA|77|\r");
        assertThat(acknowledgements()).singleElement().returns("Charge Nurse through phones", Command::getIssuedBy);
    }

    private List<Command> acknowledgements() {
        return hospital.read(Topics.COMMANDS).stream()
                .filter(command -> command.getKind() == CommandKind.ACKNOWLEDGE)
                .toList();
    }
}
