package org.isoline.processors;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Ends a recovery that would otherwise loop. While a thread reads one partition's samples again, its other partitions'
 * transaction stays open. If that times out they are all closed and recovered once more, which takes as long. So a
 * second reading of the same samples is left out once reading has lately taken a whole timeout. Thread-safe.
 */
final class RereadLimit {
    private static final Duration LATELY = Duration.ofMinutes(2);

    private final Duration transactionTimeout;
    private final Clock clock;
    private final Queue<Reading> readings = new ConcurrentLinkedQueue<>();

    private record Reading(int partition, long toOffset, Instant began, Instant ended) {}

    RereadLimit(Duration transactionTimeout, Clock clock) {
        this.transactionTimeout = transactionTimeout;
        this.clock = clock;
    }

    /** Returns false when it has left the reading out. */
    boolean run(int partition, long toOffset, Runnable reading) {
        Instant began = clock.instant();
        readings.removeIf(old -> old.ended().isBefore(began.minus(LATELY)));
        Duration spent = readings.stream()
                .map(one -> Duration.between(one.began(), one.ended()))
                .reduce(Duration.ZERO, Duration::plus);
        if (spent.compareTo(transactionTimeout) >= 0
                && readings.stream().anyMatch(one -> one.partition() == partition && one.toOffset() == toOffset)) {
            return false;
        }
        try {
            reading.run();
            return true;
        } finally {
            readings.add(new Reading(partition, toOffset, began, clock.instant()));
        }
    }
}
