package org.isoline.ecg.safety.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.isoline.ecg.delineation.Boundaries;
import org.isoline.ecg.delineation.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DelineatorTest {
    @ParameterizedTest
    @CsvSource({"0, 300", "0, -300", "300, 700", "-100, 200"})
    void landmarksStayPutWhateverTheStLevelAndTheSignOfT(int st, int t) {
        Boundaries found =
                Delineator.delineate(Sketch.NORMAL.withSt(st).withT(t).complex(), 1000);

        assertThat(found.qrsOnsetMillis()).isCloseTo(Sketch.BOUNDARIES.qrsOnsetMillis(), within(8f));
        assertThat(found.jMillis()).isCloseTo(Sketch.BOUNDARIES.jMillis(), within(8f));
        assertThat(found.tPeakMillis()).isCloseTo(Sketch.BOUNDARIES.tPeakMillis(), within(20f));
        assertThat(found.tEndMillis()).isCloseTo(Sketch.BOUNDARIES.tEndMillis(), within(15f));
    }

    @Test
    void aFlatLineHasNoLandmarks() {
        Complex flat = new Complex(250, List.of("II"), 75, new float[1][251], 1);

        assertThat(Delineator.delineate(flat, 1000)).isEqualTo(Boundaries.NONE);
    }

    @Test
    void theHeldJPointIgnoresOneStrayAverageAndFollowsALastingChange() {
        Boundaries wide = new Boundaries(-58, -44, 100, 300, 400);
        HeldBoundaries held = new HeldBoundaries();
        IntStream.range(0, 5).forEach(i -> held.follow(Sketch.BOUNDARIES, false));

        held.follow(wide, false);
        assertThat(held.current().jMillis()).isCloseTo(48, within(1f));
        IntStream.range(0, 20).forEach(i -> held.follow(wide, true));
        assertThat(held.current().jMillis()).as("while ST deviates").isCloseTo(48, within(1f));
        IntStream.range(0, 6).forEach(i -> held.follow(wide, false));
        assertThat(held.current().jMillis()).isEqualTo(100);
    }
}
