package org.isoline.alerting.watchdog;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.isoline.schemas.avro.Heartbeat;
import org.junit.jupiter.api.Test;

class AnalysisProgressTest {
    @Test
    void aPartitionIsLateFromThreeSecondsOverTheLimitUntilItHasCaughtUp() {
        assertThat(lateness(false, 1, 15, 16, 17, 18, 19, 14, 6, 5, 14)).isEqualTo("....LLL..");
        assertThat(lateness(true, 20, 15, 16, 17, 18, 19, 14, 6, 5, 14)).isEqualTo("....LLL..");
    }

    @Test
    void whatARestartLeavesAndIsSoonWorkedOffIsNotLate() {
        assertThat(lateness(false, 1, 0, 40, 30, 20, 10, 0)).isEqualTo("......");
    }

    @Test
    void aReplayWithNoLiveBedBehindItIsNotLate() {
        assertThat(lateness(false, 0, 20, 21, 22, 23, 24)).isEqualTo(".....");
    }

    private static String lateness(boolean inSenders, int liveBeds, int... secondsBehind) {
        StringBuilder late = new StringBuilder();
        AnalysisProgress.Progress progress = null;
        for (int second = 0; second < secondsBehind.length; second++) {
            long millis = 1000L * secondsBehind[second];
            progress = AnalysisProgress.Progress.after(
                    progress,
                    new Heartbeat(
                            0,
                            Instant.ofEpochSecond(second),
                            inSenders ? 0 : millis,
                            20,
                            inSenders ? millis : 0,
                            liveBeds));
            late.append(progress.late() ? 'L' : '.');
        }
        return late.toString();
    }
}
