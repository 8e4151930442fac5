package org.isoline.station.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.isoline.schemas.avro.Heartbeat;
import org.isoline.station.StationSettings;
import org.junit.jupiter.api.Test;

class ProcessorHealthTest {
    private static final Instant NOW = Instant.parse("2026-01-05T07:00:00Z");

    private final ProcessorHealth watch = new ProcessorHealth(StationSettings.DEFAULT.staleAfter());

    @Test
    void oneSilentPartitionShowsAfterFourSecondsWhateverTheProcessorsClockSays() {
        watch.onHeartbeat(new Heartbeat(0, Instant.EPOCH, 0L, 1), NOW);
        watch.onHeartbeat(new Heartbeat(1, Instant.EPOCH, 0L, 1), NOW.plusSeconds(3));

        assertThat(watch.trouble(2, NOW.plusMillis(3999))).isEmpty();
        assertThat(watch.trouble(2, NOW.plusSeconds(4))).get().asString().contains("Some beds are not being analysed");
        assertThat(watch.trouble(2, NOW.plusSeconds(7))).get().asString().contains("No bed is being analysed");
    }
}
