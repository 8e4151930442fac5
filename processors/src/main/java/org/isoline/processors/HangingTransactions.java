package org.isoline.processors;

import static org.isoline.processors.OptionalAnswers.answer;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.AbortTransactionSpec;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeProducersResult;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.common.TopicPartition;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.processors.topology.PartitionActivity;
import org.isoline.schemas.topic.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Aborts this installation's transactions that are open in a log although their coordinator has ended them. Kafka 4.4
 * leaves one behind when a partition has no leader just then, and no reader of committed records ever gets past it.
 * If it had been committed, what it wrote to that partition is lost, so a partition's open alarms are told again.
 */
final class HangingTransactions {
    static final Duration LOOK_EVERY = Duration.ofSeconds(5);

    private static final Logger LOG = LoggerFactory.getLogger(HangingTransactions.class);
    private static final String OFFSETS_TOPIC = "__consumer_offsets";

    private final Admin admin;
    private final PartitionActivity activity;
    private final String alarmsTopic;
    private final String topicPrefix;
    private final String groupPrefix;
    private Set<OpenTransaction> seenLast = Set.of();

    private record OpenTransaction(long firstOffset, AbortTransactionSpec abort) {}

    HangingTransactions(Cluster cluster, Admin admin, PartitionActivity activity) {
        this.activity = activity;
        alarmsTopic = cluster.nameOf(Topics.ALARMS);
        this.admin = admin;
        topicPrefix = cluster.settings().prefix() + ".";
        groupPrefix = cluster.groupId("");
    }

    /** The coordinator is asked only about one that was open at the last look too. */
    void look() {
        Set<OpenTransaction> open = openIn(partitionsWithLeaders());
        for (OpenTransaction suspect : open) {
            TopicPartition partition = suspect.abort().topicPartition();
            boolean ofAlarms = partition.topic().equals(alarmsTopic);
            if (seenLast.contains(suspect)
                    // Only its own processor can tell the alarms again.
                    && (!ofAlarms || activity.runs(partition.partition()))
                    && isEndedAtCoordinator(suspect)
                    // A sound one may have ended between the two questions.
                    && openIn(List.of(partition)).contains(suspect)) {
                boolean aborted = answer(
                                admin.abortTransaction(suspect.abort()).all().thenApply(done -> true))
                        .isPresent();
                if (aborted && ofAlarms) {
                    activity.askToRestate(partition.partition());
                }
                LOG.warn(
                        "{} has a hanging transaction from offset {}; {}",
                        partition,
                        suspect.firstOffset(),
                        aborted ? "it is aborted" : "abort it with kafka-transactions.sh");
            }
        }
        seenLast = open;
    }

    private List<TopicPartition> partitionsWithLeaders() {
        List<String> topics = answer(admin.listTopics(new ListTopicsOptions().listInternal(true))
                        .names())
                .stream()
                .flatMap(Set::stream)
                .filter(name ->
                        name.startsWith(topicPrefix) || name.startsWith(groupPrefix) || name.equals(OFFSETS_TOPIC))
                .toList();
        return admin.describeTopics(topics).topicNameValues().values().stream()
                .flatMap(described -> answer(described).stream())
                .flatMap(topic -> topic.partitions().stream()
                        .filter(partition -> partition.leader() != null
                                && !partition.leader().isEmpty())
                        .map(partition -> new TopicPartition(topic.name(), partition.partition())))
                .toList();
    }

    private Set<OpenTransaction> openIn(List<TopicPartition> partitions) {
        DescribeProducersResult described = admin.describeProducers(partitions);
        return partitions.stream()
                .flatMap(partition -> answer(described.partitionResult(partition)).stream()
                        .flatMap(state -> state.activeProducers().stream())
                        .filter(producer ->
                                producer.currentTransactionStartOffset().isPresent())
                        .map(producer -> new OpenTransaction(
                                producer.currentTransactionStartOffset().getAsLong(),
                                new AbortTransactionSpec(
                                        partition,
                                        producer.producerId(),
                                        (short) producer.producerEpoch(),
                                        producer.coordinatorEpoch().orElse(0)))))
                .collect(Collectors.toSet());
    }

    /** False when in doubt, as for a producer that this account may not see. */
    private boolean isEndedAtCoordinator(OpenTransaction open) {
        ListTransactionsOptions ofProducer = new ListTransactionsOptions()
                .filterProducerIds(List.of(open.abort().producerId()));
        return answer(admin.listTransactions(ofProducer).all())
                .flatMap(listed -> listed.stream().findFirst())
                .map(TransactionListing::transactionalId)
                .filter(id -> id.startsWith(groupPrefix))
                .flatMap(id -> answer(admin.describeTransactions(List.of(id)).description(id)))
                .filter(transaction ->
                        !transaction.topicPartitions().contains(open.abort().topicPartition()))
                .isPresent();
    }
}
