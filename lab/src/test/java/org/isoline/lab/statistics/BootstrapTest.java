package org.isoline.lab.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BootstrapTest {
    private static final List<Integer> ITEMS = IntStream.range(0, 400).boxed().toList();

    private static double upperShare(List<Integer> items) {
        return items.stream().mapToInt(item -> item / 200).average().orElseThrow();
    }

    @Test
    void independentItemsGiveTheBinomialInterval() {
        Estimate share = Bootstrap.of(ITEMS, item -> item, BootstrapTest::upperShare);

        assertThat(share.value()).isEqualTo(0.5);
        assertThat(share.high() - share.low()).isCloseTo(2 * 1.96 * 0.025, within(0.01));
    }

    @Test
    void aPatientsItemsAreDrawnTogether() {
        Estimate share = Bootstrap.of(ITEMS, item -> item / 25, BootstrapTest::upperShare);

        assertThat(share.high() - share.low()).isCloseTo(2 * 1.96 * 0.125, within(0.07));
    }

    @Test
    void twoPatientsGiveNoInterval() {
        assertThat(Bootstrap.of(ITEMS, item -> item / 200, BootstrapTest::upperShare)
                        .format(1))
                .isEqualTo("0.5");
    }
}
