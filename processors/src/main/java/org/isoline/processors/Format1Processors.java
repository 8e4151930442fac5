package org.isoline.processors;

import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.streams.StreamsConfig;
import org.isoline.kafka.cluster.Cluster;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The processors of release 0.1.0, which cannot read format 2 and would loop on a partition that came to them with it.
 * So a later processor joins only once they have all left, and until then they watch every bed.
 */
final class Format1Processors {
    private static final Logger LOG = LoggerFactory.getLogger(Format1Processors.class);
    private static final String MARK = "-format2";
    private static final long POLL_MILLIS = 250;
    private static final int ANSWER_MILLIS = 5000;

    private final Cluster cluster;
    private final String ownMemberId;
    private volatile boolean present;

    Format1Processors(Cluster cluster, String ownMemberId) {
        this.cluster = cluster;
        this.ownMemberId = ownMemberId;
    }

    /** Makes this processor's consumers known as later ones, by their client id. */
    void markAsLater(Properties streams) {
        Object name = streams.getOrDefault(
                StreamsConfig.CLIENT_ID_CONFIG, cluster.groupId(Processor.ROLE) + "-" + ownMemberId);
        streams.put(StreamsConfig.CLIENT_ID_CONFIG, name + MARK);
    }

    /** Whether some were in the group when it was last asked. */
    boolean present() {
        return present;
    }

    void awaitDeparture() throws InterruptedException {
        Admin admin = cluster.admin();
        try {
            while (anyIn(admin)) {
                Thread.sleep(POLL_MILLIS);
            }
        } finally {
            present = false;
            admin.close(Duration.ZERO);
        }
    }

    private boolean anyIn(Admin admin) throws InterruptedException {
        String group = cluster.groupId(Processor.ROLE);
        try {
            boolean any = admin
                    .describeConsumerGroups(
                            List.of(group), new DescribeConsumerGroupsOptions().timeoutMs(ANSWER_MILLIS))
                    .all()
                    .get()
                    .values()
                    .stream()
                    .flatMap(described -> described.members().stream())
                    .anyMatch(this::isFormat1);
            if (any && !present) {
                LOG.warn(
                        "A processor of release 0.1.0 is running. This one takes over once the last of those has stopped");
            }
            present = any;
            return any;
        } catch (ExecutionException failure) {
            // There is no such group yet, or this account may not look: neither is a reason to leave beds unwatched.
            present = false;
            return failure.getCause() instanceof RetriableException;
        }
    }

    /** A member under this processor's own name is its former self, which was killed. */
    private boolean isFormat1(MemberDescription member) {
        return !member.clientId().contains(MARK)
                && !member.groupInstanceId().orElse("").startsWith(ownMemberId);
    }
}
