package org.isoline.ecg.advice.ischemia;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.isoline.ecg.advice.ischemia.WindowRule.Span;
import org.junit.jupiter.api.Test;

class WindowRuleTest {
    /** One beat a second for ten minutes. */
    private static List<Span> spans(IntPredicate ischemicAtSecond) {
        WindowRule rule = new WindowRule();
        return IntStream.range(0, 600)
                .mapToObj(second -> rule.accept(second * 1_000_000L, ischemicAtSecond.test(second)))
                .flatMap(Optional::stream)
                .toList();
    }

    @Test
    void anEpisodeRunsFromTheFirstWindowWithThreeQuartersToTheLast() {
        assertThat(spans(second -> second >= 100 && second < 200))
                .containsExactly(new Span(95_000_000, 125_000_000, true), new Span(95_000_000, 205_000_000, false));
    }

    @Test
    void twoBeatsInThreeOrTwentySecondsAreNoEpisode() {
        assertThat(spans(second -> second % 3 != 0)).isEmpty();
        assertThat(spans(second -> second >= 100 && second < 120)).isEmpty();
    }

    @Test
    void theFirstSecondsAloneAreNoWindow() {
        assertThat(spans(second -> second < 20)).isEmpty();
    }

    @Test
    void aShortDipDoesNotSplitAnEpisode() {
        assertThat(spans(second -> second >= 100 && second < 300 && (second < 180 || second >= 205)))
                .hasSize(2);
    }
}
