package org.isoline.processors;

import static org.assertj.core.api.Assertions.assertThat;

import org.isoline.processors.stay.SampleLog.Reach;
import org.junit.jupiter.api.Test;

class WatermarkTrackerTest {
    private final WatermarkTracker marks = new WatermarkTracker();

    @Test
    void aReaderHasComeAsFarAsTheNewestEndThatItHasPassed() {
        marks.add(1000, 10, 0);
        marks.add(2000, 20, 0);

        assertThat(marks.reach(9)).isEmpty();
        assertThat(marks.reach(19)).map(Reach::millis).contains(1000L);
        assertThat(marks.reach(20)).map(Reach::millis).contains(2000L);
    }

    @Test
    void offsetsThatHoldNoRecordDoNotHoldAReaderBack() {
        marks.add(1000, 11, 11);

        assertThat(marks.reach(10)).map(Reach::millis).contains(1000L);
    }

    @Test
    void recordsCountAsUncommittedOnlyWhileTheyWaitAndNoneIsPassed() {
        marks.add(1000, 10, 10);
        marks.add(2000, 10, 10);
        marks.add(3000, 20, 10);
        marks.add(4000, 30, 10);
        assertThat(marks.uncommittedMillis()).isEqualTo(2000);

        marks.add(5000, 40, 11);
        assertThat(marks.uncommittedMillis()).isZero();
    }

    @Test
    void sendersGetFiveSecondsAfterAnOutage() {
        for (int second = 0; second <= 5; second++) {
            marks.add(second * 1000L, 0, 0);
        }
        assertThat(marks.reach(0)).contains(new Reach(5000, true));

        marks.add(60_000, 0, 0);
        assertThat(marks.reach(0)).contains(new Reach(60_000, false));
    }
}
