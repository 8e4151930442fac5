package org.isoline.ingest.outbound;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import org.isoline.ingest.intake.BusyException;
import org.isoline.kafka.cluster.Cluster;
import org.jspecify.annotations.Nullable;

/** Records that are made durable together: on Kafka, or else in the spool of their partition. */
public final class OutboundBatch {
    private final Cluster cluster;
    private final RecordSender sender;
    private final PartitionSpools spools;
    private final Duration patience;
    private final Map<Integer, List<Sent>> byPartition = new HashMap<>();
    private boolean anyConfirmed;
    private boolean anyUnconfirmed;

    /** {@code stored} is null for a record that was not sent, as older ones wait in its partition's spool. */
    private record Sent(OutboundRecord record, @Nullable CompletableFuture<Long> stored) {}

    public OutboundBatch(Cluster cluster, RecordSender sender, PartitionSpools spools, Duration patience) {
        this.cluster = cluster;
        this.sender = sender;
        this.spools = spools;
        this.patience = patience;
    }

    /** Throws {@link BusyException} when the producer takes nothing, since each further send would block as long. */
    @SuppressWarnings("FutureReturnValueIgnored") // finish() waits for it.
    public void add(OutboundRecord record) {
        enqueue(record);
    }

    /** Adds a record and finishes. Returns its offset if it is on Kafka. */
    public OptionalLong store(OutboundRecord record) {
        CompletableFuture<Long> stored = enqueue(record);
        finish();
        return stored != null
                        && Confirmation.await(stored, System.nanoTime())
                        && stored.join() != RecordSender.NO_OFFSET
                ? OptionalLong.of(stored.join())
                : OptionalLong.empty();
    }

    /** Returns once all that was added is durable, and throws {@link BusyException} if it cannot be. */
    public void finish() {
        if (!byPartition.isEmpty()) {
            sender.flush();
        }
        long deadlineNanos = System.nanoTime() + patience.toNanos();
        byPartition.forEach((partition, sent) -> {
            List<OutboundRecord> unconfirmed = sent.stream()
                    .dropWhile(one -> isConfirmed(one, deadlineNanos))
                    .map(Sent::record)
                    .toList();
            try {
                if (!unconfirmed.isEmpty()) {
                    spools.append(partition, unconfirmed);
                }
            } catch (IOException e) {
                throw new BusyException("the spool cannot be written: " + e.getMessage());
            }
        });
        byPartition.clear();
    }

    /** Whether records were sent and none was confirmed, so that all of Kafka may be away. */
    public boolean gotNoAnswer() {
        return anyUnconfirmed && !anyConfirmed;
    }

    private @Nullable CompletableFuture<Long> enqueue(OutboundRecord record) {
        int partition = cluster.partitionOf(record.stay());
        long beganNanos = System.nanoTime();
        CompletableFuture<Long> stored = spools.holds(partition) ? null : sender.send(record);
        if (stored != null
                && stored.isCompletedExceptionally()
                && System.nanoTime() - beganNanos > patience.toNanos() / 2) {
            throw new BusyException(String.valueOf(
                    stored.handle((offset, failure) -> failure.getMessage()).join()));
        }
        byPartition.computeIfAbsent(partition, absent -> new ArrayList<>()).add(new Sent(record, stored));
        return stored;
    }

    private boolean isConfirmed(Sent sent, long deadlineNanos) {
        boolean confirmed = sent.stored() != null && Confirmation.await(sent.stored(), deadlineNanos);
        anyConfirmed |= confirmed;
        anyUnconfirmed |= !confirmed && sent.stored() != null;
        return confirmed;
    }
}
