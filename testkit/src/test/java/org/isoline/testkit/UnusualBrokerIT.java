package org.isoline.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.protocol.ApiKeys;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.isoline.embedded.EmbeddedKafka;
import org.isoline.embedded.registry.EmbeddedRegistry;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.ClusterSettings;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.schemas.topic.Topics;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The first broker of three, with a managed cluster's policy, behind a proxy that can damage one batch. */
class UnusualBrokerIT {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final AtomicBoolean DAMAGE_NEXT_BATCH = new AtomicBoolean();
    private static final CountDownLatch BATCH_HELD = new CountDownLatch(1);
    private static final ExecutorService THREADS = Executors.newCachedThreadPool();

    private static ServerSocket proxy;
    private static EmbeddedKafka kafka;
    private static EmbeddedRegistry registry;

    /** Forbids one setting, as Confluent Cloud and others forbid several. */
    public static final class NoSegmentTime implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata topic) {
            if (topic.configs().containsKey("segment.ms")) {
                throw new PolicyViolationException("segment.ms cannot be set");
            }
        }

        @Override
        public void configure(Map<String, ?> configs) {}

        @Override
        public void close() {}
    }

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        proxy = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        kafka = EmbeddedKafka.start(
                folder,
                0,
                Map.of(
                        "advertised.listeners",
                        "CLIENTS://127.0.0.1:" + proxy.getLocalPort(),
                        "offsets.topic.replication.factor",
                        "3",
                        "create.topic.policy.class.name",
                        NoSegmentTime.class.getName()));
        THREADS.submit(UnusualBrokerIT::accept);
        registry = new EmbeddedRegistry(kafka.bootstrapServers(), 0);
    }

    @AfterAll
    static void stop() throws IOException {
        registry.close();
        kafka.close();
        proxy.close();
        THREADS.shutdownNow();
    }

    @Test
    void topicsAreNotCreatedWithTheOneReplicaThatTheRunningBrokersAllow() {
        try (Cluster cluster = cluster("replicas", Optional.empty())) {
            assertThatThrownBy(cluster::createTopics).hasCauseInstanceOf(InvalidReplicationFactorException.class);
        }
    }

    @Test
    void aForbiddenSettingIsLeftOutAndTheOthersAreKept() throws Exception {
        try (Cluster cluster = cluster("policy", Optional.of(1));
                Admin admin = cluster.admin()) {
            cluster.createTopics();

            ConfigResource samples = new ConfigResource(ConfigResource.Type.TOPIC, cluster.nameOf(Topics.SAMPLES));
            await().atMost(PATIENCE)
                    .ignoreExceptions()
                    .untilAsserted(() -> assertThat(admin.describeConfigs(List.of(samples))
                                    .all()
                                    .get()
                                    .get(samples)
                                    .get("retention.ms")
                                    .value())
                            .isEqualTo(Long.toString(Duration.ofDays(2).toMillis())));
        }
    }

    /** A broker takes any sequence number from a producer that it does not know, and then refuses an earlier one. */
    @Test
    void aProducersFirstBatchIsNotOvertakenWhileItIsRetried() throws Exception {
        try (Cluster cluster = cluster("race", Optional.of(1));
                Publisher publisher = cluster.publisher()) {
            cluster.createOwnTopics(List.of(new NewTopic(cluster.nameOf(Topics.SAMPLES), 1, (short) 1)));
            DAMAGE_NEXT_BATCH.set(true);
            CompletableFuture<RecordMetadata> first = publisher.sendEncoded(Topics.SAMPLES, "first", new byte[100]);
            assertThat(BATCH_HELD.await(2, TimeUnit.MINUTES)).isTrue();
            CompletableFuture<RecordMetadata> second = publisher.sendEncoded(Topics.SAMPLES, "first", new byte[100]);

            assertThat(second.get(2, TimeUnit.MINUTES).offset()).isOne();
            assertThat(first.get(2, TimeUnit.MINUTES).offset()).isZero();
        }
    }

    private static Cluster cluster(String prefix, Optional<Integer> replicas) {
        ClusterSettings usual = ClusterSettings.of(kafka.bootstrapServers(), registry.url(), prefix);
        return new Cluster(
                new ClusterSettings(usual.kafka(), usual.registry(), prefix, Optional.of(1), replicas, Map.of()));
    }

    private static Void accept() throws IOException {
        while (true) {
            Socket client = proxy.accept();
            Socket broker = new Socket(InetAddress.getLoopbackAddress(), kafka.port());
            THREADS.submit(() -> broker.getInputStream().transferTo(client.getOutputStream()));
            THREADS.submit(() -> forward(client, broker));
        }
    }

    /** A batch with a wrong checksum gets an error that producers retry. It is held, so that the next can follow it. */
    private static Void forward(Socket client, Socket broker) throws IOException, InterruptedException {
        try (client;
                broker) {
            DataInputStream requests = new DataInputStream(client.getInputStream());
            while (true) {
                byte[] request = requests.readNBytes(requests.readInt());
                if (ByteBuffer.wrap(request).getShort() == ApiKeys.PRODUCE.id && DAMAGE_NEXT_BATCH.getAndSet(false)) {
                    request[request.length - 50] ^= 1;
                    BATCH_HELD.countDown();
                    Thread.sleep(500);
                }
                broker.getOutputStream()
                        .write(ByteBuffer.allocate(Integer.BYTES + request.length)
                                .putInt(request.length)
                                .put(request)
                                .array());
            }
        }
    }
}
