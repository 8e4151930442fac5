package org.isoline.ecg.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class StateCodecTest {
    private static final class Stage {
        long count;
        String name = "";
        DayOfWeek day = DayOfWeek.MONDAY;
        List<String> leads = List.of();
        final float[] ring = new float[5000];

        void transfer(StateCodec codec) {
            count = codec.transfer(count);
            name = codec.transfer(name);
            codec.transfer(ring);
            leads = codec.transferList(leads, () -> "", codec::transfer);
            if (codec.version() >= 2) {
                day = codec.transfer(day);
            }
        }
    }

    private final Stage original = new Stage();
    private final Stage restored = new Stage();

    StateCodecTest() {
        original.count = Long.MIN_VALUE;
        original.name = "Süd";
        original.day = DayOfWeek.FRIDAY;
        original.leads = List.of("I", "V4");
        original.ring[4999] = -1.5f;
    }

    @Test
    void whatIsSavedComesBackExactly() {
        StateCodec.restore(2, StateCodec.save(2, original::transfer), restored::transfer);
        assertThat(restored).usingRecursiveComparison().isEqualTo(original);
    }

    @Test
    void anOlderFormatLeavesNewerFieldsAtTheirDefaults() {
        StateCodec.restore(2, StateCodec.save(1, original::transfer), restored::transfer);
        assertThat(restored.name).isEqualTo("Süd");
        assertThat(restored.day).isEqualTo(DayOfWeek.MONDAY);
    }

    @Test
    void aNewerFormatAndAWrongLengthAreRefused() {
        byte[] saved = StateCodec.save(2, original::transfer);
        assertThatThrownBy(() -> StateCodec.restore(1, saved, restored::transfer))
                .hasMessageContaining("has format 2");
        assertThatThrownBy(() -> StateCodec.restore(2, Arrays.copyOf(saved, 100), restored::transfer))
                .hasMessageContaining("cut short");
        assertThatThrownBy(() -> StateCodec.restore(2, Arrays.copyOf(saved, saved.length + 1), restored::transfer))
                .hasMessageContaining("too many");
    }
}
