package org.isoline.ingest.gateway;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.isoline.ingest.gateway.RunningGateway.PATIENCE;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.isoline.ecg.signal.StandardLead;
import org.isoline.embedded.EmbeddedKafka;
import org.isoline.embedded.registry.EmbeddedRegistry;
import org.isoline.ingest.intake.RecordingIntake;
import org.isoline.ingest.json.ChunkJson;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.ClusterSettings;
import org.isoline.kafka.cluster.Follower;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.topic.Topics;
import org.isoline.testkit.TestCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GatewayIT {
    @TempDir
    Path folder;

    private final List<SampleChunk> chunks = new CopyOnWriteArrayList<>();
    private final List<Patient> patients = new CopyOnWriteArrayList<>();

    @Test
    void twoGatewaysAgreeThroughAdmissionTransferAndNewPatient() {
        try (Cluster cluster = TestCluster.fresh();
                Follower topics = follow(cluster);
                Publisher station = cluster.publisher();
                RunningGateway signal = new RunningGateway(cluster, folder.resolve("a"), "");
                RunningGateway records = new RunningGateway(cluster, folder.resolve("b"), "")) {
            String stay = stayOfNextChunk(signal, "A", topics);
            assertThat(List.of(
                            records.post("admissions", "{recordNumber: 'MRN-1', bed: 'A', name: 'Doe'}"),
                            records.post("context", "{bed: 'A', chestPain: 'typical'}"),
                            records.post(
                                    "lab-results",
                                    "{recordNumber: 'MRN-1', troponin: 60, unit: 'ng/L', drawnAt: '2026-12-21T09:00:00Z'}"),
                            records.post("admissions", "{recordNumber: 'MRN-1', bed: 'B', ward: 'CCU'}")))
                    .extracting(HttpResponse::statusCode)
                    .containsOnly(202);
            await().atMost(PATIENCE)
                    .until(() -> stayOfNextChunk(signal, "B", topics).equals(stay));
            assertThat(patients.get(patients.size() - 1))
                    .returns(stay, Patient::getStay)
                    .returns("Doe", Patient::getName)
                    .returns("typical", Patient::getChestPain)
                    .returns(1, patient -> patient.getTroponins().size());
            assertThat(records.post("context", "{recordNumber: 'MRN-2', sex: 'male'}")
                            .statusCode())
                    .isEqualTo(404);

            station.send(
                            Topics.COMMANDS,
                            stay,
                            Command.newBuilder()
                                    .setCommandId("1")
                                    .setKind(CommandKind.NEW_PATIENT)
                                    .setStay(stay)
                                    .setIssuedBy("nurse")
                                    .setIssuedAt(Instant.now())
                                    .build())
                    .join();
            await().atMost(PATIENCE)
                    .until(() -> !stayOfNextChunk(signal, "B", topics).equals(stay));
            String next = stayOfNextChunk(signal, "B", topics);
            await().atMost(PATIENCE)
                    .until(() -> stayOfNextChunk(records, "B", topics).equals(next));
            assertThat(chunks.toString()).doesNotContain("MRN-1", "Doe");
        }
    }

    @Test
    void withTheBrokerStoppedItSpoolsPushesBackWhenFullAndDrainsInOrder() throws IOException {
        EmbeddedKafka kafka = EmbeddedKafka.start(folder.resolve("kafka"), 0);
        try (EmbeddedRegistry registry = new EmbeddedRegistry(kafka.bootstrapServers(), 0);
                Cluster cluster = new Cluster(ClusterSettings.of(kafka.bootstrapServers(), registry.url(), "outage")
                        .withPartitions(1))) {
            cluster.createTopics();
            try (RunningGateway running = new RunningGateway(cluster, folder, "spool-mib: 1")) {
                await().atMost(PATIENCE).until(() -> running.gauge("kafka_reachable") == 1);
                assertThat(running.postSecond("A", 0)).isEqualTo(202);
                kafka.close();
                for (int second = 1; second < 20; second++) {
                    if (second == 10) {
                        assertThat(running.post("discharges", "{bed: 'A'}").statusCode())
                                .isEqualTo(202);
                    }
                    assertThat(running.postSecond("A", second)).isEqualTo(202);
                }
                assertThat(running.gateway.whyNotReady()).isEmpty();
                assertThat(running.gauge("spool_bytes")).isPositive();
                HttpResponse<String> refused = running.post("samples", minuteOfTwelveLeads(","));
                assertThat(refused.statusCode()).isEqualTo(503);
                assertThat(refused.headers().firstValue("Retry-After")).isPresent();
                assertThat(running.gateway.whyNotReady()).get().asString().contains("spool is full");
                assertThat(running.gauge("spool_full")).isOne();

                kafka = EmbeddedKafka.start(folder.resolve("kafka"), kafka.port());
                await().atMost(PATIENCE)
                        .until(() -> running.gauge("spool_bytes") == 0
                                && running.gateway.whyNotReady().isEmpty());
            }
            try (Follower topics = follow(cluster)) {
                assertThat(topics.sync()).succeedsWithin(PATIENCE);
            }
        } finally {
            kafka.close();
        }
        assertThat(chunks.stream().map(chunk -> chunk.getFirstSample() / 50).distinct())
                .containsExactlyElementsOf(LongStream.range(0, 20).boxed().toList());
        assertThat(chunks)
                .allMatch(chunk -> chunk.getStay().equals(patients.get(0).getStay()) == chunk.getFirstSample() < 500);
    }

    @Test
    void theLargestPromisedChunkFitsAndALargerBodyIsRefusedAnnouncedOrNot() throws IOException {
        try (Cluster cluster = TestCluster.fresh();
                RunningGateway running = new RunningGateway(cluster, folder, "")) {
            assertThat(running.post("samples", minuteOfTwelveLeads(",\r\n            "))
                            .statusCode())
                    .isEqualTo(202);
            assertThat(running.post("samples", "{}"))
                    .returns(400, HttpResponse::statusCode)
                    .extracting(HttpResponse::body)
                    .asString()
                    .contains("bed is missing");
            assertThat(running.post("samples", "").statusCode()).isEqualTo(400);
            try (Socket announced = begin(running, "Content-Length: 1000000000");
                    Socket chunked = begin(running, "Transfer-Encoding: chunked")) {
                // Like many clients, this one reads the answer only when it has sent everything.
                chunked.getOutputStream()
                        .write(("7fffffff\r\n" + " ".repeat(3 * ChunkJson.MAX_BYTES)).getBytes(US_ASCII));
                for (Socket sender : List.of(announced, chunked)) {
                    assertThat(new String(sender.getInputStream().readNBytes(12), US_ASCII))
                            .isEqualTo("HTTP/1.1 413");
                }
            }
        }
    }

    @Test
    void aSenderMayAskBeforeItSendsAndMayEndThePathWithASlash() throws IOException {
        try (Cluster cluster = TestCluster.fresh();
                RunningGateway running = new RunningGateway(cluster, folder, "");
                Socket small = begin(running, "Expect: 100-continue\r\nContent-Length: 2");
                Socket large = begin(running, "Expect: 100-continue\r\nContent-Length: 1000000000")) {
            assertThat(new String(small.getInputStream().readNBytes(12), US_ASCII))
                    .isEqualTo("HTTP/1.1 100");
            assertThat(new String(large.getInputStream().readNBytes(12), US_ASCII))
                    .isEqualTo("HTTP/1.1 413");

            HttpResponse<String> answer =
                    running.post("samples/", RecordingIntake.contentOf(RecordingIntake.second("A", "s", "", 0)));
            assertThat(answer.statusCode()).isEqualTo(202);
            assertThat(answer.headers().firstValue("Cache-Control")).contains("no-store");
        }
    }

    @Test
    void moreStuckSendersThanTheServerHasThreadsHoldUpNobody() throws IOException {
        List<Socket> stuck = new ArrayList<>();
        try (Cluster cluster = TestCluster.fresh();
                RunningGateway running = new RunningGateway(cluster, folder, "")) {
            for (int i = 0; i < 300; i++) {
                stuck.add(begin(running, "Content-Length: 100"));
            }
            assertThat(running.postSecond("A", 0)).isEqualTo(202);
            for (Socket sender : stuck) {
                assertThat(sender.getInputStream().available())
                        .as("it was served without waiting for these to time out")
                        .isZero();
                sender.close();
            }
        }
    }

    private static Socket begin(RunningGateway running, String length) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), running.server.port());
        socket.setSoTimeout((int) PATIENCE.toMillis());
        String head = "POST /api/v1/samples HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer "
                + RunningGateway.TOKEN + "\r\n" + length + "\r\n\r\n";
        socket.getOutputStream().write(head.getBytes(US_ASCII));
        return socket;
    }

    private static String minuteOfTwelveLeads(String separator) {
        String samples = String.join(separator, Collections.nCopies(60_000, "-12345"));
        return Arrays.stream(StandardLead.values())
                .map(lead -> lead.label() + ": [" + samples + "]")
                .collect(Collectors.joining(
                        ",",
                        "{bed: 'BIG', stream: 's', streamStart: '2026-12-21T09:00:00Z', firstSample: 0, sampleRateHz: 1000, microvoltsPerUnit: 1, leads: {",
                        "}}"));
    }

    private Follower follow(Cluster cluster) {
        return cluster.follow("test")
                .fromStart(Topics.SAMPLES, record -> chunks.add(record.value()))
                .fromStart(Topics.PATIENTS, record -> patients.add(record.value()))
                .start();
    }

    private String stayOfNextChunk(RunningGateway running, String bed, Follower topics) {
        assertThat(running.postSecond(bed, chunks.size())).isEqualTo(202);
        await().atMost(PATIENCE).until(() -> running.gauge("spool_bytes") == 0);
        topics.sync().join();
        return Collections.max(chunks, Comparator.comparing(SampleChunk::getFirstSample))
                .getStay();
    }
}
