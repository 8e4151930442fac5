package org.isoline.alerting.hl7;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isoline.alerting.Exchange;
import org.isoline.alerting.Story;
import org.isoline.alerting.channel.DeliveryOutcome;
import org.isoline.alerting.channel.Identity;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.Page;
import org.isoline.testkit.Prerequisites;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against python-hl7's own MLLP server and parser. */
class MllpChannelTest {
    private static final List<String> FIELDS = List.of(
            "MSH.F9.R1.C2",
            "MSH.F12",
            "MSH.F15",
            "MSH.F16",
            "MSH.F21.R1.C3",
            "PID.F3.R1.C1",
            "PID.F5.R1.C1",
            "PV1.F3.R1.C3",
            "OBR.F3.R1.C1",
            "OBR.F4.R1.C1",
            "OBR.F29.R1.C2.S1",
            "OBX1.F3.R1.C1",
            "OBX1.F11",
            "OBX2.F3.R1.C1",
            "OBX2.F5",
            "OBX3.F5",
            "OBX4.F5",
            "OBX5.F5",
            "OBX6.F5",
            "OBX7.F5");

    private Process manager;
    private BufferedReader parsed;

    @AfterEach
    void stop() {
        if (manager != null) {
            manager.destroyForcibly();
        }
    }

    @Test
    void anAlarmsLifeIsAStartThenMessagesThatReferToIt() throws Exception {
        Story alarm = Story.elevation("ICU-7");
        Exchange exchange = answering("CA");
        exchange.hears(
                alarm.raised(),
                alarm.escalated(AlarmPriority.HIGH),
                alarm.latched(),
                alarm.acknowledged(),
                alarm.cleared());
        assertThat(exchange.send()).hasSize(5).containsOnly(DeliveryOutcome.delivered("ACK CA"));

        Map<String, String> start = next();
        assertThat(FIELDS.stream().map(start::get))
                .containsExactly(
                        "R40",
                        "2.6",
                        "AL",
                        "NE",
                        "1.3.6.1.4.1.19376.1.6.1.4.1",
                        "stay-ICU-7",
                        "",
                        "ICU-7",
                        "ICU-7/ST_ELEVATION",
                        "196616",
                        null,
                        "196648",
                        "F",
                        "131901",
                        "0.410",
                        "start",
                        "active",
                        "enabled",
                        "PM",
                        "SP");
        assertThat(List.of(next(), next(), next(), next()))
                .allSatisfy(message -> assertThat(message).containsEntry("OBR.F29.R1.C2.S1", "ICU-7/ST_ELEVATION"))
                .extracting(message -> String.join(
                        " ",
                        message.get("OBX3.F5"),
                        message.get("OBX4.F5"),
                        message.get("OBX5.F5"),
                        message.get("OBX6.F5")))
                .containsExactly(
                        "escalate active enabled PH",
                        "update latched enabled PH",
                        "update active alert-acknowledged PH",
                        "end inactive enabled PH");
    }

    @Test
    void delimitersAndLineEndsInTextStayText() throws Exception {
        Exchange exchange = answering("AA");
        Page page = exchange.hears(Story.asystole("Ø|1^2&3~4\\\rZZZ|\u001c").raised())
                .pages()
                .get(0);
        exchange.send(page, Optional.of(new Identity("O'Neil|Åse", "12^34")));
        assertThat(next())
                .containsEntry("PV1.F3.R1.C3", "Ø|1^2&3~4\\ ZZZ| ")
                .containsEntry("PID.F5.R1.C1", "O'Neil|Åse")
                .containsEntry("PID.F3.R1.C1", "12^34")
                .hasEntrySatisfying(
                        "segments", segments -> assertThat(segments).matches("MSH PID PV1 OBR( OBX){7}( NTE)+"));
    }

    @ParameterizedTest
    @CsvSource({"AE, FAILED", "AR, RETRYING"})
    void aNegativeAcknowledgementIsNotDelivery(String code, DeliveryOutcome.Status expected) throws Exception {
        assertThat(answering(code).hears(Story.asystole("ICU-7").raised()).send())
                .extracting(DeliveryOutcome::status)
                .containsExactly(expected);
    }

    @Test
    void aListenerThatNeverAcknowledgesIsTriedAgain() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Exchange exchange = new Exchange("receivers: {am: {type: hl7, host: 127.0.0.1, port: %d, timeout: 200ms}}"
                    .formatted(silent.getLocalPort()));
            assertThat(exchange.hears(Story.asystole("ICU-7").raised()).send())
                    .containsExactly(DeliveryOutcome.retry("no answer in time"));
        }
    }

    private Exchange answering(String ackCode) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Prerequisites.pythonModule("hl7").toString(),
                Path.of(getClass().getResource("alert_manager.py").toURI()).toString(),
                ackCode));
        command.addAll(FIELDS);
        manager = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        parsed = manager.inputReader(StandardCharsets.UTF_8);
        return new Exchange("receivers: {am: {type: hl7, host: 127.0.0.1, port: %s}}".formatted(parsed.readLine()));
    }

    private Map<String, String> next() throws IOException {
        return new ObjectMapper().readerForMapOf(String.class).readValue(parsed.readLine());
    }
}
