package org.isoline.ingest.stay;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.isoline.ingest.message.Arrival;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.ingest.outbound.CatchUp;
import org.isoline.ingest.outbound.OutboundRecord;
import org.isoline.ingest.outbound.PartitionSpools;
import org.isoline.ingest.outbound.RecordSender;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.topic.Topics;

/**
 * The present comes first. While analysis works off a backlog in order, this sends a copy of the newest signal ahead of
 * it, on the live topic, to be watched for arrests. Under overload a copy of everything would only add to the load, so
 * then it sends what may be an arrest. A copy that is lost costs only time. For one thread.
 */
final class LiveRelay {
    /** What came just before the catching up is sent too, so that an arrest which is under way is seen at once. */
    private static final Duration LEAD_IN = Duration.ofSeconds(20);

    private static final int MOST_KEPT_BYTES = 8 << 20;

    private final Cluster cluster;
    private final RecordSender sender;
    private final PartitionSpools spools;
    private final Function<Arrival, SampleChunk> routing;
    private final Clock clock;
    private final CatchUp catchUp;
    private final Map<String, SuspectSignal> screensByBed = new HashMap<>();
    private final Deque<Recent> recent = new ArrayDeque<>();
    private final AtomicLong unansweredBytes = new AtomicLong();
    private long keptBytes;

    private static final class Recent {
        private final Arrival arrival;
        private int partition = -1;

        Recent(Arrival arrival) {
            this.arrival = arrival;
        }
    }

    LiveRelay(
            Cluster cluster,
            RecordSender sender,
            PartitionSpools spools,
            Function<Arrival, SampleChunk> routing,
            CatchUp catchUp,
            Clock clock) {
        this.cluster = cluster;
        this.sender = sender;
        this.spools = spools;
        this.routing = routing;
        this.clock = clock;
        this.catchUp = catchUp;
    }

    /** Takes what has just been accepted. */
    void note(List<Arrival> arrivals) {
        for (Arrival arrival : arrivals) {
            if (arrival.message() instanceof SignalMessage) {
                recent.add(new Recent(arrival));
                keptBytes += arrival.message().heapBytes();
            }
        }
        Instant oldest = clock.instant().minus(LEAD_IN);
        while (!recent.isEmpty()
                && (keptBytes > MOST_KEPT_BYTES
                        || recent.getFirst().arrival.at().isBefore(oldest))) {
            keptBytes -= recent.removeFirst().arrival.message().heapBytes();
        }
    }

    /** Sends what is due, given how much waits in the spool that all partitions share. */
    void relay(long spooledBytes) {
        for (int partition = 0; partition < cluster.partitions(); partition++) {
            catchUp.spooled(partition, spooledBytes + spools.waitingBytes(partition));
        }
        Set<Integer> behind = catchUp.partitionsBehind();
        for (Iterator<Recent> each = recent.iterator();
                !behind.isEmpty() && each.hasNext() && unansweredBytes.get() < MOST_KEPT_BYTES; ) {
            Recent next = each.next();
            if (next.partition < 0 || isDue(next, behind)) {
                SampleChunk chunk = routing.apply(next.arrival);
                next.partition = cluster.partitionOf(chunk.getStay());
                if (isDue(next, behind)) {
                    each.remove();
                    keptBytes -= next.arrival.message().heapBytes();
                    if (!send(chunk)) {
                        return;
                    }
                }
            }
        }
    }

    /** Sends what may be an arrest, of what has just been accepted, where analysis is overloaded. */
    void relaySuspects(List<Arrival> arrivals) {
        Set<Integer> overloaded = new HashSet<>(catchUp.partitionsOverloaded());
        overloaded.removeAll(catchUp.partitionsBehind());
        if (overloaded.isEmpty()) {
            screensByBed.clear();
            return;
        }
        for (Arrival arrival : arrivals) {
            if (arrival.message() instanceof SignalMessage signal) {
                for (Arrival suspect : screensByBed
                        .computeIfAbsent(signal.bed(), bed -> new SuspectSignal())
                        .next(arrival)) {
                    if (!sendIfOn(overloaded, suspect)) {
                        return;
                    }
                }
            }
        }
    }

    /** False as {@link #send} is. */
    private boolean sendIfOn(Set<Integer> partitions, Arrival signal) {
        if (unansweredBytes.get() >= MOST_KEPT_BYTES) {
            return true;
        }
        SampleChunk chunk = routing.apply(signal);
        int partition = cluster.partitionOf(chunk.getStay());
        return !partitions.contains(partition) || spools.isAway(partition) || send(chunk);
    }

    private boolean isDue(Recent signal, Set<Integer> behind) {
        return behind.contains(signal.partition) && !spools.isAway(signal.partition);
    }

    /** False when the producer takes nothing, and would block each further send as long. */
    private boolean send(SampleChunk chunk) {
        OutboundRecord record = OutboundRecord.of(cluster, Topics.LIVE, chunk.getStay(), chunk);
        unansweredBytes.addAndGet(record.value().length);
        return !sender.send(record)
                .whenComplete((offset, failure) -> unansweredBytes.addAndGet(-record.value().length))
                .isCompletedExceptionally();
    }
}
