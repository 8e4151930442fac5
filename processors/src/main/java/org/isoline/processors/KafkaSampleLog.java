package org.isoline.processors;

import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The samples topic on the broker. A thread of its own keeps asking where each partition ends. */
final class KafkaSampleLog implements SampleLog, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(KafkaSampleLog.class);
    private static final long ASK_EVERY_MILLIS = 250;
    private static final int ANSWER_MILLIS = 3000;
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration REREAD_PATIENCE = Duration.ofSeconds(30);

    /** Well within the timeout of the transaction that waits for it. */
    private static final Duration ALARMS_PATIENCE = Duration.ofSeconds(5);

    private final Cluster cluster;
    private final Clock clock;
    private final String topic;
    private final Admin admin;
    private final List<WatermarkTracker> marks;
    private final ScheduledExecutorService asker = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "processor-lag");
        thread.setDaemon(true);
        return thread;
    });
    private volatile long answeredMillis;

    @SuppressWarnings("FutureReturnValueIgnored") // It runs until the executor is shut down.
    KafkaSampleLog(Cluster cluster, Clock clock) {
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

    @Override
    public Optional<Reach> reach(int partition, long nextOffset) {
        return marks.get(partition).reach(nextOffset);
    }

    private void ask() {
        long askedMillis = clock.millis();
        try {
            var ends = admin.listOffsets(each(OffsetSpec.latest()), options());
            var starts = admin.listOffsets(each(OffsetSpec.earliest()), options());
            var committed = admin.listConsumerGroupOffsets(
                            cluster.groupId(Processor.ROLE),
                            new ListConsumerGroupOffsetsOptions().timeoutMs(ANSWER_MILLIS))
                    .partitionsToOffsetAndMetadata();
            for (int number = 0; number < marks.size(); number++) {
                TopicPartition partition = new TopicPartition(topic, number);
                try {
                    // Offsets that hold no record, as after retention or a transaction's marker, are passed too.
                    var position = committed.get().get(partition);
                    long passed = Math.max(
                            starts.partitionResult(partition).get().offset(), position == null ? 0 : position.offset());
                    marks.get(number)
                            .add(
                                    askedMillis,
                                    ends.partitionResult(partition).get().offset(),
                                    passed);
                    answeredMillis = clock.millis();
                } catch (ExecutionException away) {
                    LOG.debug("The end of {} is not known: {}", partition, away.getMessage());
                }
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    private Map<TopicPartition, OffsetSpec> each(OffsetSpec spec) {
        return IntStream.range(0, marks.size())
                .boxed()
                .collect(Collectors.toMap(number -> new TopicPartition(topic, number), number -> spec));
    }

    private static ListOffsetsOptions options() {
        return new ListOffsetsOptions(IsolationLevel.READ_COMMITTED).timeoutMs(ANSWER_MILLIS);
    }

    @Override
    public void reread(int number, long fromOffset, long toOffset, Consumer<ConsumerRecord<byte[], byte[]>> each) {
        Map<String, Object> properties = cluster.clientProperties();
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
                    consumer.endOffsets(List.of(partition), REREAD_PATIENCE).getOrDefault(partition, 0L));
            consumer.seek(partition, fromOffset);
            long heardNanos = System.nanoTime();
            while (consumer.position(partition, REREAD_PATIENCE) < end) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                    heardNanos = System.nanoTime();
                    if (record.offset() < end) {
                        each.accept(record);
                    }
                }
                if (System.nanoTime() - heardNanos > REREAD_PATIENCE.toNanos()) {
                    throw new TimeoutException("the samples of " + partition + " cannot be read again");
                }
            }
        }
    }

    @Override
    public Collection<AlarmRecord> openAlarms(int partition) {
        Map<String, AlarmRecord> open = new LinkedHashMap<>();
        try (TopicRead read = new TopicRead(cluster, ALARMS_PATIENCE)) {
            read.eachOf(Topics.ALARMS, partition, alarm -> ToldAlarms.follow(open, alarm));
        }
        return open.values();
    }

    @Override
    public void close() {
        asker.shutdownNow();
        admin.close(Duration.ZERO);
    }
}
