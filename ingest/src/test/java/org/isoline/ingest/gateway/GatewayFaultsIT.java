package org.isoline.ingest.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.isoline.ingest.gateway.RunningGateway.PATIENCE;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.signal.StandardLead;
import org.isoline.ecg.simulation.Script;
import org.isoline.ingest.intake.RecordingIntake;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Follower;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.Heartbeat;
import org.isoline.schemas.avro.RejectedRecord;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.samples.PackedSamples;
import org.isoline.schemas.topic.Topics;
import org.isoline.testkit.SettableClock;
import org.isoline.testkit.TestCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What one chunk, one bed or a backlog may cost the others. */
class GatewayFaultsIT {
    @TempDir
    Path folder;

    private final List<SampleChunk> stored = new CopyOnWriteArrayList<>();
    private final List<SampleChunk> live = new CopyOnWriteArrayList<>();
    private final List<Command> commands = new CopyOnWriteArrayList<>();
    private final List<RejectedRecord> rejected = new CopyOnWriteArrayList<>();

    @Test
    void aChunkBeyondTheTopicsLimitIsSplitAndNothingOvertakesItsHalves() throws Exception {
        SignalMessage minute = noise("BIG", 0, 60);
        try (Cluster cluster = withSampleLimit(1 << 20);
                Follower topics = follow(cluster);
                RunningGateway running = new RunningGateway(cluster, folder, "")) {
            Stream.of(minute, noise("BIG", 60, 1), noise("OTHER", 0, 1)).forEach(signal -> post(running, signal));
            awaitStored(running, topics);

            assertThat(running.gateway.whyNotReady()).isEmpty();
        }
        assertThat(stored.stream()
                        .map(chunk -> chunk.getBed() + " " + chunk.getFirstSample())
                        .distinct())
                .containsExactly("BIG 0", "BIG 30000", "BIG 60000", "OTHER 0");
        assertThat(PackedSamples.unpack(stored.get(1).getSamples(), 12))
                .isEqualTo(minute.block().slice(30_000, 60_000).counts());
    }

    @Test
    void whatKafkaCanNeverTakeIsSetAsideAndReportedWhileOtherBedsGoOn() throws Exception {
        try (Cluster cluster = withSampleLimit(10_000);
                Follower topics = follow(cluster);
                RunningGateway running = new RunningGateway(cluster, folder, "")) {
            post(running, noise("BIG", 0, 1));
            assertThat(running.postSecond("SMALL", 0)).isEqualTo(202);
            awaitStored(running, topics);
            await().atMost(PATIENCE).until(() -> !commands.isEmpty() && !rejected.isEmpty());
        }
        assertThat(stored).extracting(SampleChunk::getBed).containsOnly("SMALL");
        assertThat(rejected.get(0).getReason()).contains("RecordTooLarge");
        assertThat(commands.get(0)).returns("BIG", Command::getBed).returns("NO_DATA", Command::getCondition);
    }

    @Test
    void theProcessorIsToldWhyABedIsRefusedWithoutTheSendersText() {
        String chunk = RecordingIntake.contentOf(RecordingIntake.second("A", "s", "", 0));
        try (Cluster cluster = TestCluster.fresh(1);
                Follower topics = follow(cluster);
                RunningGateway running = new RunningGateway(cluster, folder, "")) {
            assertThat(running.post("samples", chunk.replace("2026-", "2200-")).statusCode())
                    .isEqualTo(400);
            assertThat(running.post("samples", chunk.replace("\"A\"", "\"B\"").replace("50.0", "\"Doe\""))
                            .statusCode())
                    .isEqualTo(400);
            assertThat(running.postSecond("A", 0)).isEqualTo(202);
            awaitStored(running, topics);
            await().atMost(PATIENCE).until(() -> commands.size() == 2);
        }
        assertThat(commands)
                .filteredOn(command -> command.getStay().equals(stored.get(0).getStay()))
                .singleElement()
                .returns("its signal is refused: streamStart must be in the years 1900 to 2199", Command::getDetail);
        assertThat(commands.toString()).contains("sampleRateHz").doesNotContain("Doe");
    }

