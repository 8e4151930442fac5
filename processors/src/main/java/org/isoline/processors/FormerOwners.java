package org.isoline.processors;

import static org.isoline.processors.OptionalAnswers.answer;

import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.TopicPartition;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.processors.topology.MonitoringTopology;
import org.isoline.schemas.topic.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ends the transactions that a dead processor has left open on the partitions that this one is taking over. Their state
 * cannot be restored before that, and by itself a broker may need 20 s to notice.
 */
final class FormerOwners {
    private static final Logger LOG = LoggerFactory.getLogger(FormerOwners.class);

    /** Longer than a live processor's transaction, and shorter than a dead one's session. */
    private static final Duration OPEN_FOR = Duration.ofSeconds(2);

    private final Cluster cluster;
    private final Admin admin;
    private final String group;
    private final String ownMemberId;
    private final IntPredicate runs;

    /** @param runs whether this processor is at work on a partition already */
    FormerOwners(Cluster cluster, Admin admin, String ownMemberId, IntPredicate runs) {
        this.cluster = cluster;
        this.admin = admin;
        this.ownMemberId = ownMemberId;
        this.runs = runs;
        group = cluster.groupId(Processor.ROLE);
    }

    void endTheirTransactions() {
        ListTransactionsOptions longOpen = new ListTransactionsOptions()
                .filterStates(List.of(TransactionState.ONGOING))
                .filterOnDuration(OPEN_FOR.toMillis());
        List<String> open = answer(admin.listTransactions(longOpen).all()).stream()
                .flatMap(Collection::stream)
                .map(TransactionListing::transactionalId)
                .filter(id -> id.startsWith(group + "-"))
                .toList();
        if (open.isEmpty()) {
            return;
        }
        Map<String, Set<TopicPartition>> written = new HashMap<>();
        answer(admin.describeTransactions(open).all())
                .ifPresent(all -> all.forEach((id, transaction) -> written.put(id, transaction.topicPartitions())));
        // Asked last: what is still awaited now had not been written to by this processor then.
        Set<TopicPartition> awaited = awaitedPartitions();
        written.values().removeIf(partitions -> Collections.disjoint(partitions, awaited));
        if (!written.isEmpty()) {
            LOG.info("Ending the transactions {} of a processor that has gone", written.keySet());
            answer(admin.fenceProducers(written.keySet()).all());
        }
    }

    /** Those that only a task writes which is this processor's, and has not begun. */
    private Set<TopicPartition> awaitedPartitions() {
        List<String> topics = Stream.concat(
                        MonitoringTopology.LOGGED_STORES.stream()
                                .map(store -> StartUpChecks.changelogOf(cluster, store)),
                        Stream.of(Topics.BEATS, Topics.ALARMS).map(cluster::nameOf))
                .toList();
        return answer(admin.describeConsumerGroups(List.of(group)).all()).stream()
                .flatMap(groups -> groups.values().stream())
                .flatMap(described -> described.members().stream())
                .filter(member -> member.groupInstanceId().orElse("").startsWith(ownMemberId))
                .flatMap(member -> member.assignment().topicPartitions().stream())
                .map(TopicPartition::partition)
                .filter(partition -> !runs.test(partition))
                .flatMap(partition -> topics.stream().map(topic -> new TopicPartition(topic, partition)))
                .collect(Collectors.toSet());
    }
}
