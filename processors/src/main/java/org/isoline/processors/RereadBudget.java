package org.isoline.processors;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/**
 * Bounds the time that a thread spends reading samples again, during which it watches none of its beds. Its other
 * partitions' transaction stays open meanwhile. If that times out they are all recovered once more, which would take
 * as long and so never end. Each thread has a budget of its own, and one slow partition cannot spend another's first try.
 */
final class RereadBudget {
    private static final Duration LATELY = Duration.ofMinutes(1);

    /** Enough for a partition that nothing holds up. */
    private static final Duration LEAST_FOR_FIRST_TRY = Duration.ofSeconds(3);

    private final Duration budget;
    private final Clock clock;
    private final ThreadLocal<List<Reading>> readings = ThreadLocal.withInitial(ArrayList::new);

    private record Reading(int partition, long toOffset, Instant began, Instant ended) {}

    /** A reading that merely outlasts one transaction is still done in full. */
    RereadBudget(Duration transactionTimeout, Clock clock) {
        budget = transactionTimeout.multipliedBy(2);
        this.clock = clock;
    }

    /** Gives {@code reading} its deadline, and returns whether it met that. False at once when no time is left. */
    boolean run(int partition, long toOffset, Predicate<Instant> reading) {
        Instant began = clock.instant();
        List<Reading> own = readings.get();
        own.removeIf(old -> old.ended().isBefore(began.minus(LATELY)));
        Instant deadline = began.plus(budget);
        for (Reading earlier : own) {
            deadline = deadline.minus(Duration.between(earlier.began(), earlier.ended()));
        }
        if (own.stream().noneMatch(earlier -> earlier.partition() == partition && earlier.toOffset() == toOffset)) {
            deadline = Collections.max(List.of(deadline, began.plus(LEAST_FOR_FIRST_TRY)));
        }
        try {
            return deadline.isAfter(began) && reading.test(deadline);
        } finally {
            own.add(new Reading(partition, toOffset, began, clock.instant()));
        }
    }
}
