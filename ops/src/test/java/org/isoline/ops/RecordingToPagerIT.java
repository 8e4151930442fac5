package org.isoline.ops;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.isoline.ops.drill.ChildProcess;
import org.isoline.ops.drill.WebhookReceiver;
import org.isoline.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An hour of real ischemia, from the European ST-T Database, through Kafka to a webhook. */
class RecordingToPagerIT {
    /** 14:19, 26:29, 38:22 and 48:31, as cardiologists marked them. */
    private static final List<Integer> MARKED_ONSET_SECONDS = List.of(859, 1589, 2302, 2911);

    @Test
    void pagesForTheFourElevationsAsAnalyzeDoes(@TempDir Path folder) throws IOException {
        String recording = Prerequisites.recordings("edb").resolve("e0103.hea").toString();
        try (RunningIsoline demo =
                        RunningIsoline.demo(folder, "--record", recording, "--speed", "max", "--exit-when-done");
                ChildProcess analyze = ChildProcess.isoline(
                        List.of("analyze", recording, "--out", folder.toString()),
                        Map.of(),
                        folder.resolve("analyze.log"))) {
            assertThat(analyze.awaitExit(RunningIsoline.PATIENCE))
                    .as(analyze.output())
                    .isZero();
            assertThat(demo.process().awaitExit(RunningIsoline.PATIENCE))
                    .as(demo.process().output())
                    .isZero();

            List<JsonNode> analysed = new ObjectMapper()
                    .readTree(folder.resolve("e0103.json").toFile())
                    .path("alarms")
                    .valueStream()
                    .filter(RecordingToPagerIT::isSt)
                    .toList();
            List<WebhookReceiver.Page> paged = demo.webhook().pages().stream()
                    .distinct()
                    .filter(page -> isSt(page.data()))
                    .toList();
            assertThat(paged.stream().map(page -> describe(page.type(), page.data())))
                    .containsExactlyInAnyOrderElementsOf(analysed.stream()
                            .map(alarm ->
                                    describe("alarm." + alarm.path("event").asText(), alarm))
                            .toList());

            List<JsonNode> raised = analysed.stream()
                    .filter(alarm -> alarm.path("event").asText().equals("raised"))
                    .toList();
            assertThat(raised).zipSatisfy(MARKED_ONSET_SECONDS, (alarm, onset) -> {
                assertThat(alarm.path("condition").asText()).isEqualTo("ST_ELEVATION");
                assertThat(alarm.path("t").asDouble()).isBetween(onset + 0.0, onset + 120.0);
            });
            List<Instant> onsets = paged.stream()
                    .filter(page -> page.type().equals("alarm.raised"))
                    .map(page -> Instant.parse(page.text("onset")))
                    .sorted()
                    .toList();
            assertThat(onsets)
                    .zipSatisfy(
                            MARKED_ONSET_SECONDS,
                            (onset, marked) -> assertThat(Duration.between(onsets.get(0), onset)
                                            .toSeconds())
                                    .isBetween(
                                            marked - MARKED_ONSET_SECONDS.get(0) - 60L,
                                            marked - MARKED_ONSET_SECONDS.get(0) + 60L));
            assertThat(demo.process().output()).contains("e0103: ST up").doesNotContain("WARN", "ERROR", "\tat ");
        }
    }

    private static boolean isSt(JsonNode alarm) {
        return alarm.path("condition").asText().startsWith("ST_");
    }

    private static String describe(String type, JsonNode alarm) {
        return type + " " + alarm.path("condition") + " " + alarm.path("priority") + " " + alarm.path("leads");
    }
}
