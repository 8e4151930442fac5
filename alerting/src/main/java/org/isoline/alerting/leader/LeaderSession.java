package org.isoline.alerting.leader;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.isoline.alerting.channel.DeliveryOutcome;
import org.isoline.alerting.delivery.Attempt;
import org.isoline.alerting.delivery.ReceiverQueue;
import org.isoline.alerting.escalation.PagingDispatcher;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.wire.MalformedRecordException;
import org.isoline.schemas.avro.AlarmsRead;
import org.isoline.schemas.avro.FailingReceiver;
import org.isoline.schemas.avro.OwedPages;
import org.isoline.schemas.avro.PagedAlarm;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One unbroken spell on duty. It starts from what is in Kafka, and after any failure it is thrown away, so that nothing
 * which was not committed survives. One thread uses it.
 */
final class LeaderSession implements AutoCloseable {
    /** How long Kafka may take over anything before the term ends. */
    static final Duration PATIENCE = Duration.ofSeconds(15);

    private static final Logger LOG = LoggerFactory.getLogger(LeaderSession.class);
    private static final Duration IDLE_POLL = Duration.ofMillis(100);
    private static final Duration BUSY_POLL = Duration.ofMillis(5);
    private static final Duration DEADLINE_CHECKS = Duration.ofMillis(200);

    /** An event is copied into every page, and one that Kafka refused would stop all the others. */
    private static final int LARGEST_EVENT_BYTES = 256 << 10;

    private final Cluster cluster;
    private final LeaderContext assignment;
    private final Map<String, ReceiverQueue> couriers = new LinkedHashMap<>();

    private final Admin admin;
    private final PartitionProbe probe;
    private final AlarmReader alarms;
    private final PagingTransaction ledger;
    private final PageOutbox outbox;
    private final PagingDispatcher switchboard;
    private Map<TopicPartition, Long> endsAtStart = Map.of();
    private long nextDeadlineCheckNanos = System.nanoTime();

    private boolean busy;

    LeaderSession(Cluster cluster, LeaderContext assignment) {
        this.cluster = cluster;
        this.assignment = assignment;
        List<TopicPartition> partitions = partitionsOf(Topics.ALARMS);
        assignment
                .routing()
                .receivers()
                .forEach((name, receiver) ->
                        couriers.put(name, new ReceiverQueue(receiver, assignment.wording(), assignment.clock())));
        admin = cluster.admin();
        outbox = new PageOutbox(cluster, couriers);
        probe = new PartitionProbe(
                admin,
                Stream.of(
                                partitions,
                                partitionsOf(Topics.DELIVERIES),
                                partitionsOf(Topics.COMMANDS),
                                List.of(outbox.partition()))
                        .flatMap(List::stream)
                        .toList());
        alarms = new AlarmReader(cluster, partitions, admin, probe);
        ledger = new PagingTransaction(cluster, probe::answers);
        switchboard = new PagingDispatcher(assignment.routing(), assignment.grouping(), assignment.failAfter(), ledger);
    }

    void begin() throws ExecutionException, InterruptedException, TimeoutException {
        ledger.open();
        TopicPartition state = new TopicPartition(cluster.nameOf(Topics.PAGING_STATE), 0);
        Map<TopicPartition, Long> ends = endsOf(List.of(state, outbox.partition()));
        StoredPagingState memory = StoredPagingState.read(cluster, state, Objects.requireNonNull(ends.get(state)));
        outbox.restore(memory.all(OwedPages.class), Objects.requireNonNull(ends.get(outbox.partition())));
        switchboard.restore(
                memory.all(PagedAlarm.class),
                memory.all(FailingReceiver.class),
                assignment.clock().instant());
        endsAtStart = alarms.ends();
        memory.all(AlarmsRead.class).forEach(read -> alarms.resume(read, endsAtStart));
        probe.restart();
    }

