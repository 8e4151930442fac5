package org.isoline.embedded.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** The registry's memory: versioned JSON entries in a compacted topic. */
final class SchemaLog implements AutoCloseable {
    private static final int FORMAT = 1;
    private static final TopicPartition PARTITION = new TopicPartition("_isoline_schemas", 0);
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Map<String, Object> clientProperties;
    private final KafkaProducer<String, String> producer;

    SchemaLog(Map<String, Object> clientProperties) {
        this.clientProperties = clientProperties;
        // Every record in Kafka depends on these ids, so they go to disk at once.
        NewTopic topic = new NewTopic(PARTITION.topic(), Optional.of(1), Optional.empty())
                .configs(Map.of("cleanup.policy", "compact", "flush.messages", "1"));
        try (Admin admin = Admin.create(clientProperties)) {
            admin.createTopics(List.of(topic)).all().get();
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof TopicExistsException)) {
                throw new IllegalStateException("cannot create the registry's topic: " + e.getMessage(), e);
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
        Map<String, Object> unbatched = new HashMap<>(clientProperties);
        unbatched.put("linger.ms", 0);
        producer = new KafkaProducer<>(unbatched, new StringSerializer(), new StringSerializer());
    }

    static ObjectNode newEntry() {
        return JSON.createObjectNode().put("format", FORMAT);
    }

    List<JsonNode> readAll() {
        List<JsonNode> entries = new ArrayList<>();
        var consumer = new KafkaConsumer<>(clientProperties, new StringDeserializer(), new StringDeserializer());
        try {
            consumer.assign(List.of(PARTITION));
            consumer.seekToBeginning(List.of(PARTITION));
            long end = consumer.endOffsets(List.of(PARTITION)).getOrDefault(PARTITION, 0L);
            while (consumer.position(PARTITION) < end) {
                for (ConsumerRecord<String, String> record : consumer.poll(Duration.ofMillis(100))) {
                    entries.add(parse(record.value()));
                }
            }
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
        return entries;
    }

    /** Returns once the entry is durable. */
    void append(String key, ObjectNode entry) {
        try {
            producer.send(new ProducerRecord<>(PARTITION.topic(), key, entry.toString()))
                    .get();
        } catch (ExecutionException e) {
            throw new RegistryError(50001, "cannot store it in Kafka: " + e.getMessage());
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private static JsonNode parse(String text) {
        try {
            JsonNode entry = JSON.readTree(text);
            if (entry.path("format").asInt() != FORMAT) {
                throw new IllegalStateException(PARTITION.topic() + " was written by a later release of Isoline");
            }
            return entry;
        } catch (IOException e) {
            throw new IllegalStateException(PARTITION.topic() + " holds a damaged entry", e);
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(2));
    }
}
