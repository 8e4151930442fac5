package org.isoline.processors;

import static org.isoline.processors.StartUpChecks.answer;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.isoline.kafka.cluster.Cluster;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ends the transactions of processors that have dropped out of the group. Nobody can take their beds while those are
 * open, and by itself a broker may need 20 s to notice.
 */
final class DeadProcessors {
    private static final Logger LOG = LoggerFactory.getLogger(DeadProcessors.class);

    /** Far longer than a live processor's transaction, and shorter than a dead one's session. */
    private static final Duration OPEN_FOR = Duration.ofSeconds(4);

    private final Admin admin;
    private final String group;

    /** Streams names a thread's transactions by the group, the process and the thread, and its clients likewise. */
    private final Pattern ofProcess;

    DeadProcessors(Cluster cluster, Admin admin) {
        this.admin = admin;
        group = cluster.groupId(Processor.ROLE);
        ofProcess = Pattern.compile(Pattern.quote(group) + "-(\\p{XDigit}{8}(?:-\\p{XDigit}+){4})-\\d+");
    }

    void endTheirTransactions() {
        ListTransactionsOptions longOpen = new ListTransactionsOptions()
                .filterStates(List.of(TransactionState.ONGOING))
                .filterOnDuration(OPEN_FOR.toMillis());
        List<Matcher> open = answer(admin.listTransactions(longOpen).all()).stream()
                .flatMap(Collection::stream)
                .map(TransactionListing::transactionalId)
                .map(ofProcess::matcher)
                .filter(Matcher::matches)
                .toList();
        if (open.isEmpty()) {
            return;
        }
        answer(admin.describeConsumerGroups(List.of(group)).all())
                .map(groups -> groups.get(group))
                .ifPresent(described -> {
                    List<String> clients = described.members().stream()
                            .map(MemberDescription::clientId)
                            .toList();
                    List<String> dead = open.stream()
                            .filter(id -> clients.stream().noneMatch(client -> client.contains(id.group(1))))
                            .map(Matcher::group)
                            .toList();
                    // Clients that were given names of their own do not say whose they are.
                    if (!dead.isEmpty() && clients.stream().allMatch(client -> client.startsWith(group + "-"))) {
                        LOG.info("Ending the transactions {} of a processor that has gone", dead);
                        answer(admin.fenceProducers(dead).all());
                    }
                });
    }
}