    @Test
    void theNewestSignalGoesAheadOfALargeBacklogWhichIsStoredWholeAndInOrder() {
        // Without its topics, Kafka is as good as away.
        try (Cluster cluster = new Cluster(TestCluster.freshSettings().withPartitions(1));
                RunningGateway running =
                        new RunningGateway(cluster, folder, "", new SettableClock(RecordingIntake.START))) {
            for (int second = 0; second < 400; second += 10) {
                post(running, noise("A", second, 10));
            }
            cluster.createTopics();
            try (Follower topics = follow(cluster)) {
                awaitStored(running, topics);
                await().atMost(PATIENCE)
                        .until(() -> live.stream().anyMatch(chunk -> chunk.getFirstSample() == 390_000));
            }
        }
        assertThat(stored.stream().map(chunk -> chunk.getFirstSample() / 10_000).distinct())
                .containsExactlyElementsOf(LongStream.range(0, 40).boxed().toList());
        assertThat(live).noneMatch(chunk -> chunk.getFirstSample() == 0);
    }

    @Test
    void underOverloadWhatMayBeAnArrestGoesAheadAndSendersAreSlowed() {
        Script beating = Script.patient(1).leads("II").sinus(Duration.ofSeconds(4));
        Script flat = Script.patient(1).leads("II").asystole(Duration.ofSeconds(4));
        try (Cluster cluster = TestCluster.fresh(1);
                Follower topics = follow(cluster);
                Publisher processor = cluster.publisher();
                RunningGateway running = new RunningGateway(cluster, folder, "")) {
            AtomicLong lagMillis = new AtomicLong(20_000);
            await().atMost(PATIENCE).until(() -> {
                long lag = lagMillis.addAndGet(10);
                processor
                        .send(Topics.HEARTBEATS, "0", new Heartbeat(0, Instant.now(), lag, 50, lag, 50))
                        .join();
                return running.gauge("slowed_partitions") == 1 && running.gauge("kafka_reachable") == 1;
            });
            Map.of("BEATING", beating, "FLAT", flat)
                    .forEach((bed, script) -> post(
                            running,
                            new SignalMessage(
                                    bed, "", "", "s", RecordingIntake.START, script.layout(), script.block(), false)));
            awaitStored(running, topics);
            await().atMost(PATIENCE).until(() -> !live.isEmpty());
        }
        assertThat(stored).extracting(SampleChunk::getBed).containsOnly("BEATING", "FLAT");
        assertThat(live).extracting(SampleChunk::getBed).containsOnly("FLAT");
    }

    private static Cluster withSampleLimit(int bytes) throws Exception {
        Cluster cluster = new Cluster(TestCluster.freshSettings().withPartitions(1));
        try (Admin admin = cluster.admin()) {
            admin.createTopics(List.of(new NewTopic(cluster.nameOf(Topics.SAMPLES), 1, (short) 1)
                            .configs(Map.of("max.message.bytes", Integer.toString(bytes)))))
                    .all()
                    .get();
        }
        cluster.createTopics();
        return cluster;
    }

    /** Twelve leads at 1 kHz that no compression shrinks: 24 kB a second. */
    private static SignalMessage noise(String bed, int fromSecond, int seconds) {
        Random random = new Random(fromSecond);
        short[][] counts = new short[12][1000 * seconds];
        for (short[] lead : counts) {
            for (int i = 0; i < lead.length; i++) {
                lead[i] = (short) random.nextInt(-32_000, 32_000);
            }
        }
        List<String> leads =
                Stream.of(StandardLead.values()).map(StandardLead::label).toList();
        return new SignalMessage(
                bed,
                "",
                "",
                "s",
                RecordingIntake.START,
                new SignalLayout(1000, leads, Collections.nCopies(12, 1.0)),
                new SampleBlock(1000L * fromSecond, counts),
                false);
    }

    private static void post(RunningGateway running, SignalMessage signal) {
        assertThat(running.post("samples", RecordingIntake.contentOf(signal)).statusCode())
                .isEqualTo(202);
    }

    private static void awaitStored(RunningGateway running, Follower topics) {
        await().atMost(PATIENCE).until(() -> running.gauge("spool_bytes") == 0);
        assertThat(topics.sync()).succeedsWithin(PATIENCE);
    }

    private Follower follow(Cluster cluster) {
        return cluster.follow("test")
                .fromStart(Topics.SAMPLES, record -> stored.add(record.value()))
                .fromStart(Topics.LIVE, record -> live.add(record.value()))
                .fromStart(Topics.COMMANDS, record -> commands.add(record.value()))
                .fromStart(Topics.REJECTED, record -> rejected.add(record.value()))
                .start();
    }
}
