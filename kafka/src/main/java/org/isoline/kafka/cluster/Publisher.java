package org.isoline.kafka.cluster;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.isoline.schemas.topic.Topic;
import org.jspecify.annotations.Nullable;

/** An idempotent producer of the catalogue's records. Thread-safe. */
public final class Publisher implements AutoCloseable {
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(5);
    private static final int BATCH_BYTES = 256 << 10;

    private final Cluster cluster;
    private final KafkaProducer<String, byte[]> producer;

    Publisher(Cluster cluster, Map<String, Object> overrides) {
        this.cluster = cluster;
        Map<String, Object> properties = cluster.clientProperties();
        properties.put(ProducerConfig.ACKS_CONFIG, "all");
        properties.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Cluster.MAX_RECORD_BYTES);
        properties.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, BATCH_BYTES);
        // A broker takes any first batch from a new producer. If a later one overtook a retried first one, as it can on
        // a topic just created, the first would be refused as out of order until it expired.
        properties.putIfAbsent(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
        properties.putAll(overrides);
        producer = new KafkaProducer<>(properties, new StringSerializer(), new ByteArraySerializer());
    }

    /**
     * Completes, on the producer's own thread, once every in-sync replica has the record. A null value deletes the
     * key from a compacted topic.
     */
    public <V extends SpecificRecord> CompletableFuture<RecordMetadata> send(
            Topic<V> topic, String key, @Nullable V value) {
        return sendEncoded(
                topic, key, value == null ? null : cluster.codec(topic).encode(value));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback gets the result.
    public CompletableFuture<RecordMetadata> sendEncoded(Topic<?> topic, String key, byte @Nullable [] value) {
        CompletableFuture<RecordMetadata> durable = new CompletableFuture<>();
        try {
            producer.send(new ProducerRecord<>(cluster.nameOf(topic), key, value), (stored, failure) -> {
                if (failure == null) {
                    durable.complete(stored);
                } else {
                    durable.completeExceptionally(failure);
                }
            });
        } catch (KafkaException | IllegalStateException e) {
            durable.completeExceptionally(e);
        }
        return durable;
    }

    /** Waits until everything sent so far has succeeded or failed. */
    public void flush() {
        producer.flush();
    }

    @Override
    public void close() {
        producer.close(CLOSE_TIMEOUT);
    }
}
