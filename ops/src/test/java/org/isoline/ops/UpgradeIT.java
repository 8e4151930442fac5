package org.isoline.ops;

import static java.time.Duration.ZERO;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.isoline.ops.RunningIsoline.PATIENCE;
import static org.isoline.ops.RunningIsoline.TOKEN;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Territory;
import org.isoline.embedded.EmbeddedKafka;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Follower;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.ops.drill.ApiClient;
import org.isoline.ops.drill.ChildProcess;
import org.isoline.ops.drill.Polling;
import org.isoline.ops.drill.WebhookReceiver;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.samples.PackedSamples;
import org.isoline.schemas.topic.Topics;
import org.isoline.testkit.Prerequisites;
import org.isoline.testkit.TestCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The last release's own build, replaced by today's as docs/upgrade.md says. */
class UpgradeIT {
    private static final Script INFARCTION = Script.patient(1)
            .leads("III", "V5")
            .sinus(ofSeconds(90))
            .elevation(Territory.INFERIOR, 400, ZERO)
            .sinus(ofSeconds(70));
    private static final Script ARREST = Script.patient(2)
            .leads("II")
            .sinus(ofSeconds(30))
            .asystole(ofSeconds(8))
            .sinus(ofSeconds(22));

    private final Instant start = Instant.now().minus(INFARCTION.duration()).truncatedTo(ChronoUnit.SECONDS);

    @TempDir
    private Path folder;

    @Test
    void aDataFolderGoesOnWithItsLatchedAlarmAndPagesARiseThatBeganDuringTheUpgrade() throws IOException {
        int port = EmbeddedKafka.freePort();
        ApiClient api = new ApiClient(port, TOKEN);
        String latched;
        try (WebhookReceiver webhook = new WebhookReceiver();
                ChildProcess old = released(
                        "serve",
                        "--data-dir",
                        folder.resolve("data").toString(),
                        "--port",
                        "" + port,
                        "--webhook",
                        webhook.url())) {
            Polling.until("the release to be ready", PATIENCE, api::isReady);
            post(api, "S-1", INFARCTION, 0, 9);
            post(api, "L-1", ARREST, 0, 6);
            latched = await().atMost(PATIENCE)
                    .until(
                            () -> webhook.pages().stream()
                                    .filter(page -> page.text("state").equals("latched"))
                                    .findAny(),
                            Optional::isPresent)
                    .orElseThrow()
                    .text("alarmId");
            assertThat(old.terminate()).isZero();
        }

        try (RunningIsoline today = RunningIsoline.serve(folder, Map.of())) {
            post(today.api(), "S-1", INFARCTION, 9, 16);

            assertThat(today.awaitPage("alarm.raised", "S-1", "ST_ELEVATION")
                            .data()
                            .path("microvolts")
                            .asDouble())
                    .isBetween(330.0, 470.0);
            assertThat(today.api().get("/api/v1/alarms").body()).contains(latched);
            assertThat(today.api()
                            .post("/api/v1/alarms/" + latched + "/acknowledge", "")
                            .status())
                    .isBetween(200, 299);
            assertThat(today.awaitPage("alarm.cleared", "L-1", "ASYSTOLE").text("alarmId"))
                    .isEqualTo(latched);
            assertThat(today.webhook().pages())
                    .noneMatch(page -> page.text("condition").equals("ANALYSIS_FAILED"));
        }
    }

    @Test
    void aNewProcessorWaitsForTheLastOldOneAndTakesOverItsPatients() throws IOException {
        int oldPort = EmbeddedKafka.freePort();
        List<AlarmRecord> alarms = new CopyOnWriteArrayList<>();
        try (Cluster cluster = new Cluster(TestCluster.freshSettings());
                ChildProcess old = released(processor(cluster, "old", oldPort))) {
            Polling.until("the old processor to be ready", PATIENCE, new ApiClient(oldPort, TOKEN)::isReady);
            int newPort = EmbeddedKafka.freePort();
            try (ChildProcess today = ChildProcess.isoline(
                            List.of(processor(cluster, "new", newPort)), Map.of(), folder.resolve("new.log"));
                    Publisher publisher = cluster.publisher();
                    Follower follower = cluster.follow("alarms")
                            .fromStart(Topics.ALARMS, told -> alarms.add(told.value()))
                            .start()) {
                Polling.until("the new processor to be ready", PATIENCE, new ApiClient(newPort, TOKEN)::isReady);
                assertThat(today.output()).contains("takes over once the last of those has stopped");
                publish(publisher, "s", INFARCTION, 0, 9);
                publish(publisher, "l", ARREST, 0, 6);
                await().atMost(PATIENCE)
                        .until(() -> alarms.stream()
                                .anyMatch(alarm -> alarm.getState().equals("latched")));

                assertThat(old.terminate()).isZero();
                publish(publisher, "s", INFARCTION, 9, 16);

                await().atMost(PATIENCE)
                        .until(() -> alarms.stream()
                                .anyMatch(alarm -> alarm.getCondition().equals("ST_ELEVATION")));
                assertThat(alarms).noneMatch(alarm -> alarm.getCondition().equals("ANALYSIS_FAILED"));
                assertThat(old.output()).doesNotContain("later release");
            }
        }
    }

    private String[] processor(Cluster cluster, String name, int port) {
        return new String[] {
            "process",
            "--data-dir",
            folder.resolve(name).toString(),
            "--port",
            "" + port,
            "--bootstrap-server",
            cluster.settings().kafka().get("bootstrap.servers"),
            "--registry-url",
            cluster.settings().registry().get("schema.registry.url"),
            "--topic-prefix",
            cluster.settings().prefix()
        };
    }

    private ChildProcess released(String... arguments) {
        return new ChildProcess(
                Prerequisites.releasedJar().toString(),
                "org.isoline.ops.cli.Isoline",
                List.of(arguments),
                Map.of("ISOLINE_API_TOKEN", TOKEN),
                folder.resolve("released.log"));
    }

    /** In chunks of ten seconds, counted from 0. */
    private void post(ApiClient api, String bed, Script script, int from, int to) {
        for (SampleBlock block : script.blocks(2500).subList(from, to)) {
            assertThat(api.postSamples(bed, start, script.layout(), block).status())
                    .isEqualTo(202);
        }
    }

    private void publish(Publisher publisher, String stay, Script script, int from, int to) {
        for (SampleBlock block : script.blocks(2500).subList(from, to)) {
            publisher
                    .send(
                            Topics.SAMPLES,
                            stay,
                            SampleChunk.newBuilder()
                                    .setStay(stay)
                                    .setBed(stay)
                                    .setStream("1")
                                    .setStreamStart(start)
                                    .setFirstSample(block.firstSample())
                                    .setArrivedAt(Instant.now())
                                    .setSampleRateHz(script.layout().sampleRateHz())
                                    .setLeads(script.layout().leads())
                                    .setMicrovoltsPerUnit(script.layout().microvoltsPerUnit())
                                    .setSamples(PackedSamples.pack(block.counts()))
                                    .build())
                    .join();
        }
    }
}
