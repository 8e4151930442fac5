package org.isoline.processors;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.isoline.testkit.SettableClock;
import org.junit.jupiter.api.Test;

class RereadBudgetTest {
    private final SettableClock clock = new SettableClock(Instant.EPOCH);
    private final RereadBudget budget = new RereadBudget(Duration.ofSeconds(10), clock);

    @Test
    void aRecoveryThatOutlastsItsTransactionIsCutShortWhenRepeated() {
        assertThat(List.of(reread(0, 6), reread(0, 6))).containsOnly(true);
        assertThat(List.of(reread(0, 6), reread(0, 6), reread(0, 6))).containsExactly(true, false, false);
        assertThat(clock.instant()).isEqualTo(Instant.EPOCH.plusSeconds(20));
    }

    @Test
    void aPartitionThatCannotBeReadLeavesTheNextItsFirstTry() {
        assertThat(List.of(reread(0, 90), reread(1, 2), reread(1, 2))).containsExactly(false, true, false);
    }

    @Test
    void aQuietMinuteRestoresTheBudget() {
        assertThat(reread(0, 90)).isFalse();
        clock.pass(Duration.ofSeconds(61));
        assertThat(reread(0, 19)).isTrue();
    }

    @Test
    void oneThreadDoesNotSpendAnothers() {
        assertThat(CompletableFuture.supplyAsync(() -> reread(0, 90), task -> new Thread(task).start())
                        .join())
                .isFalse();
        assertThat(reread(0, 19)).isTrue();
    }

    private boolean reread(int partition, int seconds) {
        return budget.run(partition, 500, deadline -> {
            Duration left = Duration.between(clock.instant(), deadline);
            boolean inTime = left.toSeconds() >= seconds;
            clock.pass(inTime ? Duration.ofSeconds(seconds) : left);
            return inTime;
        });
    }
}
