package org.isoline.ecg.learned;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFileTest {
    private static double[] numbers(String text) {
        return ModelFile.create("test", "nothing").put("weights", text).numbers("weights");
    }

    @Test
    void wholeAndDecimalNumbersAreReadExactly() {
        assertThat(numbers("0 -0 7 -127 +3 0.5 -1.25E-3 12345678901234567891"))
                .containsExactly(0, -0.0, 7, -127, 3, 0.5, -1.25e-3, 12345678901234567891.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", "1 x", "1,5", "1-2", "NaN", "1e999"})
    void anythingElseIsRefusedByItsKey(String text) {
        assertThatThrownBy(() -> numbers(text))
                .isInstanceOf(BadModelException.class)
                .hasMessageContaining("\"weights\" must hold");
    }
}
