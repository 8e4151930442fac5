package org.isoline.ops.bench.path;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.isoline.ops.drill.Polling;
import org.isoline.ops.drill.WebhookReceiver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WholePathIT {
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final int BEDS = 3;
    private static final int FLAT_AT_SECOND = 15;

    @Test
    void bedsSentByEitherInputAreStoredShownAndPaged(@TempDir Path folder) throws IOException {
        try (WebhookReceiver webhook = new WebhookReceiver();
                MeasuredServer server = new MeasuredServer(folder, webhook.url());
                StationPage page = new StationPage(server.httpPort(), MeasuredServer.TOKEN, BEDS)) {
            for (WholePathBenchmark.Protocol protocol : WholePathBenchmark.Protocol.values()) {
                PathLoad load = new PathLoad(protocol.format(), BEDS, FLAT_AT_SECOND);
                // All of it is overdue, so none of it is waited for.
                try (LoadSender sender = new LoadSender(
                        protocol.format(),
                        load,
                        LoadSender.Schedule.ALL,
                        server.portFor(protocol.format()),
                        Duration.ofSeconds(load.seconds() + 1))) {
                    Polling.until("the load to be sent", PATIENCE, () -> !sender.isSending());
                    assertThat(sender.answers().stored()).isEqualTo((long) BEDS * load.seconds());
                }
            }

            Polling.until("the pages", PATIENCE, () -> arrestedBeds(webhook).size() == 2 * BEDS);
            Polling.until("the station's waves", PATIENCE, () -> page.waveEvents() > 0);
            assertThat(arrestedBeds(webhook)).contains("bed-2", "ward-0-bed-2");
            assertThat(server.sampleBytes()).isPositive();
            assertThat(server.cpuSecondsByRole())
                    .containsKeys("gateway", "broker", "processor", "summaries", "pager", "station", "jvm")
                    .allSatisfy((role, seconds) -> assertThat(seconds).as(role).isPositive());
        }
    }

    private static List<String> arrestedBeds(WebhookReceiver webhook) {
        return webhook.pages().stream()
                .filter(page -> page.text("condition").equals("ASYSTOLE"))
                .map(page -> page.text("bed"))
                .distinct()
                .toList();
    }
}
