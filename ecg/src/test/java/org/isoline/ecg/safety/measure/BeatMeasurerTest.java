package org.isoline.ecg.safety.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.measurement.LeadMeasurement;
import org.junit.jupiter.api.Test;

class BeatMeasurerTest {
    private static final Sketch UP_SLOPING = Sketch.NORMAL.withSt(-140, 0);

    @Test
    void theStSegmentHasItsLevelsSlopeAndArea() {
        LeadMeasurement measured = measure(UP_SLOPING, 1000);

        assertThat(measured.j()).isCloseTo(-140, within(5f));
        assertThat(measured.j60()).isCloseTo(-80, within(1f));
        assertThat(measured.j80()).isCloseTo(-60, within(1f));
        assertThat(measured.stSlopePerSecond()).isCloseTo(1000, within(10f));
        assertThat(measured.stAreaMicrovoltSeconds()).isCloseTo(-8, within(0.1f));
    }

    @Test
    void theMonitoredPointMovesFrom80To60MillisecondsAbove120AMinute() {
        assertThat(measure(UP_SLOPING, 500).st()).isCloseTo(-60, within(1f));
        assertThat(measure(UP_SLOPING, 490).st()).isCloseTo(-80, within(1f));
    }

    @Test
    void theQrsComplexHasItsWavesAndSlopes() {
        LeadMeasurement measured = measure(Sketch.NORMAL, 1000);

        assertThat(List.of(measured.q(), measured.r(), measured.s())).containsExactly(-120f, 1200f, -300f);
        assertThat(measured.qMillis()).isCloseTo(18, within(4f));
        assertThat(measured.upslopePerSecond()).isCloseTo(1320 / 0.028f, within(100f));
        assertThat(measured.downslopePerSecond()).isCloseTo(-1500 / 0.024f, within(100f));
    }

    @Test
    void aQsComplexIsAllQ() {
        LeadMeasurement measured = measure(Sketch.NORMAL.withQrs(-900, -300), 1000);

        assertThat(List.of(measured.q(), measured.r(), measured.s())).containsExactly(-900f, 0f, 0f);
    }

    @Test
    void anUnusableLeadIsWithheld() {
        Complex off = Sketch.NORMAL.complex().withLeads(0);

        assertThat(BeatMeasurer.measure(off, Sketch.BOUNDARIES, 1000, 0).trusted())
                .isFalse();
    }

    private static LeadMeasurement measure(Sketch sketch, float rrMillis) {
        return BeatMeasurer.measure(sketch.complex(), Sketch.BOUNDARIES, rrMillis, 0);
    }
}
