package org.isoline.kafka.cluster;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.isoline.kafka.wire.AvroCodec;
import org.isoline.schemas.topic.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads every partition of some topics, committed records only, on a thread of its own, and outlasts outages. It joins
 * no group, so any number of copies each see everything. A record that cannot be decoded or handled is skipped.
 */
public final class Follower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration BROKER_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration RETRY_PAUSE = Duration.ofMillis(500);

    private final Map<String, Subscription> subscriptions;
    private final KafkaConsumer<String, byte[]> consumer;
    private final Thread thread;
    private final Queue<CompletableFuture<Void>> requests = new ConcurrentLinkedQueue<>();
    private final List<Mark> marks = new ArrayList<>();
    private final CompletableFuture<Void> caughtUp;
    private volatile boolean closed;

    private record Subscription(Instant since, Consumer<ConsumerRecord<String, byte[]>> handler) {}

    private record Mark(Map<TopicPartition, Long> ends, List<CompletableFuture<Void>> waiting) {}

    /** Lists the topics. All handlers are called on the follower's one thread, in order within a partition. */
    public static final class Builder {
        private final Cluster cluster;
        private final String name;
        private final Map<String, Subscription> subscriptions = new HashMap<>();

        Builder(Cluster cluster, String name) {
            this.cluster = cluster;
            this.name = name;
        }

        public <V extends SpecificRecord> Builder fromStart(Topic<V> topic, Consumer<Received<V>> handler) {
            return since(topic, Instant.EPOCH, handler);
        }

        /** From the first record whose Kafka timestamp is at or after {@code since}. */
        public <V extends SpecificRecord> Builder since(Topic<V> topic, Instant since, Consumer<Received<V>> handler) {
            AvroCodec<V> codec = cluster.codec(topic);
            return undecodedSince(
                    topic,
                    since,
                    record -> handler.accept(new Received<>(
                            Objects.requireNonNullElse(record.key(), ""),
                            record.value() == null ? null : codec.decode(record.value()),
                            record.partition(),
                            record.offset(),
                            Instant.ofEpochMilli(record.timestamp()))));
        }

        /** For a handler that decodes only the keys it cares about. */
        public Builder undecodedSince(Topic<?> topic, Instant since, Consumer<ConsumerRecord<String, byte[]>> handler) {
            subscriptions.put(cluster.nameOf(topic), new Subscription(since, handler));
            return this;
        }

        /** Returns at once, even when Kafka is away. */
        public Follower start() {
            Follower follower = new Follower(this);
            follower.thread.start();
            return follower;
        }
    }

    private Follower(Builder builder) {
        subscriptions = Map.copyOf(builder.subscriptions);
        // A request for the end offsets queues behind a waiting fetch, so fetches wait only briefly.
        consumer = builder.cluster.consumer(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, (int) POLL.toMillis()));
        thread = new Thread(this::run, "follow-" + builder.name);
        thread.setDaemon(true);
        caughtUp = sync();
    }

    /** Whether everything that was in the topics at the start has been handled. */
    public boolean hasCaughtUp() {
        return caughtUp.isDone() && !caughtUp.isCompletedExceptionally();
    }

    /** Completes once everything committed before this call has been handled. Never wait for it in a handler. */
    public CompletableFuture<Void> sync() {
        CompletableFuture<Void> reached = new CompletableFuture<>();
        requests.add(reached);
        if (closed) {
            reached.cancel(false);
        }
        return reached;
    }

    public boolean isAlive() {
        return thread.isAlive();
    }

    @Override
    public void close() {
        closed = true;
        consumer.wakeup();
        try {
            thread.join(BROKER_TIMEOUT.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        boolean positioned = false;
        boolean failing = false;
        try {
            while (!closed) {
                try {
                    if (!positioned) {
                        seekToStarts();
                        positioned = true;
                    }
                    readSome();
                    failing = false;
                } catch (KafkaException e) {
                    if (!closed) {
                        if (!failing) {
                            LOG.warn("{} is waiting for Kafka: {}", thread.getName(), e.getMessage());
                        }
                        failing = true;
                        LockSupport.parkNanos(RETRY_PAUSE.toNanos());
                    }
                }
            }
        } finally {
            closed = true;
            marks.forEach(mark -> requests.addAll(mark.waiting()));
            requests.forEach(request -> request.cancel(false));
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void seekToStarts() {
        Map<TopicPartition, Long> starts = new HashMap<>();
        subscriptions.forEach((topic, subscription) -> {
            int count = consumer.partitionsFor(topic, BROKER_TIMEOUT).size();
            if (count == 0) {
                throw new UnknownTopicOrPartitionException("the topic " + topic + " does not exist yet");
            }
            for (int partition = 0; partition < count; partition++) {
                starts.put(
                        new TopicPartition(topic, partition),
                        subscription.since().toEpochMilli());
            }
        });
        consumer.assign(starts.keySet());
        // The ends are read first, so that a record that arrives between the two questions is not passed over.
        Map<TopicPartition, Long> offsets = new HashMap<>(consumer.endOffsets(starts.keySet(), BROKER_TIMEOUT));
        consumer.offsetsForTimes(starts, BROKER_TIMEOUT).forEach((partition, found) -> {
            if (found != null) {
                offsets.put(partition, found.offset());
            }
        });
        offsets.forEach(consumer::seek);
    }

    private void readSome() {
        List<CompletableFuture<Void>> waiting = List.copyOf(requests);
        if (!waiting.isEmpty()) {
            marks.add(new Mark(consumer.endOffsets(consumer.assignment(), BROKER_TIMEOUT), waiting));
            waiting.forEach(request -> requests.remove());
            completeReachedMarks();
        }
        consumer.poll(POLL).forEach(this::handle);
        completeReachedMarks();
    }

    private void completeReachedMarks() {
        while (!marks.isEmpty()
                && marks.get(0).ends().entrySet().stream()
                        .allMatch(end -> consumer.position(end.getKey(), BROKER_TIMEOUT) >= end.getValue())) {
            marks.remove(0).waiting().forEach(request -> request.complete(null));
        }
    }

    private void handle(ConsumerRecord<String, byte[]> record) {
        try {
            Objects.requireNonNull(subscriptions.get(record.topic())).handler().accept(record);
        } catch (RuntimeException e) {
            if (!closed) {
                LOG.warn(
                        "Skipped {}-{} at offset {}: {}",
                        record.topic(),
                        record.partition(),
                        record.offset(),
                        e.toString());
            }
        }
    }
}
