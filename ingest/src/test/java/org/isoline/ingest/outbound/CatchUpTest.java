package org.isoline.ingest.outbound;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.isoline.ingest.intake.RecordingIntake;
import org.isoline.schemas.avro.Heartbeat;
import org.isoline.testkit.SettableClock;
import org.junit.jupiter.api.Test;

class CatchUpTest {
    private final SettableClock clock = new SettableClock(RecordingIntake.START);
    private final CatchUp catchUp = new CatchUp(clock);

    @Test
    void aLargeBacklogLastsUntilAnalysisHasWorkedItOffThoughTheSpoolIsEmptySooner() {
        catchUp.spooled(0, CatchUp.LARGE_BACKLOG_BYTES);
        catchUp.spooled(1, CatchUp.LARGE_BACKLOG_BYTES - 1);
        beat(1, 0);
        for (int second = 0; second < 100; second++) {
            beat(1, 50);
        }
        assertThat(catchUp.partitionsBehind()).containsExactly(0);

        beat(1, 0);
        assertThat(catchUp.partitionsBehind()).isEmpty();
    }

    @Test
    void lagCountsOnlyWhenItOutlastsAProcessorsReturn() {
        beat(1, 100);
        beat(1, 100);
        beat(600, 600);
        beat(1, 0);
        assertThat(catchUp.partitionsBehind()).isEmpty();

        beat(600, 600);
        beat(1, 550);
        assertThat(catchUp.partitionsBehind()).containsExactly(0);
    }

    @Test
    void nothingIsSentAheadForLongToAProcessorThatIsAway() {
        catchUp.spooled(0, CatchUp.LARGE_BACKLOG_BYTES);
        clock.pass(Duration.ofSeconds(31));

        assertThat(catchUp.partitionsBehind()).isEmpty();
    }

    private void beat(int afterSeconds, int lagSeconds) {
        clock.pass(Duration.ofSeconds(afterSeconds));
        catchUp.hear(new Heartbeat(0, clock.instant(), 1000L * lagSeconds, 1));
    }
}
