package org.isoline.platform.job;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ConcurrencyLimitTest {
    private final ConcurrencyLimit limit = new ConcurrencyLimit();

    @Test
    void workGoesAheadWhenEveryTurnIsStuck() {
        int depth = Runtime.getRuntime().availableProcessors() + 1;

        assertThat(nest(depth)).isEqualTo(depth);
    }

    private int nest(int depth) {
        return depth == 0 ? 0 : limit.run(() -> 1 + nest(depth - 1));
    }
}
