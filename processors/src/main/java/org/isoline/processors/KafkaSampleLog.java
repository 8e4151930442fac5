package org.isoline.processors;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.history.TopicRead;
import org.isoline.processors.records.ToldAlarms;
import org.isoline.processors.stay.SampleLog;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.topic.Topics;

/** The samples topic on the broker. A thread of its own keeps asking where each partition ends. */
final class KafkaSampleLog implements SampleLog, AutoCloseable {
    private static final long ASK_EVERY_MILLIS = 250;
    private static final int ANSWER_MILLIS = 3000;
    private static final Duration POLL = Duration.ofMillis(100);

    /** Well within the timeout of the transaction that waits for it. */
    private static final Duration ALARMS_PATIENCE = Duration.ofSeconds(5);

    private final Cluster cluster;
    private final Clock clock;
    private final String topic;
    private final Admin admin;
    private final List<WatermarkTracker> marks;
    private final Set<TopicPartition> unanswered = ConcurrentHashMap.newKeySet();
    private final RereadBudget rereadBudget;
    private final ScheduledExecutorService asker = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "processor-lag");
        thread.setDaemon(true);
        return thread;
    });
    private volatile long answeredMillis;

    @SuppressWarnings("FutureReturnValueIgnored") // It runs until the executor is shut down.
    KafkaSampleLog(Cluster cluster, Duration transactionTimeout, Clock clock) {
        rereadBudget = new RereadBudget(transactionTimeout, clock);
        this.cluster = cluster;
        this.clock = clock;
        topic = cluster.nameOf(Topics.SAMPLES);
        marks = Stream.generate(WatermarkTracker::new)
                .limit(cluster.partitions())
                .toList();
        admin = cluster.admin();
        asker.scheduleWithFixedDelay(this::ask, 0, ASK_EVERY_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** How long ago the broker last answered. */
    long silentMillis() {
        return clock.millis() - answeredMillis;
    }

    /** How long samples have waited in this partition without any processor committing one. */
    long uncommittedMillis(int partition) {
        return marks.get(partition).uncommittedMillis();
    }

    @Override
    public Optional<Reach> reach(int partition, long nextOffset) {
        return marks.get(partition).reach(nextOffset);
    }

    /** It waits for no answer: a partition without a leader gives none, and must not make the others seem away. */
    @SuppressWarnings("FutureReturnValueIgnored") // A failure leaves the partition's end unknown.
    private void ask() {
        long askedMillis = clock.millis();
        List<TopicPartition> asked = IntStream.range(0, marks.size())
                .mapToObj(number -> new TopicPartition(topic, number))
                .filter(unanswered::add)
                .toList();
        if (asked.isEmpty()) {
            return;
        }
        var ends = admin.listOffsets(each(asked, OffsetSpec.latest()), options());
        var starts = admin.listOffsets(each(asked, OffsetSpec.earliest()), options());
        var committed = admin.listConsumerGroupOffsets(
                        cluster.groupId(Processor.ROLE), new ListConsumerGroupOffsetsOptions().timeoutMs(ANSWER_MILLIS))
                .partitionsToOffsetAndMetadata()
                .toCompletionStage();
        for (TopicPartition partition : asked) {
            starts.partitionResult(partition)
                    .toCompletionStage()
                    // Offsets that hold no record, as after retention or a transaction's marker, are passed too.
                    .thenCombine(committed, (start, positions) -> {
                        var position = positions.get(partition);
                        return Math.max(start.offset(), position == null ? 0 : position.offset());
                    })
                    .thenAcceptBoth(ends.partitionResult(partition).toCompletionStage(), (passed, end) -> {
                        marks.get(partition.partition()).add(askedMillis, end.offset(), passed);
                        answeredMillis = clock.millis();
                    })
                    .whenComplete((done, away) -> unanswered.remove(partition));
        }
    }

    private static Map<TopicPartition, OffsetSpec> each(List<TopicPartition> partitions, OffsetSpec spec) {
        return partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> spec));
    }

    private static ListOffsetsOptions options() {
        return new ListOffsetsOptions(IsolationLevel.READ_COMMITTED).timeoutMs(ANSWER_MILLIS);
    }

    @Override
    public boolean reread(int number, long fromOffset, long toOffset, Consumer<ConsumerRecord<byte[], byte[]>> each) {
        return rereadBudget.run(number, toOffset, deadline -> read(number, fromOffset, toOffset, each, deadline));
    }

    private boolean read(
            int number,
            long fromOffset,
            long toOffset,
            Consumer<ConsumerRecord<byte[], byte[]>> each,
            Instant deadline) {
        Map<String, Object> properties = cluster.clientProperties();
        properties.putIfAbsent(
                ConsumerConfig.CLIENT_ID_CONFIG, cluster.groupId(Processor.ROLE + "-recovery-" + number));
        properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        properties.put(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 4 << 20);
        properties.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10);
        properties.put(ConsumerConfig.RECEIVE_BUFFER_CONFIG, -1);
        TopicPartition partition = new TopicPartition(topic, number);
        try (var consumer = new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(List.of(partition));
            long end = Math.min(
                    toOffset,
                    consumer.endOffsets(List.of(partition), until(deadline)).getOrDefault(partition, 0L));
            consumer.seek(partition, fromOffset);
            while (consumer.position(partition, until(deadline)) < end) {
                if (until(deadline).isZero()) {
                    consumer.close(CloseOptions.timeout(Duration.ZERO));
                    return false;
                }
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                    if (record.offset() < end) {
                        each.accept(record);
                    }
                }
            }
            return true;
        } catch (TimeoutException away) {
            return false;
        }
    }

    private Duration until(Instant deadline) {
        return Duration.ofMillis(Math.max(0, deadline.toEpochMilli() - clock.millis()));
    }

    @Override
    public Collection<AlarmRecord> openAlarms(int partition) {
        Map<String, AlarmRecord> open = new LinkedHashMap<>();
        try (TopicRead read = new TopicRead(cluster, ALARMS_PATIENCE)) {
            read.eachOf(Topics.ALARMS, partition, Instant.EPOCH, alarm -> ToldAlarms.follow(open, alarm));
        }
        return open.values();
    }

    @Override
    public void close() {
        asker.shutdownNow();
        admin.close(Duration.ZERO);
    }
}
