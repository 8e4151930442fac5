package org.isoline.alerting.leader;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.isoline.alerting.escalation.AlarmStates;
import org.isoline.alerting.escalation.PagingDecisions;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.schemas.avro.AlarmsRead;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.DeliveryRecord;
import org.isoline.schemas.avro.FailingReceiver;
import org.isoline.schemas.avro.OwedPages;
import org.isoline.schemas.avro.Page;
import org.isoline.schemas.avro.PagedAlarm;
import org.isoline.schemas.avro.PagingState;
import org.isoline.schemas.avro.RejectedRecord;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Everything that the pager writes. Each commit is one transaction, so its place in the alarms, its memory and its
 * outbox always agree. Opening a ledger fences any earlier one, in whichever process.
 */
final class PagingTransaction implements PagingDecisions, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PagingTransaction.class);

    /** An abandoned transaction holds back the processors' reading of commands, so it must end soon. */
    private static final int TRANSACTION_TIMEOUT_MILLIS = 10_000;

    /** A copy of anything larger might itself be refused, and then nothing could be committed. */
    private static final int LARGEST_KEPT_BYTES = 512 << 10;

    private static final int MOST_POSTPONED_RECORDS = 10_000;

    private final Cluster cluster;
    private final Predicate<TopicPartition> writable;
    private final Map<TopicPartition, Deque<ProducerRecord<String, byte[]>>> postponed = new HashMap<>();
    private final KafkaProducer<String, byte[]> producer;
    private final List<Page> pages = new ArrayList<>();
    private final List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
    private final Map<String, Optional<Object>> entries = new LinkedHashMap<>();

    /** A page with its place in the outbox. */
    record Written(long offset, Page page) {}

    /** A delivery record or command for a partition that is not {@code writable} waits, as it would stop every page. */
    PagingTransaction(Cluster cluster, Predicate<TopicPartition> writable) {
        this.writable = writable;
        this.cluster = cluster;
        Map<String, Object> properties = cluster.clientProperties();
        properties.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, cluster.groupId("pager"));
        properties.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, TRANSACTION_TIMEOUT_MILLIS);
        properties.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, LeaderSession.PATIENCE.toMillis());
        properties.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Cluster.MAX_RECORD_BYTES);
        properties.put(ProducerConfig.RETRY_BACKOFF_MS_CONFIG, 10);
        properties.put(ProducerConfig.LINGER_MS_CONFIG, 1);
        // As in Publisher: a later batch must not overtake a first one that is being retried.
        properties.put(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
        producer = new KafkaProducer<>(properties, new StringSerializer(), new ByteArraySerializer());
    }

    void open() {
        producer.initTransactions();
    }

    @Override
    public void page(Page page) {
        pages.add(page);
    }

    @Override
    public void command(Command command) {
        postpone(recordOf(Topics.COMMANDS, command.getStay(), command));
    }

    @Override
    public void delivery(DeliveryRecord delivery) {
        postpone(recordOf(Topics.DELIVERIES, delivery.getStay(), delivery));
    }

    boolean postponesRecords() {
        return !postponed.isEmpty();
    }

    private void postpone(ProducerRecord<String, byte[]> record) {
        TopicPartition partition = new TopicPartition(record.topic(), cluster.partitionOf(record.key()));
        Deque<ProducerRecord<String, byte[]>> waiting =
                postponed.computeIfAbsent(partition, absent -> new ArrayDeque<>());
        if (waiting.size() == MOST_POSTPONED_RECORDS) {
            waiting.removeFirst();
        }
        waiting.add(record);
    }

    @Override
    public void remember(String alarmId, @Nullable PagedAlarm alarm) {
        entries.put(AlarmStates.keyOf(alarmId), Optional.ofNullable(alarm));
    }

    @Override
    public void rememberFailure(String receiver, @Nullable FailingReceiver failure) {
        entries.put("failing:" + receiver, Optional.ofNullable(failure));
    }

    void rememberOwed(OwedPages owed) {
        boolean nothing = owed.getUnfinished().isEmpty() && owed.getUnreadFrom() == null;
        entries.put("owed:" + owed.getReceiver(), nothing ? Optional.empty() : Optional.of(owed));
    }

    void rememberRead(AlarmsRead read) {
        entries.put("read:alarms", Optional.of(read));
    }

    void reject(ConsumerRecord<String, byte[]> record, String reason, Instant now) {
        LOG.warn("Rejected {}-{} at offset {}: {}", record.topic(), record.partition(), record.offset(), reason);
        String key = Objects.requireNonNullElse(record.key(), "");
        ByteBuffer value = record.value() == null || record.value().length > LARGEST_KEPT_BYTES
                ? null
                : ByteBuffer.wrap(record.value());
        RejectedRecord rejected = new RejectedRecord(
                record.topic(),
                record.partition(),
                record.offset(),
                now,
                reason,
                StandardCharsets.UTF_8.encode(key),
                value);
        records.add(recordOf(Topics.REJECTED, key, rejected));
    }

    /** Stores what has gathered. {@code beforeCommit} learns where the new pages lie, and may remember more. */
    @SuppressWarnings("FutureReturnValueIgnored") // The commit fails if any send does.
    void commit(Consumer<List<Written>> beforeCommit)
            throws ExecutionException, InterruptedException, TimeoutException {
        for (TopicPartition partition :
                postponed.keySet().stream().filter(writable).toList()) {
            records.addAll(Objects.requireNonNull(postponed.remove(partition)));
        }
        if (pages.isEmpty() && records.isEmpty() && entries.isEmpty()) {
            return;
        }
        producer.beginTransaction();
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        pages.forEach(page -> sent.add(producer.send(recordOf(Topics.PAGES, page.getReceiver(), page))));
        records.forEach(producer::send);
        List<Written> written = new ArrayList<>();
        for (int i = 0; i < sent.size(); i++) {
            written.add(new Written(
                    sent.get(i)
                            .get(LeaderSession.PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                            .offset(),
                    pages.get(i)));
        }
        beforeCommit.accept(written);
        entries.forEach((key, entry) -> producer.send(
                recordOf(Topics.PAGING_STATE, key, entry.map(PagingState::new).orElse(null))));
        producer.commitTransaction();
        pages.clear();
        records.clear();
        entries.clear();
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(1));
    }

    private <V extends SpecificRecord> ProducerRecord<String, byte[]> recordOf(
            Topic<V> topic, String key, @Nullable V value) {
        return new ProducerRecord<>(
                cluster.nameOf(topic),
                key,
                value == null ? null : cluster.codec(topic).encode(value));
    }
}