    /** Takes in what has happened, stores what follows from it, and only then sends anything. */
    void turn() throws ExecutionException, InterruptedException, TimeoutException {
        readAlarms();
        couriers.values().forEach(courier -> courier.collect().forEach(this::record));
        if (System.nanoTime() - nextDeadlineCheckNanos >= 0) {
            nextDeadlineCheckNanos = System.nanoTime() + DEADLINE_CHECKS.toNanos();
            // The acknowledgement that stops an escalation may be among the events that came while nobody was on duty.
            if (alarms.hasReadAvailable(endsAtStart)) {
                assignment
                        .analysis()
                        .get()
                        .ifPresent(state ->
                                switchboard.onAnalysis(state, assignment.clock().instant()));
                switchboard.advance(assignment.clock().instant());
            }
        }
        ledger.commit(this::rememberOwed);
        busy = outbox.readBacklog();
        couriers.forEach((name, courier) -> {
            courier.dispatch();
            busy |= courier.isSending();
            assignment.meters().level(name, courier.pagesInMemory(), switchboard.isFailing(name));
        });
        probe.refresh();
        // A consumer does not tell an absent broker from a quiet ward.
        if (probe.isSilentFor(PATIENCE, outbox.partition())) {
            throw new TimeoutException(outbox.partition() + " does not answer");
        }
    }

    /** Releases those for whom everything has been delivered. */
    void answer(List<DeliveryBarrier> waiters) throws InterruptedException {
        for (DeliveryBarrier waiter : waiters) {
            if (!alarms.coversAll(waiter.ends)) {
                waiter.ends = alarms.ends();
            }
            if (alarms.hasReadAll(waiter.ends)
                    && !ledger.postponesRecords()
                    && couriers.values().stream().allMatch(ReceiverQueue::owesNothing)
                    && !switchboard.holdsPagesBack()) {
                waiter.delivered.complete(null);
            }
        }
    }

    /** Gives the attempts under way a moment to end, so that a clean stop repeats no page. */
    void finish(Duration within) throws ExecutionException, InterruptedException, TimeoutException {
        long untilNanos = System.nanoTime() + within.toNanos();
        while (couriers.values().stream().anyMatch(ReceiverQueue::isSending) && System.nanoTime() - untilNanos < 0) {
            Thread.sleep(BUSY_POLL.toMillis());
            probe.refresh();
            couriers.values().forEach(courier -> courier.collect().forEach(this::record));
        }
        ledger.commit(this::rememberOwed);
    }

    @Override
    public void close() {
        couriers.values().forEach(ReceiverQueue::close);
        ledger.close();
        outbox.close();
        alarms.close();
        admin.close(Duration.ZERO);
    }

    private void rememberOwed(List<PagingTransaction.Written> written) {
        written.forEach(outbox::add);
        couriers.values().forEach(courier -> courier.takeChange().ifPresent(ledger::rememberOwed));
    }

    private void readAlarms() {
        ConsumerRecords<String, byte[]> records = alarms.poll(busy ? BUSY_POLL : IDLE_POLL);
        Instant now = assignment.clock().instant();
        for (ConsumerRecord<String, byte[]> record : records) {
            if (record.serializedValueSize() > LARGEST_EVENT_BYTES) {
                ledger.reject(record, "an alarm event may have at most " + LARGEST_EVENT_BYTES + " bytes", now);
                continue;
            }
            try {
                switchboard.onAlarm(cluster.codec(Topics.ALARMS).decode(record.value()), now);
            } catch (MalformedRecordException e) {
                ledger.reject(record, String.valueOf(e.getMessage()), now);
            }
        }
        if (!records.isEmpty()) {
            ledger.rememberRead(alarms.place());
        }
    }

    private void record(Attempt attempt) {
        attempt.records().forEach(ledger::delivery);
        assignment.meters().count(attempt);
        DeliveryOutcome outcome = attempt.outcome();
        String receiver = attempt.page().getReceiver();
        if (!outcome.isDelivered() && attempt.number() == 1 && !switchboard.isFailing(receiver)) {
            LOG.warn(
                    "A page to {} did not arrive ({}): {}",
                    receiver,
                    outcome.status().label(),
                    outcome.detail());
        }
        if (outcome.status() != DeliveryOutcome.Status.RETRYING) {
            switchboard.onFinished(
                    attempt.page(), outcome.isDelivered(), assignment.clock().instant());
        }
    }

    private List<TopicPartition> partitionsOf(Topic<?> topic) {
        return IntStream.range(0, cluster.partitions())
                .mapToObj(partition -> new TopicPartition(cluster.nameOf(topic), partition))
                .toList();
    }

    /** These lie past any transaction that is still open, so reaching them means that nothing was missed. */
    private Map<TopicPartition, Long> endsOf(List<TopicPartition> asked)
            throws ExecutionException, InterruptedException, TimeoutException {
        return admin
                .listOffsets(asked.stream()
                        .collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest())))
                .all()
                .get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                .entrySet()
                .stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, end -> end.getValue().offset()));
    }
}
