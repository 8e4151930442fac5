package org.isoline.ops.drill;

import ch.qos.logback.classic.Level;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitionReassignment;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.StringSerializer;
import org.isoline.embedded.EmbeddedKafka;
import org.isoline.embedded.registry.EmbeddedRegistry;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.ClusterSettings;
import org.isoline.kafka.registry.RegistryClient;
import org.isoline.ops.wiring.Closer;
import org.isoline.schemas.stay.StayIds;
import org.isoline.schemas.topic.Topic;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Every role in one process, on a cluster in this one whose brokers, topics and registry can be made to fail. */
final class FaultyCluster implements Installation {
    static final int PARTITIONS = 2;

    /** The registry answers 403 for this id. */
    static final int WITHHELD_SCHEMA = 4030;

    private static final int FORBIDDEN = 403;
    private static final Map<String, String> EAGER_CLEANER = Map.of("log.cleaner.backoff.ms", "200");

    private final Closer closer = new Closer();
    private final Path folder;
    private final Cluster cluster;
    private final Admin admin;
    private final List<String> serveFlags;
    private final Map<String, String> brokerSettings = new HashMap<>(EAGER_CLEANER);
    private EmbeddedKafka kafka;
    private @Nullable EmbeddedKafka secondBroker;
    private @Nullable RoleProcess serve;

    /** Starts the cluster alone, with no topics. */
    FaultyCluster(Path folder, WebhookReceiver pages, Map<String, String> brokerSettings) throws IOException {
        this.folder = folder;
        this.brokerSettings.putAll(brokerSettings);
        kafka = EmbeddedKafka.start(folder.resolve("broker-1"), 0, this.brokerSettings);
        closer.add(() -> kafka.close());
        closer.add(this::stopSecondBroker);
        String registry = withholdingRegistry(
                closer.add(new EmbeddedRegistry(kafka.bootstrapServers(), 0)).url());
        cluster = closer.add(
                new Cluster(ClusterSettings.of(kafka.bootstrapServers(), registry, ClusterSettings.DEFAULT_PREFIX)
                        .withPartitions(PARTITIONS)));
        admin = closer.add(cluster.admin());
        // One thread has both partitions, so that one can hold up the other.
        Path configuration = Files.writeString(
                folder.resolve("isoline.yaml"),
                "topics:\n  partitions: " + PARTITIONS + "\nprocessor:\n  threads: 1\n");
        serveFlags = List.of(
                "--config=" + configuration,
                "--bootstrap-server=" + kafka.bootstrapServers(),
                "--registry-url=" + registry,
                "--webhook=" + pages.url());
    }

    /** Starts it when first asked for, and returns before it is ready. */
    RoleProcess serve() {
        if (serve == null) {
            serve = closer.add(new RoleProcess(folder, "serve", "serve", serveFlags));
        }
        return serve;
    }

    /** A bed that has not been used, whose first stay lies on this partition. */
    String bedOn(int partition, String prefix) {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> prefix + "-" + number)
                .filter(bed -> cluster.partitionOf(firstStayOf(bed)) == partition)
                .findFirst()
                .orElseThrow();
    }

    static String firstStayOf(String bed) {
        return StayIds.of(bed.toUpperCase(Locale.ROOT), 0);
    }

    void configure(String topic, Map<String, String> settings) {
        answer(admin.incrementalAlterConfigs(Map.of(
                        new ConfigResource(ConfigResource.Type.TOPIC, topic),
                        settings.entrySet().stream()
                                .map(setting -> new AlterConfigOp(
                                        new ConfigEntry(setting.getKey(), setting.getValue()),
                                        AlterConfigOp.OpType.SET))
                                .toList()))
                .all());
    }

    Admin admin() {
        return admin;
    }

    /** Writes to a partition in a transaction, and returns what aborts it. */
    @SuppressWarnings("FutureReturnValueIgnored") // The flush waits for it.
    Runnable beginTransactionIn(Topic<?> topic, int partition) {
        Map<String, Object> properties = cluster.clientProperties();
        properties.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, cluster.groupId("drill"));
        KafkaProducer<String, String> producer =
                closer.add(new KafkaProducer<>(properties, new StringSerializer(), new StringSerializer()));
        producer.initTransactions();
        producer.beginTransaction();
        producer.send(new ProducerRecord<>(cluster.nameOf(topic), partition, "drill", "aborted"));
        producer.flush();
        return producer::abortTransaction;
    }

    /** Moves the only replica of these topics' partition to a second broker, and stops that broker. */
    void takeLeaderFrom(int partition, List<Topic<?>> topics) {
        // A broker reports each replica that is moved to it as an error.
        ((ch.qos.logback.classic.Logger) LoggerFactory.getLogger("state.change.logger")).setLevel(Level.OFF);
        startSecondBroker();
        answer(admin.alterPartitionReassignments(topics.stream()
                        .collect(Collectors.toMap(
                                topic -> new TopicPartition(cluster.nameOf(topic), partition),
                                topic -> Optional.of(new NewPartitionReassignment(List.of(2))))))
                .all());
        Polling.until(
                "the partitions to move",
                PATIENCE,
                () -> answer(admin.listPartitionReassignments().reassignments()).isEmpty());
        stopSecondBroker();
    }

    void startSecondBroker() {
        secondBroker = kafka.addBroker(folder.resolve("broker-2"), 2, 0);
        Polling.until(
                "the second broker",
                PATIENCE,
                () -> answer(admin.describeCluster().nodes()).size() == 2);
    }

    void withoutBroker(Runnable meanwhile) {
        kafka.close();
        try {
            meanwhile.run();
        } finally {
            kafka = EmbeddedKafka.start(folder.resolve("broker-1"), kafka.port(), brokerSettings);
        }
    }

    /** The value of a metric without labels. */
    double metric(String name) {
        return gateway().metrics().getOrDefault(name, Double.NaN);
    }

    @Override
    public ApiClient gateway() {
        return serve().api();
    }

    @Override
    public Cluster cluster() {
        return cluster;
    }

    @Override
    public void close() {
        closer.close();
    }

    void stopSecondBroker() {
        if (secondBroker != null) {
            secondBroker.close();
            secondBroker = null;
        }
    }

    private String withholdingRegistry(String realUrl) throws IOException {
        HttpClient http = HttpClient.newHttpClient();
        HttpServer proxy = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        proxy.createContext("/", exchange -> {
            try (exchange) {
                if (exchange.getRequestURI().getPath().equals("/schemas/ids/" + WITHHELD_SCHEMA)) {
                    exchange.sendResponseHeaders(FORBIDDEN, -1);
                    return;
                }
                HttpResponse<byte[]> answer = http.sendAsync(
                                HttpRequest.newBuilder(URI.create(realUrl
                                                + exchange.getRequestURI().getRawPath()))
                                        .version(HttpClient.Version.HTTP_1_1)
                                        .header("Content-Type", RegistryClient.CONTENT_TYPE)
                                        .method(
                                                exchange.getRequestMethod(),
                                                HttpRequest.BodyPublishers.ofByteArray(exchange.getRequestBody()
                                                        .readAllBytes()))
                                        .build(),
                                HttpResponse.BodyHandlers.ofByteArray())
                        .join();
                exchange.sendResponseHeaders(answer.statusCode(), 0);
                exchange.getResponseBody().write(answer.body());
            }
        });
        proxy.start();
        closer.add(() -> proxy.stop(0));
        return "http://127.0.0.1:" + proxy.getAddress().getPort();
    }

    static <T> T answer(KafkaFuture<T> future) {
        return future.toCompletionStage().toCompletableFuture().join();
    }
}
