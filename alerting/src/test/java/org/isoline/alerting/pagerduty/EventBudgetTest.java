package org.isoline.alerting.pagerduty;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EventBudgetTest {
    @Test
    void aFloodOfLesserEventsLeavesRoomForHighAlarmsAndNoMinuteHoldsOver120() {
        EventBudget budget = new EventBudget();
        Instant start = Instant.EPOCH;

        assertThat(IntStream.range(0, 200)
                        .filter(i -> budget.spend(1, false, start).isEmpty()))
                .hasSize(90);
        assertThat(IntStream.range(0, 200)
                        .filter(i ->
                                budget.spend(1, true, start.plusSeconds(20)).isEmpty()))
                .hasSize(30);

        assertThat(budget.spend(2, true, start.plusSeconds(45))).contains(ofSeconds(15));
        assertThat(budget.spend(2, false, start.plusSeconds(60))).isEmpty();
    }
}
