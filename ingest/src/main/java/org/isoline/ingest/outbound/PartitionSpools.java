package org.isoline.ingest.outbound;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.isoline.ingest.spool.Spool;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A spool for each partition that has failed to take a record. All that follows for that partition waits there too, in
 * order, while the others go on. For one thread; sizes may be read from any.
 */
public final class PartitionSpools implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PartitionSpools.class);
    private static final String FOLDER_PREFIX = "partition-";
    private static final int BATCH_BYTES = 1 << 20;
    private static final Duration RETRY_PAUSE = Duration.ofMillis(500);

    private final Path folder;
    private final long capacityBytes;
    private final Map<Integer, Waiting> backlogs = new ConcurrentHashMap<>();

    private static final class Waiting {
        private final Spool<OutboundRecord> spool;
        private @Nullable Attempt attempt;
        private volatile boolean answering;
        private long retryNanos = System.nanoTime();

        Waiting(Spool<OutboundRecord> spool) {
            this.spool = spool;
        }

        boolean isEmpty() {
            return spool.waitingBytes() == 0;
        }
    }

    private record Attempt(Spool.Batch<OutboundRecord> batch, CompletableFuture<Void> stored) {}

    /** Opens what an earlier run left in the folder, which the caller has locked. */
    public PartitionSpools(Path folder, long capacityBytes) throws IOException {
        this.folder = folder;
        this.capacityBytes = capacityBytes;
        try (Stream<Path> files = Files.list(folder)) {
            for (String name : files.map(file -> file.getFileName().toString()).toList()) {
                if (name.matches(FOLDER_PREFIX + "\\d{1,9}")) {
                    backlogOf(Integer.parseInt(name.substring(FOLDER_PREFIX.length())));
                }
            }
        }
    }

    public boolean holds(int partition) {
        return waitingBytes(partition) > 0;
    }

    public long waitingBytes(int partition) {
        Waiting backlog = backlogs.get(partition);
        return backlog == null ? 0 : backlog.spool.waitingBytes();
    }

    public long waitingBytes() {
        return backlogs.values().stream()
                .mapToLong(backlog -> backlog.spool.waitingBytes())
                .sum();
    }

    public long damagedBytes() {
        return backlogs.values().stream()
                .mapToLong(backlog -> backlog.spool.damagedBytes())
                .sum();
    }

    /** Whether records wait for this partition, and it has not taken one since it failed. */
    public boolean isAway(int partition) {
        Waiting backlog = backlogs.get(partition);
        return backlog != null && !backlog.isEmpty() && !backlog.answering;
    }

    public boolean isAnyAway() {
        return backlogs.keySet().stream().anyMatch(this::isAway);
    }

    /** Whether a partition that has come back still has records to get. */
    public boolean isDraining() {
        return backlogs.values().stream().anyMatch(backlog -> backlog.answering && !backlog.isEmpty());
    }

    /** Returns once they are on the disk. It takes them all: they have been accepted, and the caller keeps the bound. */
    public void append(int partition, List<OutboundRecord> records) throws IOException {
        Waiting backlog = backlogOf(partition);
        if (backlog.isEmpty()) {
            LOG.warn("Partition {} is not taking records; they wait in the spool", partition);
            backlog.answering = false;
        }
        backlog.spool.append(records, Long.MAX_VALUE);
    }

    public void forEach(Consumer<OutboundRecord> action) throws IOException {
        for (Waiting backlog : backlogs.values()) {
            backlog.spool.forEach(action);
        }
    }

    /** Sends some more. Only partitions that have come back are waited for; one that is away is tried with one record. */
    public void drain(RecordSender sender, Duration patience) throws IOException {
        for (Waiting backlog : backlogs.values()) {
            if (backlog.attempt == null && !backlog.isEmpty() && System.nanoTime() - backlog.retryNanos >= 0) {
                Spool.Batch<OutboundRecord> batch = backlog.spool.peek(backlog.answering ? BATCH_BYTES : 1);
                backlog.attempt = new Attempt(
                        batch,
                        CompletableFuture.allOf(
                                batch.entries().stream().map(sender::send).toArray(CompletableFuture<?>[]::new)));
                sender.flush();
            }
        }
        long deadlineNanos = System.nanoTime() + patience.toNanos();
        for (Waiting backlog : backlogs.values()) {
            Attempt attempt = backlog.attempt;
            if (attempt == null) {
                continue;
            }
            backlog.answering =
                    Confirmation.await(attempt.stored(), backlog.answering ? deadlineNanos : System.nanoTime());
            if (backlog.answering) {
                backlog.spool.forget(attempt.batch(), attempt.batch().entries().size());
                backlog.attempt = null;
            } else if (attempt.stored().isCompletedExceptionally()) {
                backlog.retryNanos = System.nanoTime() + RETRY_PAUSE.toNanos();
                backlog.attempt = null;
            }
        }
    }

    @Override
    public void close() throws IOException {
        for (Waiting backlog : backlogs.values()) {
            backlog.spool.close();
        }
    }

    private Waiting backlogOf(int partition) throws IOException {
        Waiting backlog = backlogs.get(partition);
        if (backlog == null) {
            backlog = new Waiting(
                    new Spool<>(folder.resolve(FOLDER_PREFIX + partition), capacityBytes, OutboundRecord.SPOOLED));
            backlogs.put(partition, backlog);
        }
        return backlog;
    }
}
