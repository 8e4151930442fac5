package org.isoline.processors.topology;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.isoline.processors.topology.DrivenPartition.START;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.kafka.streams.state.KeyValueStore;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.processors.ProcessedWard;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.topic.Topics;
import org.isoline.testkit.Prerequisites;
import org.isoline.testkit.TestCluster;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The stores as each release left them must keep opening. A new field needs a default that suits
 * them. Add a release's fixture with {@code -Disoline.fixture=VERSION}.
 */
class ReleasedStateIT {
    private static final Path FOLDER = Prerequisites.projectRoot().resolve("processors/src/test/resources/released");
    private static final int SAVED_AT_SECOND = 150;

    private static List<SampleChunk> story() {
        return ProcessedWard.chunks("a", ProcessedWard.infarction(1).sinus(ofSeconds(30)), START);
    }

    @BeforeAll
    static void writeFixtureIfAsked() throws IOException {
        String release = System.getProperty("isoline.fixture");
        if (release == null) {
            return;
        }
        Path file = Files.createDirectories(FOLDER).resolve(release + ".stores.gz");
        try (Cluster cluster = TestCluster.fresh(1);
                DataOutputStream out = new DataOutputStream(new GZIPOutputStream(Files.newOutputStream(file)))) {
            DrivenPartition ward = new DrivenPartition(cluster);
            ward.play(story().subList(0, SAVED_AT_SECOND));
            ward.send(ProcessedWard.command(CommandKind.NEW_PATIENT, "left", ward.now)
                    .build());
            ward.send(ProcessedWard.command(CommandKind.SET_LIMITS, "a", ward.now)
                    .setLimits(Map.of("heartRateHighPerMinute", 123.0))
                    .build());
            write(ward.stays, out);
            write(ward.progress, out);
        }
    }

    static List<Path> fixtures() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void aStayInMidAlarmGoesOnWithItsReferenceLimitsAndAlarm(Path fixture) throws IOException {
        try (Cluster cluster = TestCluster.fresh(1);
                DataInputStream in = new DataInputStream(new GZIPInputStream(Files.newInputStream(fixture)))) {
            DrivenPartition ward = new DrivenPartition(cluster);
            read(in, ward.stays);
            read(in, ward.progress);
            ward.now = START.plusSeconds(SAVED_AT_SECOND);
            ward.crash();
            List<SampleChunk> story = story();
            ward.play(story.subList(SAVED_AT_SECOND, story.size()));
            ward.send(ProcessedWard.command(CommandKind.PAUSE, "a", ward.now).build());
            ward.send(ProcessedWard.chunks("left", ProcessedWard.infarction(2), START)
                    .get(0));

            assertThat(ward.alarmStory())
                    .anyMatch(event -> event.startsWith("A paused ST"))
                    .noneMatch(event -> event.startsWith("A raised"));
            assertThat(ward.last(Topics.TRENDS).getLeads()).anyMatch(lead -> lead.getStChangeMicrovolts() > 300);
            assertThat(ward.last(Topics.STAYS).getPatientLimits()).containsEntry("heartRateHighPerMinute", 123.0);
            assertThat(ward.last(Topics.REJECTED).getReason()).isEqualTo("the stay has ended");
        }
    }

    private static void write(KeyValueStore<String, byte[]> store, DataOutputStream out) throws IOException {
        try (var entries = store.all()) {
            while (entries.hasNext()) {
                var entry = entries.next();
                out.writeUTF(entry.key);
                out.writeInt(entry.value.length);
                out.write(entry.value);
            }
        }
        out.writeUTF("");
    }

    private static void read(DataInputStream in, KeyValueStore<String, byte[]> store) throws IOException {
        for (String key = in.readUTF(); !key.isEmpty(); key = in.readUTF()) {
            store.put(key, in.readNBytes(in.readInt()));
        }
    }
}
