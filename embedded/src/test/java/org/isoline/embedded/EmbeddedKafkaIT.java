package org.isoline.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedKafkaIT {
    private static final String TOPIC = "results";
    private static final String WRITER = "writer";
    private static final Map<String, String> NO_TIMEOUTS =
            Map.of("transaction.abort.timed.out.transaction.cleanup.interval.ms", "3600000");

    /** A broker that waited for the killed run's session to end would never start. */
    private static final Map<String, String> LONG_SESSION = Map.of("broker.session.timeout.ms", "3600000");

    private static final List<TopicPartition> PARTITIONS = IntStream.range(0, 8)
            .mapToObj(partition -> new TopicPartition(TOPIC, partition))
            .toList();

    @Test
    void startsAtOnceAfterAKillAndEndsTheOpenTransactionInEveryLog(@TempDir Path folder) throws Exception {
        Path killed = folder.resolve("killed");
        try (EmbeddedKafka kafka = EmbeddedKafka.start(folder.resolve("running"), 0, NO_TIMEOUTS);
                Admin admin = adminOf(kafka);
                KafkaProducer<String, String> producer = new KafkaProducer<>(
                        Map.of(
                                "bootstrap.servers",
                                kafka.bootstrapServers(),
                                "transactional.id",
                                WRITER,
                                "transaction.timeout.ms",
                                1),
                        new StringSerializer(),
                        new StringSerializer())) {
            admin.createTopics(List.of(new NewTopic(TOPIC, PARTITIONS.size(), (short) 1)))
                    .all()
                    .get();
            producer.initTransactions();
            producer.beginTransaction();
            PARTITIONS.forEach(to -> producer.send(new ProducerRecord<>(TOPIC, to.partition(), "key", "value")));
            producer.flush();
            copy(folder.resolve("running"), killed);
        }

        try (EmbeddedKafka kafka = EmbeddedKafka.start(killed, 0, LONG_SESSION);
                Admin admin = adminOf(kafka)) {
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> admin.describeTransactions(List.of(WRITER))
                                    .description(WRITER)
                                    .get()
                                    .state()
                            == TransactionState.COMPLETE_ABORT);
            assertThat(admin.describeProducers(PARTITIONS).all().get().values())
                    .flatMap(partition -> partition.activeProducers())
                    .isNotEmpty()
                    .allMatch(
                            producer -> producer.currentTransactionStartOffset().isEmpty());
        }
    }

    private static Admin adminOf(EmbeddedKafka kafka) {
        return Admin.create(Map.<String, Object>of("bootstrap.servers", kafka.bootstrapServers()));
    }

    /** A running broker's logs are what kill -9 would leave. Indexes and checkpoints are rebuilt from them. */
    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.toList()) {
                if (Files.isDirectory(file)
                        || file.toString().matches(".*(\\.log|metadata|properties|quorum-state|\\.checkpoint)")) {
                    Files.copy(file, to.resolve(from.relativize(file)));
                }
            }
        }
    }
}
