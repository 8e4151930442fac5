package org.isoline.ops;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.simulation.Script;
import org.isoline.ops.drill.ChildProcess;
import org.isoline.ops.drill.WebhookReceiver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServeIT {
    @Test
    void survivesKillInMidEpisodeAndStopsCleanly(@TempDir Path folder) throws IOException {
        Script script = Script.patient(5)
                .leads("II", "V5")
                .sinus(Duration.ofSeconds(80))
                .depression(250, Duration.ofSeconds(10))
                .sinus(Duration.ofSeconds(90))
                .recovery(Duration.ofSeconds(10))
                .sinus(Duration.ofSeconds(230));
        List<SampleBlock> blocks = script.blocks(2500);
        Instant start = Instant.now().minus(script.duration()).truncatedTo(ChronoUnit.SECONDS);
        try (RunningIsoline isoline = RunningIsoline.serve(folder, Map.of())) {
            Consumer<SampleBlock> post = block -> assertThat(isoline.api()
                            .postSamples("K-1", start, script.layout(), block)
                            .status())
                    .isEqualTo(202);
            blocks.subList(0, 17).forEach(post);
            String id =
                    isoline.awaitPage("alarm.raised", "K-1", "ST_DEPRESSION").text("alarmId");

            isoline.process().restart();
            isoline.awaitReady();

            assertThat(isoline.api().get("/api/v1/alarms").body()).contains(id);
            blocks.subList(17, blocks.size()).forEach(post);
            assertThat(isoline.awaitPage("alarm.cleared", "K-1", "ST_DEPRESSION")
                            .text("alarmId"))
                    .isEqualTo(id);
            assertThat(isoline.webhook().pages().stream()
                            .filter(page -> page.type().equals("alarm.raised")
                                    && page.text("condition").equals("ST_DEPRESSION"))
                            .map(WebhookReceiver.Page::id)
                            .distinct())
                    .hasSize(1);
            assertThat(isoline.process().terminate())
                    .as(isoline.process().output())
                    .isZero();
        }
    }

    @Test
    void refusesADataFolderOrPortThatIsInUse(@TempDir Path folder) throws IOException {
        RunningIsoline running = RunningIsoline.shared();
        String port = Integer.toString(URI.create(running.api().url()).getPort());

        assertThat(refusal(
                        folder.resolve("folder.log"),
                        "serve",
                        "--port",
                        "0",
                        "--data-dir",
                        running.dataFolder().toString()))
                .contains("its own --data-dir");
        assertThat(refusal(folder.resolve("port.log"), "serve", "--port", port, "--data-dir", folder.toString()))
                .contains("choose another with --port");
    }

    private static String refusal(Path log, String... arguments) {
        try (ChildProcess process = ChildProcess.isoline(List.of(arguments), Map.of(), log)) {
            assertThat(process.awaitExit(RunningIsoline.PATIENCE)).isEqualTo(2);
            assertThat(process.output().lines().filter(line -> !line.startsWith("Picked up")))
                    .hasSize(1);
            return process.output();
        }
    }
}
