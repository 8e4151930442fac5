package org.isoline.alerting.leader;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;

/** Keeps asking whether partitions answer, and never waits for one. One thread calls it. */
final class PartitionProbe {
    private static final Duration ASK_EVERY = Duration.ofSeconds(1);
    private static final Duration ANSWER_TIME = Duration.ofSeconds(3);

    private final Admin admin;
    private final Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
    private final Map<TopicPartition, Long> answeredNanos = new ConcurrentHashMap<>();
    private long startedNanos = System.nanoTime();
    private long nextQuestionNanos = startedNanos;

    PartitionProbe(Admin admin, Collection<TopicPartition> partitions) {
        this.admin = admin;
        partitions.forEach(partition -> latest.put(partition, OffsetSpec.latest()));
    }

    /** Silence counts from now. */
    void restart() {
        startedNanos = System.nanoTime();
        refresh();
    }

    /** Asks again, if it is time to. */
    @SuppressWarnings("FutureReturnValueIgnored") // A failure is silence.
    void refresh() {
        if (System.nanoTime() - nextQuestionNanos >= 0) {
            nextQuestionNanos = System.nanoTime() + ASK_EVERY.toNanos();
            ListOffsetsResult ends =
                    admin.listOffsets(latest, new ListOffsetsOptions().timeoutMs((int) ANSWER_TIME.toMillis()));
            latest.keySet()
                    .forEach(partition -> ends.partitionResult(partition)
                            .thenApply(end -> answeredNanos.put(partition, System.nanoTime())));
        }
    }

    /** False until its first answer. */
    boolean answers(TopicPartition partition) {
        return answeredNanos.containsKey(partition) && !isSilentFor(ANSWER_TIME, partition);
    }

    boolean isSilentFor(Duration time, TopicPartition partition) {
        return System.nanoTime() - answeredNanos.getOrDefault(partition, startedNanos) > time.toNanos();
    }
}
