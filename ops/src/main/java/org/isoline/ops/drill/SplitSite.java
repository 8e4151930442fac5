package org.isoline.ops.drill;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.isoline.embedded.EmbeddedKafka;
import org.isoline.embedded.registry.EmbeddedRegistry;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.ClusterSettings;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.ops.wiring.Closer;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.topic.Topics;

/** Brokers, gateway, processors and pager as separate processes, and the ways to injure them. */
final class SplitSite implements Installation {
    private static final int UNAVAILABLE = 503;
    /** A standby replica reports nothing of its own progress, and has little to read here. */
    private static final Duration STANDBY_WARM_UP = Duration.ofSeconds(5);

    private final Closer closer = new Closer();
    private final Path folder;
    private final Brokers brokers;
    private final Cluster cluster;
    private final List<String> clusterFlags;
    private final RoleProcess gateway;
    private final RoleProcess pager;
    private final Deque<RoleProcess> processors = new ArrayDeque<>();
    private EmbeddedRegistry registry;
    private int processorsStarted;

    SplitSite(Path folder, int brokerCount, int partitions, WebhookReceiver pages) {
        this.folder = folder;
        brokers = closer.add(new Brokers(folder, brokerCount));
        brokers.awaitReady();
        registry = new EmbeddedRegistry(brokers.bootstrapServers(), EmbeddedKafka.freePort());
        closer.add(() -> registry.close());
        cluster = closer.add(new Cluster(
                ClusterSettings.of(brokers.bootstrapServers(), registry.url(), ClusterSettings.DEFAULT_PREFIX)
                        .withPartitions(partitions)));
        cluster.createTopics();
        clusterFlags = List.of("--bootstrap-server", brokers.bootstrapServers(), "--registry-url", registry.url());
        gateway = start("gateway", "gateway");
        pager = start("pager", "page", "--webhook", pages.url());
        addProcessor();
        gateway.awaitReady();
        pager.awaitReady();
    }

    void killGateway() {
        gateway.killAndRecover();
    }

    void killPager() {
        pager.killAndRecover();
    }

    void killProcessor() {
        processors.getFirst().killAndRecover();
    }

    void addProcessor() {
        processors.add(start("processor-" + ++processorsStarted, "process"));
        processors.getLast().awaitReady();
        if (processors.size() > 1) {
            Polling.pause(STANDBY_WARM_UP);
        }
    }

    void loseOldestProcessor() {
        processors.removeFirst().close();
    }

    void stopOldestProcessor() {
        processors.removeFirst().terminate();
    }

    void deleteProcessorState() {
        processors.getFirst().killAndDeleteState();
        killProcessor();
    }

    void restartOnlyBroker() {
        brokers.get(0).restart();
        brokers.awaitReady();
    }

    void loseOneBroker(Random random) {
        brokers.get(random.nextInt(brokers.count())).kill();
    }

    /** Running roles have the schemas that they need, so the processor is restarted meanwhile and must ask again. */
    void failRegistry(Duration length) {
        int port = registry.port();
        registry.close();
        try {
            HttpServer failing = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
            failing.createContext("/", exchange -> {
                exchange.sendResponseHeaders(UNAVAILABLE, -1);
                exchange.close();
            });
            failing.start();
            processors.getFirst().restart();
            Polling.pause(length);
            failing.stop(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        registry = new EmbeddedRegistry(brokers.bootstrapServers(), port);
        processors.getFirst().awaitReady();
    }

    /** An empty value, a wrong first byte and a cut payload, under a monitored stay's key. Returns how many it sent. */
    int sendMalformedRecords(String stay) {
        byte[] whole = cluster.codec(Topics.SAMPLES)
                .encode(SampleChunk.newBuilder()
                        .setStay(stay)
                        .setBed("any")
                        .setStream("any")
                        .setStreamStart(Instant.EPOCH)
                        .setFirstSample(0)
                        .setArrivedAt(Instant.EPOCH)
                        .setSampleRateHz(250)
                        .setLeads(List.of("II"))
                        .setMicrovoltsPerUnit(List.of(5.0))
                        .setSamples(ByteBuffer.allocate(500))
                        .build());
        byte[] wrongFirstByte = whole.clone();
        wrongFirstByte[0] = 0x7b;
        List<byte[]> values = List.of(new byte[0], wrongFirstByte, Arrays.copyOf(whole, whole.length / 2));
        try (Publisher publisher = cluster.publisher()) {
            values.forEach(
                    value -> publisher.sendEncoded(Topics.SAMPLES, stay, value).join());
        }
        return values.size();
    }

    @Override
    public ApiClient gateway() {
        return gateway.api();
    }

    @Override
    public Cluster cluster() {
        return cluster;
    }

    @Override
    public void close() {
        closer.close();
    }

    private RoleProcess start(String name, String command, String... flags) {
        return closer.add(new RoleProcess(
                folder,
                name,
                command,
                Stream.concat(clusterFlags.stream(), Stream.of(flags)).toList()));
    }
}
