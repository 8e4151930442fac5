package org.isoline.alerting.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackoffTest {
    private static final Instant START = Instant.EPOCH;

    @ParameterizedTest
    @ValueSource(ints = {0, 8})
    void attemptsAreAtMostTenSecondsApartForFiveMinutesAndThenRarer(int secondsEachTakes) {
        Instant began = START;
        for (int attempt = 1; attempt < 200; attempt++) {
            Instant next =
                    Backoff.nextAttempt(attempt, START, began, began.plusSeconds(secondsEachTakes), Duration.ZERO);
            long gapMillis = Duration.between(began, next).toMillis();
            if (began.isBefore(START.plusSeconds(300))) {
                assertThat(gapMillis).isBetween(300L, 10_000L);
            } else if (began.isAfter(START.plusSeconds(400))) {
                assertThat(gapMillis).isBetween(45_000L, 60_000L);
            }
            began = next;
        }
    }

    @Test
    void retryAfterCountsFromTheAnswer() {
        assertThat(Backoff.nextAttempt(1, START, START, START.plusSeconds(2), Duration.ofSeconds(30)))
                .isEqualTo(START.plusSeconds(32));
    }
}
