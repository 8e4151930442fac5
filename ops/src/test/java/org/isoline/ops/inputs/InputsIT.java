package org.isoline.ops.inputs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.isoline.ops.RunningIsoline.PATIENCE;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Simulator;
import org.isoline.embedded.EmbeddedKafka;
import org.isoline.ingest.json.ChunkJson;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.ops.RunningIsoline;
import org.isoline.ops.drill.ApiClient;
import org.isoline.ops.drill.ChildProcess;
import org.isoline.ops.drill.WebhookReceiver.Page;
import org.isoline.testkit.Mosquitto;
import org.isoline.testkit.Prerequisites;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each input, from an outside client to a page. */
class InputsIT {
    private static final Script ARREST = Script.patient(3)
            .leads("II")
            .sinus(ofSeconds(20))
            .asystole(ofSeconds(8))
            .sinus(ofSeconds(2));
    private static final Map<String, String> TOKEN = Map.of("ISOLINE_API_TOKEN", RunningIsoline.TOKEN);
    private static final DateTimeFormatter HL7_TIME =
            DateTimeFormatter.ofPattern("yyyyMMddHHmmss.SSSZ").withZone(ZoneOffset.UTC);
    private static final int HL7_PORT = EmbeddedKafka.freePort();

    @TempDir
    static Path folder;

    private static Mosquitto mosquitto;
    private static RunningIsoline isoline;

    private final Instant start = Instant.now().minus(ARREST.duration()).truncatedTo(ChronoUnit.SECONDS);

    @BeforeAll
    static void serve() throws IOException {
        mosquitto = new Mosquitto(folder);
        Path config = Files.writeString(
                folder.resolve("isoline.yaml"),
                "gateway: {hl7: {port: %d}, mqtt: {host: 127.0.0.1, port: %d}}".formatted(HL7_PORT, mosquitto.port()));
        isoline = RunningIsoline.serve(folder, Map.of(), "--config", config.toString());
    }

    @AfterAll
    static void stop() {
        Stream.ofNullable(isoline).forEach(RunningIsoline::close);
        Stream.ofNullable(mosquitto).forEach(Mosquitto::close);
    }

    @Test
    void hl7WaveformsAlarmAndTheAlarmFollowsAdmissionTransferAndDischarge() throws Exception {
        sendHl7(ARREST.blocks(250).stream()
                .map(block -> """
                MSH|^~\\&|MONITOR||||||ORU^R01^ORU_R01|%d|P|2.6
                PV1||I|HL7^^1
                OBR|1|||WAVEFORM|||%s
                OBX|1|NA|131330^MDC_ECG_ELEC_POTL_II^MDC|1.1.1.1|%s
                OBX|2|NM|0^MDC_ATTR_SAMP_RATE^MDC|1.1.1.1.1|250
                OBX|3|NM|2327^MDC_ATTR_NU_MSMT_RES^MDC|1.1.1.1.2|0.0025|266418^MDC_DIM_MILLI_VOLT^MDC
                """.formatted(block.firstSample(), HL7_TIME.format(timeOf(block)), joined(block, "^")))
                .toList());
        Page raised = isoline.awaitPage("alarm.raised", "HL7-1", "ASYSTOLE");

        sendHl7(List.of(adt("A01", 1), adt("A02", 2), adt("A03", 2)));
        await().atMost(PATIENCE)
                .until(() -> isoline.webhook().pages().stream()
                        .anyMatch(page -> page.type().equals("alarm.cleared")
                                && page.text("alarmId").equals(raised.text("alarmId"))));
        await().atMost(PATIENCE)
                .untilAsserted(() ->
                        assertThat(isoline.api().get("/api/v1/alarms").body()).doesNotContain("HL7-"));
        assertThat(isoline.webhook().pages().toString() + isoline.process().output())
                .doesNotContain("MRN-1", "Testperson");
    }

    @Test
    void mqttChunksAlarm() throws IOException {
        await().atMost(PATIENCE)
                .until(() -> isoline.api().get("/metrics").body().contains("isoline_gateway_mqtt_subscribed 1"));
        mosquitto.publish(
                "isoline/samples/patch",
                ARREST.blocks(250).stream().map(block -> json("MQTT", block)).toList());
        assertAsystole("MQTT");
    }

    @Test
    void fhirObservationsAlarm() {
        for (SampleBlock block : ARREST.blocks(2500)) {
            assertThat(isoline.api()
                            .post("/api/v1/fhir/Observation?bed=FHIR", """
                    {"resourceType": "Observation", "status": "final", "effectiveDateTime": "%s", "code": {"coding": [{"code": "131330"}]},
                     "valueSampledData": {"origin": {"value": 0, "code": "uV"}, "period": 4, "factor": 2.5, "dimensions": 1, "data": "%s"}}
                    """.formatted(timeOf(block), joined(block, " ")))
                            .status())
                    .isEqualTo(202);
        }
        assertAsystole("FHIR");
    }

    @Test
    void linesFromASerialPortAlarm() throws Exception {
        Process board = python("tty", "serial_board.py").start();
        try (ChildProcess pipe = send(
                "pipe",
                "--serial",
                board.inputReader().readLine(),
                "--bed",
                "SERIAL",
                "--rate",
                "250",
                "--unit",
                "2.5uV",
                "--leads",
                "II")) {
            await().atMost(PATIENCE).until(() -> pipe.output().contains("Reading"));
            board.getOutputStream().write((joined(ARREST.block(), "\r\n") + "\r\n").getBytes(UTF_8));
            board.getOutputStream().flush();
            assertAsystole("SERIAL");
        } finally {
            board.destroy();
        }
    }

