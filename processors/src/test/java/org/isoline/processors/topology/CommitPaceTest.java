package org.isoline.processors.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class CommitPaceTest {
    private static final long START = 1_000_000;

    private final CommitPace pace = new CommitPace();

    @Test
    void resultsAreCommittedEvery400MillisecondsWhileAnalysisKeepsUp() {
        assertThat(commitsOfASecond(10, false)).containsExactly(0L, 400L, 800L);
    }

    @Test
    void resultsAreLeftToTheIntervalWhileAnalysisIsBehind() {
        assertThat(commitsOfASecond(5000, false)).isEmpty();
        assertThat(pace.isDue(START + 2100)).isTrue();
    }

    @Test
    void anAlarmIsCommittedAtOnceHoweverFarBehindAnalysisIs() {
        commitsOfASecond(5000, false);
        pace.hurry();

        assertThat(pace.isDue(START + 1000)).isTrue();
    }

    @Test
    void aFloodOfAlarmsSharesItsCommits() {
        assertThat(commitsOfASecond(5000, true)).hasSize(5);
    }

    @Test
    void nothingIsCommittedWithoutAResult() {
        assertThat(pace.isDue(START)).isFalse();
    }

    private List<Long> commitsOfASecond(long waitedMillis, boolean alarms) {
        return LongStream.range(0, 1000)
                .filter(millis -> {
                    pace.analysed(START + millis - waitedMillis, false, START + millis);
                    pace.published();
                    if (alarms) {
                        pace.hurry();
                    }
                    return pace.isDue(START + millis);
                })
                .boxed()
                .toList();
    }
}
