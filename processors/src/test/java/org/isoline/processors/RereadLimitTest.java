package org.isoline.processors;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.isoline.testkit.SettableClock;
import org.junit.jupiter.api.Test;

class RereadLimitTest {
    private final SettableClock clock = new SettableClock(Instant.EPOCH);
    private final RereadLimit limit = new RereadLimit(Duration.ofSeconds(10), clock);

    @Test
    void aRecoveryThatOutlastedItsTransactionIsNotTriedAgain() {
        assertThat(List.of(reread(0, 500, 6), reread(1, 700, 6), reread(2, 900, 6)))
                .containsOnly(true);

        assertThat(List.of(reread(0, 500, 6), reread(1, 700, 6))).containsOnly(false);
        assertThat(reread(0, 501, 6)).as("a partition that has committed since").isTrue();
    }

    @Test
    void aQuickRecoveryIsRepeatedInFull() {
        assertThat(List.of(reread(0, 500, 2), reread(0, 500, 2), reread(0, 500, 2)))
                .containsOnly(true);
    }

    private boolean reread(int partition, long toOffset, int seconds) {
        return limit.run(partition, toOffset, () -> clock.pass(Duration.ofSeconds(seconds)));
    }
}
