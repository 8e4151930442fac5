package org.isoline.ops;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.isoline.ecg.simulation.Script;
import org.isoline.schemas.samples.PackedSamples;
import org.isoline.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Confluent's own client is the proof that our registry and wire format agree with the real ones. */
class ConfluentClientIT {
    private static final List<String> STAYS = List.of("peer-1", "peer-2", "peer-3", "peer-4", "peer-5");

    @Test
    void itsChunksRaiseAlarmsThatItDecodesAndThatCanBeAcknowledged(@TempDir Path folder) throws Exception {
        Path python = Prerequisites.pythonModule("confluent_kafka.avro");
        RunningIsoline isoline = RunningIsoline.shared();
        Script script = Script.patient(1)
                .leads("II")
                .microvoltsPerUnit(5)
                .sinus(Duration.ofSeconds(20))
                .asystole(Duration.ofSeconds(7))
                .sinus(Duration.ofSeconds(10));
        Path signal = Files.write(
                folder.resolve("signal"),
                PackedSamples.pack(script.block().counts()).array());
        List<String> command = new ArrayList<>(List.of(
                python.toString(),
                "src/test/python/confluent_peer.py",
                isoline.address().bootstrapServers(),
                isoline.address().registryUrl(),
                signal.toString()));
        command.addAll(STAYS);
        Path output = folder.resolve("output");
        Process peer = new ProcessBuilder(command)
                .redirectOutput(output.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            for (String stay : STAYS) {
                String id = isoline.awaitPage("alarm.raised", stay, "ASYSTOLE").text("alarmId");
                assertThat(isoline.api()
                                .post("/api/v1/alarms/" + id + "/acknowledge", "")
                                .status())
                        .isBetween(200, 299);
            }
            assertThat(peer.waitFor()).isZero();
        } finally {
            peer.destroyForcibly();
        }

        List<JsonNode> events = new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(output.toFile())
                .readAll();
        assertThat(events)
                .filteredOn(event -> event.path("event").asText().equals("raised"))
                .hasSize(STAYS.size())
                .allMatch(event -> event.path("priority").asText().equals("HIGH"));
        assertThat(events.stream().map(event -> event.path("partition").asInt()).distinct())
                .hasSizeGreaterThan(1);
    }
}
