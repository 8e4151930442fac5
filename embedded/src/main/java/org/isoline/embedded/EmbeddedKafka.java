package org.isoline.embedded;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real KRaft broker and controller in this process, durable in one folder. It listens on loopback only. */
public final class EmbeddedKafka implements AutoCloseable {
    static final String LOOPBACK = "127.0.0.1";

    /** Any fixed id will do, and lets several of these form one cluster. */
    private static final String CLUSTER_ID = "aXNvbGluZS1lbWJlZGRlZA";

    private static final int LOWEST_PORT = 20_000;
    private static final int PORT_COUNT = 12_000;
    private static final int PORT_ATTEMPTS = 3;
    private static final AtomicInteger NEXT_PORT = new AtomicInteger(new SecureRandom().nextInt(PORT_COUNT));

    private static final Map<String, String> SMALL_AND_QUICK = Map.ofEntries(
            Map.entry("process.roles", "broker,controller"),
            Map.entry("node.id", "1"),
            Map.entry("controller.listener.names", "CONTROLLER"),
            Map.entry("inter.broker.listener.name", "CLIENTS"),
            Map.entry("listener.security.protocol.map", "CLIENTS:PLAINTEXT,CONTROLLER:PLAINTEXT"),
            Map.entry("auto.create.topics.enable", "false"),
            Map.entry("offsets.topic.num.partitions", "1"),
            Map.entry("offsets.topic.replication.factor", "1"),
            // A ward that was switched off for a month must not have its alarms paged again.
            Map.entry("offsets.retention.minutes", "525600"),
            Map.entry("transaction.state.log.num.partitions", "1"),
            Map.entry("transaction.state.log.replication.factor", "1"),
            Map.entry("transaction.state.log.min.isr", "1"),
            Map.entry("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000"),
            Map.entry("group.initial.rebalance.delay.ms", "0"),
            Map.entry("group.min.session.timeout.ms", "1000"),
            // How long a killed broker's partitions wait for another leader.
            Map.entry("broker.session.timeout.ms", "6000"),
            Map.entry("broker.heartbeat.interval.ms", "500"),
            Map.entry("num.network.threads", "2"),
            Map.entry("num.io.threads", "4"),
            Map.entry("background.threads", "2"),
            // After kill -9 the open segment of each partition is read through, so keep it short.
            Map.entry("log.segment.bytes", Integer.toString(128 << 20)),
            Map.entry("log.flush.offset.checkpoint.interval.ms", "5000"),
            Map.entry("log.index.size.max.bytes", Integer.toString(1 << 20)),
            Map.entry("log.cleaner.dedupe.buffer.size", Integer.toString(16 << 20)),
            Map.entry("message.max.bytes", Integer.toString(8 << 20)),
            Map.entry("socket.send.buffer.bytes", "-1"),
            Map.entry("socket.receive.buffer.bytes", "-1"));

    private final KafkaNode server;
    private final int port;
    private final int controllerPort;

    private EmbeddedKafka(KafkaNode server, int port, int controllerPort) {
        this.controllerPort = controllerPort;
        this.server = server;
        this.port = port;
    }

    /** Returns once it serves. A restart on the same folder finds all that was stored; port 0 is any free one. */
    public static EmbeddedKafka start(Path folder, int port) {
        return start(folder, port, Map.of());
    }

    /** The same with broker properties of the caller's own. */
    public static EmbeddedKafka start(Path folder, int port, Map<String, String> overrides) {
        for (int attempt = 1; ; attempt++) {
            try {
                return start(folder, port, freePort(), overrides);
            } catch (RuntimeException e) {
                // Seconds pass between choosing the controller's port and listening on it, so it can be taken
                // meanwhile.
                if (attempt == PORT_ATTEMPTS
                        || Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                                .noneMatch(BindException.class::isInstance)) {
                    throw e;
                }
            }
        }
    }

    /** With a controller's port of the caller's own. The listeners are named CLIENTS and CONTROLLER, and stay as they are. */
    public static EmbeddedKafka start(Path folder, int port, int controllerPort, Map<String, String> overrides) {
        int clientPort = port == 0 ? freePort() : port;
        Map<String, String> properties = new HashMap<>(SMALL_AND_QUICK);
        properties.put("controller.quorum.voters", "1@" + LOOPBACK + ":" + controllerPort);
        properties.putAll(overrides);
        properties.put("log.dirs", folder.toAbsolutePath().toString());
        String controller = ",CONTROLLER://" + LOOPBACK + ":" + controllerPort;
        properties.put(
                "listeners",
                "CLIENTS://" + LOOPBACK + ":" + clientPort
                        + ("broker".equals(properties.get("process.roles")) ? "" : controller));
        KafkaConfig config = new KafkaConfig(properties, false);
        if (!Files.exists(folder.resolve("meta.properties"))) {
            format(folder.toAbsolutePath().toString(), config.nodeId());
        }
        return new EmbeddedKafka(new KafkaNode(config), clientPort, controllerPort);
    }

    /** Starts another broker of this one's cluster. It has no vote, so the cluster outlasts it. */
    public EmbeddedKafka addBroker(Path folder, int nodeId, int clientPort) {
        return start(
                folder,
                clientPort,
                controllerPort,
                Map.of("process.roles", "broker", "node.id", Integer.toString(nodeId)));
    }

    /**
     * A loopback port that is free just now. It lies below the ports that the system gives to outgoing connections, one
     * of which could take it before it is bound, and the next call gives another.
     */
    public static int freePort() {
        for (int tried = 0; tried < PORT_COUNT; tried++) {
            int port = LOWEST_PORT + Math.floorMod(NEXT_PORT.getAndIncrement(), PORT_COUNT);
            try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (IOException taken) {
                // Try the next.
            }
        }
        throw new IllegalStateException("no loopback port is free");
    }

    private static void format(String folder, int nodeId) {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setClusterId(CLUSTER_ID)
                    .setNodeId(nodeId)
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .addDirectory(folder)
                    .setMetadataLogDirectory(folder)
                    .run();
        } catch (Exception e) {
            throw new IllegalStateException("cannot prepare " + folder + " for Kafka: " + e.getMessage(), e);
        }
    }

    public int port() {
        return port;
    }

    public String bootstrapServers() {
        return LOOPBACK + ":" + port;
    }

    @Override
    public void close() {
        server.close();
    }
}
