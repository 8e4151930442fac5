package org.isoline.ops.cli;

import java.io.PrintWriter;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.schemas.avro.AuditRecord;
import org.isoline.schemas.topic.Topics;

/** Records that a command read patients' data, under the name of the operating system's user. */
final class CommandAudit {
    private static final int PATIENCE_SECONDS = 10;

    private CommandAudit() {}

    /**
     * An account that may only read is warned and goes on, as Kafka's ACLs decide what it may see.
     *
     * @param stays empty when it reads every stay
     */
    static void record(Cluster cluster, String action, Collection<String> stays, String detail, PrintWriter err) {
        String actor = "command:" + System.getProperty("user.name");
        try (Publisher publisher = cluster.publisher(Map.of("max.block.ms", PATIENCE_SECONDS * 1000))) {
            List<Optional<String>> subjects = stays.isEmpty()
                    ? List.of(Optional.empty())
                    : stays.stream().map(Optional::of).toList();
            for (Optional<String> stay : subjects) {
                publisher
                        .send(
                                Topics.AUDIT,
                                actor,
                                new AuditRecord(Instant.now(), actor, action, stay.orElse(null), detail))
                        .orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
                        .join();
            }
        } catch (RuntimeException unrecorded) {
            err.println("isoline: this reading is not in the audit topic, which cannot be written with this account");
        }
    }
}