    @Test
    void aReplayedFileAndASimulatedWardAlarm() throws IOException {
        Path file = Files.writeString(folder.resolve("arrest.csv"), "II\n" + joined(ARREST.block(), "\n"));
        try (ChildProcess replay = send(
                        "replay",
                        file.toString(),
                        "--bed",
                        "REPLAY",
                        "--rate",
                        "250",
                        "--unit",
                        "2.5uV",
                        "--speed",
                        "max");
                ChildProcess simulate = send("simulate", "--beds", "1", "--finite", "--speed", "max")) {
            assertThat(replay.awaitExit(PATIENCE)).as(replay::output).isZero();
            assertThat(simulate.awaitExit(PATIENCE)).as(simulate::output).isZero();
        }
        assertAsystole("REPLAY");
        assertThat(isoline.awaitPage("alarm.raised", "SIM-1", "ST_ELEVATION")
                        .data()
                        .path("leads")
                        .toString())
                .contains("III");
    }

    @Test
    void whatAKilledGatewayAcknowledgedWithoutKafkaStillAlarms() throws IOException {
        String port = Integer.toString(EmbeddedKafka.freePort());
        ApiClient api = new ApiClient(Integer.parseInt(port), RunningIsoline.TOKEN);
        Function<String, ChildProcess> gateway = kafka -> ChildProcess.isoline(
                List.of(
                        "gateway",
                        "--port",
                        port,
                        "--data-dir",
                        folder.resolve("lone").toString(),
                        "--bootstrap-server",
                        kafka,
                        "--registry-url",
                        isoline.address().registryUrl()),
                Map.of("ISOLINE_API_TOKEN", RunningIsoline.TOKEN, "_JAVA_OPTIONS", "-Xmx128m"),
                folder.resolve("gateway.log"));
        try (ServerSocket mute = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
                ChildProcess cutOff = gateway.apply("127.0.0.1:" + mute.getLocalPort())) {
            await().atMost(PATIENCE).until(api::isReady);
            ARREST.blocks(250)
                    .forEach(block -> assertThat(api.post("/api/v1/samples", json("KILLED", block))
                                    .status())
                            .isEqualTo(202));
            cutOff.kill();
        }
        try (ChildProcess restarted = gateway.apply(isoline.address().bootstrapServers())) {
            assertAsystole("KILLED");
            assertOutlastsAFloodOfHugeChunks(api);
            assertThat(restarted.terminate()).isZero();
        }
    }

    @Test
    void twoDevicesOnOneBedAreNamed() {
        Simulator patient = Script.patient(4).leads("II").start();
        await().atMost(PATIENCE).pollInterval(ofSeconds(1)).until(() -> {
            String chunk = json("SHARED", patient.next(250));
            for (String stream : List.of("one", "other")) {
                assertThat(isoline.api()
                                .post("/api/v1/samples", chunk.replace("device", stream))
                                .status())
                        .isEqualTo(202);
            }
            return isoline.webhook().pages().stream()
                    .anyMatch(page -> page.text("bed").equals("SHARED")
                            && page.text("condition").equals("TWO_DEVICES"));
        });
    }

    private static void assertOutlastsAFloodOfHugeChunks(ApiClient api) {
        await().atMost(PATIENCE).until(api::isReady);
        String nameless = "{leads: {I: [" + "0,".repeat(SignalMessage.MAX_VALUES) + "]}}";
        List<CompletableFuture<Integer>> answers = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> api.post("/api/v1/samples", nameless).status(), task -> new Thread(task).start()))
                .limit(12)
                .toList();
        assertThat(answers.stream().map(CompletableFuture::join).toList())
                .contains(400)
                .isSubsetOf(400, 503);
    }

    private void assertAsystole(String bed) {
        assertThat(isoline.awaitPage("alarm.raised", bed, "ASYSTOLE").text("priority"))
                .isEqualTo("HIGH");
    }

    private static ChildProcess send(String... arguments) {
        List<String> command = Stream.concat(
                        Stream.of(arguments), Stream.of("--url", isoline.api().url()))
                .toList();
        return ChildProcess.isoline(command, TOKEN, folder.resolve(arguments[0] + ".log"));
    }

    private static void sendHl7(List<String> messages) throws Exception {
        Path input = Files.writeString(folder.resolve("messages.hl7"), String.join("\n", messages));
        Process sender = python("hl7", "hl7_sender.py", Integer.toString(HL7_PORT))
                .redirectInput(input.toFile())
                .start();
        assertThat(sender.inputReader().lines().toList())
                .hasSameSizeAs(messages)
                .containsOnly("AA");
    }

    private static ProcessBuilder python(String module, String script, String... arguments) throws URISyntaxException {
        Path file = Path.of(
                Objects.requireNonNull(InputsIT.class.getResource(script)).toURI());
        return new ProcessBuilder(Stream.concat(
                                Stream.of(Prerequisites.pythonModule(module).toString(), file.toString()),
                                Stream.of(arguments))
                        .toList())
                .redirectErrorStream(true);
    }

    private static String adt(String trigger, int bed) {
        return "MSH|^~\\&|HIS||||||ADT^%s|1|P|2.5\nPID|||MRN-1||Testperson\nPV1||I|HL7^^%d\n".formatted(trigger, bed);
    }

    private String json(String bed, SampleBlock block) {
        return new String(
                ChunkJson.write(new SignalMessage(bed, "", "", "device", start, ARREST.layout(), block, false)), UTF_8);
    }

    private Instant timeOf(SampleBlock block) {
        return start.plus(ARREST.layout().microsAt(block.firstSample()), ChronoUnit.MICROS);
    }

    private static String joined(SampleBlock block, String separator) {
        return IntStream.range(0, block.length())
                .mapToObj(i -> Short.toString(block.counts()[0][i]))
                .collect(Collectors.joining(separator));
    }
}
