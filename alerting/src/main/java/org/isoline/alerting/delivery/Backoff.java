package org.isoline.alerting.delivery;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** The one retry policy: half a second, doubling to 5 s while a page is fresh, and a minute once it is not. */
final class Backoff {
    private static final Duration FIRST = Duration.ofMillis(500);
    private static final Duration LONGEST_WHILE_FRESH = Duration.ofSeconds(5);
    private static final Duration FRESH_FOR = Duration.ofMinutes(6);
    private static final Duration LONGEST = Duration.ofMinutes(1);

    private Backoff() {}

    /** Waits count from an attempt's start, so that a receiver that hangs does not stretch them. */
    static Instant nextAttempt(int attempts, Instant firstBegan, Instant lastBegan, Instant now, Duration retryAfter) {
        Duration longest = now.isBefore(firstBegan.plus(FRESH_FOR)) ? LONGEST_WHILE_FRESH : LONGEST;
        long millis = Math.min(FIRST.toMillis() << Math.min(attempts - 1, 16), longest.toMillis());
        // Spread, so that pages which failed together do not return together.
        Instant due = lastBegan.plusMillis(ThreadLocalRandom.current().nextLong(millis * 3 / 4, millis + 1));
        return Collections.max(List.of(due, now.plus(retryAfter)));
    }
}
