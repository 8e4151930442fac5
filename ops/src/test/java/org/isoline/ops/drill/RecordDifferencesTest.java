package org.isoline.ops.drill;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class RecordDifferencesTest {
    @Test
    void namesWhatIsLostAndWhatComesTwice() {
        RecordDifferences tally = RecordDifferences.of(List.of("a", "b", "c"), List.of("c", "a", "a"));

        assertThat(tally.lost()).containsExactly("b");
        assertThat(tally.extra()).containsExactly("a");
        assertThat(tally.agrees()).isFalse();
    }

    @Test
    void agreesInAnyOrderButNotOnNothing() {
        assertThat(RecordDifferences.of(List.of("a", "b"), List.of("b", "a")).agrees())
                .isTrue();
        assertThat(RecordDifferences.of(List.of(), List.of()).agrees()).isFalse();
    }
}
