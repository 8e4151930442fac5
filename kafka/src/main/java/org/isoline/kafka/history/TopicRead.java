package org.isoline.kafka.history;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.wire.AvroCodec;
import org.isoline.kafka.wire.MalformedRecordException;
import org.isoline.schemas.topic.Topic;

/** One request's use of one consumer, under one deadline. */
public final class TopicRead implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(50);

    private final Cluster cluster;
    private final KafkaConsumer<String, byte[]> consumer;
    private final long deadlineNanos;

    public TopicRead(Cluster cluster, Duration allowed) {
        deadlineNanos = System.nanoTime() + allowed.toNanos();
        this.cluster = cluster;
        // Small, prompt fetches: after a seek, whatever was fetched ahead is waste.
        consumer = cluster.consumer(Map.of(
                ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 256 << 10,
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 5,
                ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, 10_000));
    }

    public <V extends SpecificRecord> StayLog<V> of(Topic<V> topic, String stay) {
        return new StayLog<>(new Shelf<>(topic, cluster.partitionOf(stay)), stay);
    }

    /** Every stay's records since a time, in order within each stay. */
    public <V extends SpecificRecord> void each(Topic<V> topic, Instant since, Consumer<V> visitor) {
        each(topic, since, key -> true, visitor);
    }

    /** The same, decoding only the records of some keys. */
    public <V extends SpecificRecord> void each(
            Topic<V> topic, Instant since, Predicate<String> keys, Consumer<V> visitor) {
        int partitions = topic.partitioning() == Topic.Partitioning.SINGLE ? 1 : cluster.partitions();
        for (int partition = 0; partition < partitions; partition++) {
            Shelf<V> shelf = new Shelf<>(topic, partition);
            shelf.scan(shelf.offsetAt(since), shelf.end(), keys, found -> {
                visitor.accept(found.value());
                return true;
            });
        }
    }

    /** The records of one partition since a time. */
    public <V extends SpecificRecord> void eachOf(Topic<V> topic, int partition, Instant since, Consumer<V> visitor) {
        Shelf<V> shelf = new Shelf<>(topic, partition);
        shelf.scan(shelf.offsetAt(since), shelf.end(), key -> true, found -> {
            visitor.accept(found.value());
            return true;
        });
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    /** A record, with its offset and Kafka's timestamp. */
    public record Found<V>(V value, long offset, Instant receivedAt) {}

    /** The deadline has passed. */
    public static final class TooSlowException extends KafkaException {
        private static final long serialVersionUID = 1;

        TooSlowException() {
            super("reading the history took too long; ask for a shorter span");
        }
    }

    /** One partition as it stood when it was opened. */
    final class Shelf<V extends SpecificRecord> {
        private final TopicPartition partition;
        private final AvroCodec<V> codec;
        private final long end;

        private Shelf(Topic<V> topic, int number) {
            partition = new TopicPartition(cluster.nameOf(topic), number);
            codec = cluster.codec(topic);
            consumer.assign(List.of(partition));
            end = Objects.requireNonNull(consumer.endOffsets(List.of(partition)).get(partition));
        }

        long end() {
            return end;
        }

        long offsetAt(Instant time) {
            OffsetAndTimestamp found = consumer.offsetsForTimes(Map.of(partition, Math.max(0, time.toEpochMilli())))
                    .get(partition);
            return found == null ? end : Math.min(end, found.offset());
        }

        /** Decodes only the wanted keys, and goes on while the visitor returns true. */
        void scan(long from, long to, Predicate<String> wanted, Predicate<Found<V>> visitor) {
            long stop = Math.min(to, end);
            consumer.assign(List.of(partition));
            consumer.seek(partition, from);
            while (consumer.position(partition) < stop) {
                if (System.nanoTime() - deadlineNanos > 0) {
                    throw new TooSlowException();
                }
                for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                    if (record.offset() >= stop
                            || (record.key() != null && wanted.test(record.key()) && !visit(record, visitor))) {
                        return;
                    }
                }
            }
        }

        private boolean visit(ConsumerRecord<String, byte[]> record, Predicate<Found<V>> visitor) {
            V value;
            try {
                value = codec.decode(record.value());
            } catch (MalformedRecordException deletedOrDamaged) {
                return true;
            }
            return visitor.test(new Found<>(value, record.offset(), Instant.ofEpochMilli(record.timestamp())));
        }
    }
}
