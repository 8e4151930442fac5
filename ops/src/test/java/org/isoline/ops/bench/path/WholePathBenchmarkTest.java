package org.isoline.ops.bench.path;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WholePathBenchmarkTest {
    @Test
    void theSearchEndsJustBelowAnyCapacity() {
        for (int capacity = 0; capacity < 40_000; capacity += 137) {
            int held = 0;
            int failed = Integer.MAX_VALUE;
            int trials = 0;
            for (int beds = 2000; beds > 0 && trials < 100; beds = WholePathBenchmark.nextBeds(held, failed)) {
                held = beds <= capacity ? beds : held;
                failed = beds <= capacity ? failed : beds;
                trials++;
            }
            assertThat(trials).isLessThanOrEqualTo(10);
            assertThat(held).isBetween(capacity - Math.max(250, capacity / 10), capacity);
        }
    }

    @Test
    void aChunkWithoutAnAnswerCountsAsSlow() {
        AnswerTimes answers = new AnswerTimes(50, 2);
        for (int chunk = 0; chunk < 98; chunk++) {
            answers.noteStored(chunk % 50, chunk / 50, 10, 30);
        }

        assertThat(answers.delayMillis(99, 0, 5000)).isEqualTo(30);
        assertThat(answers.delayMillis(99, 1, 5000)).isEqualTo(5000);
    }
}
