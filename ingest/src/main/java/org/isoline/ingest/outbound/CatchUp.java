package org.isoline.ingest.outbound;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.isoline.schemas.avro.Heartbeat;

/** Knows on which partitions analysis is far behind the beds, after an outage or under overload. Thread-safe. */
public final class CatchUp {
    /** A smaller backlog is sent and analysed within about a second. */
    static final long LARGE_BACKLOG_BYTES = 8 << 20;

    private static final Duration USUAL_LAG = Duration.ofSeconds(2);

    /** A processor that was away for this long returns to a backlog on Kafka. */
    private static final Duration PROCESSOR_OUTAGE = Duration.ofSeconds(30);

    /** Without a heartbeat for this long there is no processor to send ahead to. */
    private static final Duration LONGEST_WITHOUT_NEWS = Duration.ofSeconds(30);

    private final Clock clock;
    private final Map<Integer, Behind> behind = new HashMap<>();
    private final Map<Integer, Instant> heardAt = new HashMap<>();
    private final Map<Integer, Instant> overloadedUntil = new HashMap<>();
    private final Set<Integer> justBack = new HashSet<>();

    /** Analysis is behind until it has passed {@code backlogAt}, or until {@code expiresAt}. */
    private record Behind(Instant backlogAt, Instant expiresAt) {}

    public CatchUp(Clock clock) {
        this.clock = clock;
    }

    /** Notes how much waits in the gateway ahead of this partition's newest samples. */
    public synchronized void spooled(int partition, long bytes) {
        if (bytes >= LARGE_BACKLOG_BYTES) {
            behind.put(partition, new Behind(clock.instant(), clock.instant().plus(LONGEST_WITHOUT_NEWS)));
        }
    }

    /** Lag alone starts nothing: a replay at full speed has plenty, and no patient waits behind it. */
    public synchronized void hear(Heartbeat beat) {
        int partition = beat.getPartition();
        Instant before = heardAt.put(partition, beat.getAt());
        boolean lags = beat.getLagMillis() > USUAL_LAG.toMillis();
        if (lags && beat.getLiveDelayMillis() > USUAL_LAG.toMillis()) {
            overloadedUntil.put(partition, clock.instant().plus(LONGEST_WITHOUT_NEWS));
        }
        // The first heartbeat after an outage always lags, so the second decides.
        if (justBack.remove(partition) && lags) {
            behind.putIfAbsent(partition, new Behind(beat.getAt(), beat.getAt()));
        }
        if (before != null && !beat.getAt().isBefore(before.plus(PROCESSOR_OUTAGE))) {
            justBack.add(partition);
        }
        behind.computeIfPresent(
                partition,
                (same, was) -> lags || beat.getAt().isBefore(was.backlogAt().plus(USUAL_LAG))
                        ? new Behind(was.backlogAt(), clock.instant().plus(LONGEST_WITHOUT_NEWS))
                        : null);
    }

    /** Those on which live beds have lately had to wait their turn. */
    public synchronized Set<Integer> partitionsOverloaded() {
        overloadedUntil.values().removeIf(clock.instant()::isAfter);
        return Set.copyOf(overloadedUntil.keySet());
    }

    public synchronized Set<Integer> partitionsBehind() {
        behind.values().removeIf(was -> was.expiresAt().isBefore(clock.instant()));
        return Set.copyOf(behind.keySet());
    }
}
