package org.isoline.ecg.safety.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.isoline.ecg.delineation.Complex;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BeatAveragerTest {
    private final BeatAverager averager = new BeatAverager(new Complex(250, List.of("V4"), 75, new float[1][251], 0));

    @BeforeEach
    void learnTheUsualBeat() {
        add(10, 0);
        averager.startNext(1);
    }

    @Test
    void oneWildBeatCountsForAlmostNothing() {
        add(9, 0);
        add(1, 1000);

        assertThat(averager.average().at(0, 128)).isCloseTo(0, within(2f));
    }

    @Test
    void aChangeInEveryBeatIsFollowedAtOnce() {
        add(10, 400);

        assertThat(averager.average().at(0, 128)).isCloseTo(400, within(1f));
        assertThat(averager.noiseMicrovolts(0)).isLessThan(1);
    }

    @Test
    void beatsThatDisagreeShowAsNoise() {
        add(5, 200);
        add(5, -200);

        assertThat(averager.noiseMicrovolts(0)).isCloseTo(200 / 3f, within(5f));
    }

    private void add(int beats, double st) {
        for (int i = 0; i < beats; i++) {
            averager.add(Sketch.NORMAL.withSt(st).complex(), Sketch.BOUNDARIES.jMillis(), 1);
        }
    }
}
