package org.isoline.alerting.escalation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.isoline.alerting.Exchange;
import org.junit.jupiter.api.Test;

class AnalysisAlarmTest {
    private static final String YAML = "receivers: {desk: {type: webhook, url: 'http://127.0.0.1:1'}}";

    @Test
    void bedsThatNoProcessorWatchesArePagedOnceAcrossARestartAndClearedAfterwards() {
        Exchange exchange = new Exchange(YAML);
        assertThat(exchange.findsUnwatched(12).pages())
                .as("the processors may be starting too")
                .isEmpty();

        assertThat(exchange.waits(30).findsUnwatched(12).pages())
                .extracting(page -> page.getAlarm().getSummary())
                .containsExactly("Monitoring: analysis has stopped, and 12 beds are not watched");
        assertThat(exchange.restart(YAML).waits(60).findsUnwatched(12).pages()).isEmpty();
        assertThat(exchange.findsUnwatched(0).told()).containsExactly("desk END cleared");
        assertThat(exchange.remembered).isEmpty();
    }

    @Test
    void analysisThatIsFarBehindIsPagedAtOnceAndAgainIfItStops() {
        Exchange exchange = new Exchange(YAML);
        AnalysisState behind = new AnalysisState(0, 500, Duration.ofSeconds(18));

        assertThat(exchange.finds(behind).pages())
                .extracting(page -> page.getAlarm().getSummary())
                .containsExactly("Monitoring: analysis is 18 s behind, and 500 beds are watched late");
        assertThat(exchange.waits(60).finds(behind).pages()).isEmpty();
        assertThat(exchange.findsUnwatched(500).told()).containsExactly("desk END cleared", "desk SOUND raised");
        assertThat(exchange.waits(1).finds(behind).told())
                .as("it is catching up")
                .containsExactly("desk END cleared", "desk SOUND raised");
        assertThat(exchange.findsUnwatched(0).told()).containsExactly("desk END cleared");
    }
}
