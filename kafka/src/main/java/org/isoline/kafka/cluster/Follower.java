package org.isoline.kafka.cluster;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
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
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.LeaderNotAvailableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.isoline.kafka.wire.AvroCodec;
import org.isoline.schemas.topic.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads every partition of some topics, committed records only, on a thread of its own, and outlasts outages. It joins
 * no group, so any number of copies each see everything. A record that cannot be decoded or handled is skipped.
 * A partition without a leader holds up no other.
 */
public final class Follower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration BROKER_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration RETRY_PAUSE = Duration.ofMillis(500);

    /** Half of what one partition may give to a fetch, so that a backlog is never waited for. */
    private static final int FULL_FETCH_BYTES = 512 << 10;

    /** A cluster that is starting elects its leaders within this time. */
    private static final Duration ELECTION = Duration.ofSeconds(5);

    private final Map<String, Subscription> subscriptions;
    private final KafkaConsumer<String, byte[]> consumer;
    private final Thread thread;
    private final Queue<Mark> requests = new ConcurrentLinkedQueue<>();
    private final List<Mark> marks = new ArrayList<>();
    private final CompletableFuture<Void> caughtUp;

    /** Since when each partition has waited for a leader, to be read at all. */
    private final Map<TopicPartition, Long> unreadSinceNanos = new HashMap<>();

    private final Set<TopicPartition> positioned = new HashSet<>();
    private volatile boolean closed;

    private record Subscription(Instant since, Consumer<ConsumerRecord<String, byte[]>> handler) {}

    /** Someone who waits until the partitions have been read up to where they ended when that was first known. */
    private record Mark(CompletableFuture<Void> reached, boolean needsAll, Map<TopicPartition, Long> ends) {}

    /** Lists the topics. All handlers are called on the follower's one thread, in order within a partition. */
    public static final class Builder {
        private final Cluster cluster;
        private final String name;
        private final Map<String, Subscription> subscriptions = new HashMap<>();
        private Duration fetchWait = POLL;
        private int fetchBytes = 1;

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

        /**
         * Fetches about this often rather than as records come, which is far cheaper on a busy topic and on a quiet
         * one. Records and {@link Follower#sync} may be late by as much.
         */
        public Builder every(Duration interval) {
            fetchWait = interval;
            fetchBytes = FULL_FETCH_BYTES;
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
        consumer = builder.cluster.consumer(Map.of(
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                (int) builder.fetchWait.toMillis(),
                ConsumerConfig.FETCH_MIN_BYTES_CONFIG,
                builder.fetchBytes,
                ConsumerConfig.RECEIVE_BUFFER_CONFIG,
                -1,
                // Nothing else tells a consumer that a partition which it does not read yet has got a leader.
                ConsumerConfig.METADATA_MAX_AGE_CONFIG,
                (int) ELECTION.toMillis()));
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
        return request(true);
    }

    /** Like {@link #sync}, but does not wait for partitions that have no leader. */
    public CompletableFuture<Void> syncAvailable() {
        return request(false);
    }

    private CompletableFuture<Void> request(boolean needsAll) {
        CompletableFuture<Void> reached = new CompletableFuture<>();
        requests.add(new Mark(reached, needsAll, new HashMap<>()));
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

        boolean failing = false;
        try {
            while (!closed) {
                try {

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
            requests.addAll(marks);
            requests.forEach(mark -> mark.reached().cancel(false));
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void readSome() {
        for (Mark asked = requests.poll(); asked != null; asked = requests.poll()) {
            marks.add(asked);
        }
        if (!positioned.isEmpty()) {
            // It comes first, since each question below fails while a broker that has just died is still a leader.
            consumer.poll(marks.stream().anyMatch(mark -> mark.ends().isEmpty()) ? Duration.ZERO : POLL)
                    .forEach(this::handle);
        }
        marks.removeIf(mark -> mark.reached().isDone());
        if (!marks.isEmpty() || !unreadSinceNanos.isEmpty()) {
            Set<TopicPartition> led = partitionsWithLeaders();
            seekToStarts(led);
            noteEnds(led);
            marks.stream()
                    .filter(mark -> isReached(mark, led))
                    .forEach(mark -> mark.reached().complete(null));
        }
    }

    private Set<TopicPartition> partitionsWithLeaders() {
        Set<TopicPartition> led = new HashSet<>();
        for (String topic : subscriptions.keySet()) {
            List<PartitionInfo> partitions = consumer.partitionsFor(topic, BROKER_TIMEOUT);
            if (partitions.isEmpty()) {
                throw new UnknownTopicOrPartitionException("the topic " + topic + " does not exist yet");
            }
            for (PartitionInfo info : partitions) {
                TopicPartition partition = new TopicPartition(topic, info.partition());
                if (info.leader() != null && !info.leader().isEmpty()) {
                    led.add(partition);
                }
                if (!positioned.contains(partition)) {
                    unreadSinceNanos.putIfAbsent(partition, System.nanoTime());
                }
            }
        }
        if (led.isEmpty()) {
            throw new LeaderNotAvailableException("no partition of " + subscriptions.keySet() + " has a leader");
        }
        return led;
    }

    private void seekToStarts(Set<TopicPartition> led) {
        Map<TopicPartition, Long> starts = new HashMap<>();
        led.stream()
                .filter(unreadSinceNanos::containsKey)
                .forEach(partition -> starts.put(
                        partition,
                        Objects.requireNonNull(subscriptions.get(partition.topic()))
                                .since()
                                .toEpochMilli()));
        if (starts.isEmpty()) {
            return;
        }
        // The ends are read first, so that a record that arrives between the two questions is not passed over.
        Map<TopicPartition, Long> offsets = new HashMap<>(consumer.endOffsets(starts.keySet(), BROKER_TIMEOUT));
        consumer.offsetsForTimes(starts, BROKER_TIMEOUT).forEach((partition, found) -> {
            if (found != null) {
                offsets.put(partition, found.offset());
            }
        });
        positioned.addAll(starts.keySet());
        unreadSinceNanos.keySet().removeAll(positioned);
        consumer.assign(positioned);
        offsets.forEach(consumer::seek);
    }

    private void noteEnds(Set<TopicPartition> led) {
        List<TopicPartition> unknown = led.stream()
                .filter(partition ->
                        marks.stream().anyMatch(mark -> !mark.ends().containsKey(partition)))
                .toList();
        if (!unknown.isEmpty()) {
            consumer.endOffsets(unknown, BROKER_TIMEOUT)
                    .forEach((partition, end) ->
                            marks.forEach(mark -> mark.ends().putIfAbsent(partition, end)));
        }
    }

    private boolean isReached(Mark mark, Set<TopicPartition> led) {
        return unreadSinceNanos.values().stream()
                        .allMatch(since -> !mark.needsAll() && System.nanoTime() - since > ELECTION.toNanos())
                && positioned.stream()
                        .allMatch(partition -> led.contains(partition)
                                ? consumer.position(partition, BROKER_TIMEOUT)
                                        >= mark.ends().getOrDefault(partition, Long.MAX_VALUE)
                                : !mark.needsAll());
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
