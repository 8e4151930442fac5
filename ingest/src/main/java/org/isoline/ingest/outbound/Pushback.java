package org.isoline.ingest.outbound;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.isoline.kafka.cluster.Heartbeats;
import org.isoline.schemas.avro.Heartbeat;

/**
 * Slows senders to the pace of analysis once live beds are far behind and losing ground. What they send is stored as
 * always, but its answer waits until analysis has taken an earlier chunk from this gateway. A processor that has
 * stopped slows nobody, since Kafka keeps signal better than devices do. Thread-safe.
 */
public final class Pushback {

    /** Well within the time that senders wait for an answer. */
    static final Duration LONGEST_HOLD = Duration.ofSeconds(2);

    /** Each is an open request, and a gateway must have some left for other beds and for admissions. */
    private static final int MOST_HELD = 512;

    private static final Duration STOPPED_AFTER = Duration.ofSeconds(5);
    private static final int REMEMBERED_SECONDS = 3600;
    private static final int TREND_HEARTBEATS = 4;

    private final Clock clock;
    private final Map<Integer, Partition> partitions = new HashMap<>();

    private static final class Partition {
        final NavigableMap<Long, Integer> unanalysedBySecond = new TreeMap<>();
        final Deque<Long> lagsMillis = new ArrayDeque<>();
        final Deque<CompletableFuture<Void>> held = new ArrayDeque<>();
        Instant analysedUpTo = Instant.MIN;
        Instant advancedAt = Instant.MIN;
        boolean slowed;

        /** How many more answers may be given before analysis has come further. */
        long credit;
    }

    public Pushback(Clock clock) {
        this.clock = clock;
    }

    /** Completes the answer for a chunk that has just been stored, now or within {@link #LONGEST_HOLD}. */
    @SuppressWarnings("FutureReturnValueIgnored") // It is the caller's own.
    public void answer(int number, CompletableFuture<Void> answer) {
        if (hold(number, answer)) {
            answer.completeOnTimeout(null, LONGEST_HOLD.toMillis(), TimeUnit.MILLISECONDS);
        } else {
            answer.complete(null);
        }
    }

    /** After an outage nobody is slowed, as that would keep the present from going ahead of the backlog. */
    public void hear(Heartbeat beat, boolean afterOutage) {
        release(beat, afterOutage).forEach(answer -> answer.complete(null));
    }

    public synchronized long slowedPartitions() {
        return partitions.values().stream().filter(this::isSlowed).count();
    }

    private synchronized boolean hold(int number, CompletableFuture<Void> answer) {
        Partition partition = partitions.computeIfAbsent(number, first -> new Partition());
        partition.unanalysedBySecond.merge(clock.instant().getEpochSecond(), 1, Integer::sum);
        if (partition.unanalysedBySecond.size() > REMEMBERED_SECONDS) {
            partition.unanalysedBySecond.pollFirstEntry();
        }
        if (!isSlowed(partition)) {
            return false;
        }
        if (partition.credit > 0) {
            partition.credit--;
            return false;
        }
        int held = 0;
        for (Partition each : partitions.values()) {
            each.held.removeIf(CompletableFuture::isDone);
            held += each.held.size();
        }
        return held < MOST_HELD && partition.held.add(answer);
    }

    private synchronized List<CompletableFuture<Void>> release(Heartbeat beat, boolean afterOutage) {
        Partition partition = partitions.computeIfAbsent(beat.getPartition(), first -> new Partition());
        long lagMillis = beat.getLagMillis();
        Instant upTo = Heartbeats.analysedUpTo(beat);
        if (!upTo.equals(partition.analysedUpTo)) {
            partition.analysedUpTo = upTo;
            partition.advancedAt = clock.instant();
        }
        partition.lagsMillis.add(lagMillis);
        boolean losingGround = partition.lagsMillis.size() > TREND_HEARTBEATS
                && partition.lagsMillis.remove() < lagMillis
                && partition.lagsMillis.stream().allMatch(earlier -> earlier <= lagMillis);
        partition.slowed = !afterOutage
                && Math.min(lagMillis, beat.getLiveDelayMillis()) > Heartbeats.FAR_BEHIND.toMillis()
                && (partition.slowed || losingGround);

        // By this gateway's own clock, which may differ from the processor's.
        Map<Long, Integer> analysed = partition.unanalysedBySecond.headMap(
                clock.instant().minusMillis(lagMillis).getEpochSecond());
        partition.credit +=
                analysed.values().stream().mapToLong(Integer::longValue).sum();
        analysed.clear();
        List<CompletableFuture<Void>> released = new ArrayList<>();
        while (!partition.held.isEmpty() && (partition.credit > 0 || !isSlowed(partition))) {
            released.add(partition.held.remove());
            partition.credit--;
        }
        partition.credit = partition.slowed ? Math.max(0, partition.credit) : 0;
        return released;
    }

    private boolean isSlowed(Partition partition) {
        return partition.slowed && partition.advancedAt.plus(STOPPED_AFTER).isAfter(clock.instant());
    }
}
