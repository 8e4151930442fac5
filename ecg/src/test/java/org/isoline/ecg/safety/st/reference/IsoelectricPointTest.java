package org.isoline.ecg.safety.st.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.measurement.LeadMeasurement;
import org.isoline.ecg.safety.measure.BeatMeasurer;
import org.isoline.ecg.safety.measure.Sketch;
import org.junit.jupiter.api.Test;

class IsoelectricPointTest {
    @Test
    void onAFlatPqSegmentItLiesJustBeforeTheOnset() {
        assertThat(zeroOf(Sketch.NORMAL.complex())).isEqualTo(-61);
    }

    @Test
    void itMovesOffASlurThatTheOnsetHasMissed() {
        Complex slurred = Sketch.NORMAL.complex();
        for (int millis = -68; millis <= -44; millis += 4) {
            slurred.microvolts()[0][(int) slurred.indexAt(millis)] = 6 * (millis + 68);
        }

        assertThat(zeroOf(slurred)).isBetween(-82f, -76f);
    }

    private static float zeroOf(Complex beat) {
        List<LeadMeasurement> leads = List.of(BeatMeasurer.measure(beat, Sketch.BOUNDARIES, 1000, 0));
        return IsoelectricPoint.of(
                new AveragedBeat(0, 10, AveragedBeat.Origin.CONDUCTED, 1000, beat, Sketch.BOUNDARIES, leads));
    }
}
