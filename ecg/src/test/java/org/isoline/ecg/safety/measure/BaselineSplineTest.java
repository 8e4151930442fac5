package org.isoline.ecg.safety.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.safety.filter.SignalHistory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaselineSplineTest {
    private static final int RR_SAMPLES = 200;

    private final SignalHistory history = new SignalHistory(List.of("V4"), 250, 0);
    private final BaselineSpline spline = new BaselineSpline(history);

    @ParameterizedTest
    @CsvSource({"300, 0, 0.1, 1", "-300, 1000, 0.05, 3", "300, 500, 0.15, 6", "0, 200, 0.25, 12"})
    void wanderGoesAndTheStLevelStays(int st, int wander, double wanderHz, float tolerance) {
        for (int beat = 0; beat < 40; beat++) {
            append(Sketch.NORMAL.withSt(st), wander, wanderHz);
            if (beat >= 2) {
                Complex corrected = spline.correct(typed(beat - 1), Sketch.BOUNDARIES.isoelectricMillis(), true);
                if (beat >= 4) {
                    assertThat(corrected.at(0, 128)).isCloseTo(st, within(tolerance));
                }
            }
        }
    }

    @Test
    void onlyABeatOfTheSameShapeLendsItsKnot() {
        append(Sketch.NORMAL, 200, 0.25);
        append(Sketch.NORMAL, 200, 0.25);
        append(Sketch.NORMAL.withQrs(-1500, -900), 200, 0.25);

        assertThat(spline.nextIsAlike(typed(0))).isTrue();
        assertThat(spline.nextIsAlike(typed(1))).isFalse();
    }

    private void append(Sketch sketch, int wander, double wanderHz) {
        float[] samples = new float[RR_SAMPLES];
        for (int i = 0; i < samples.length; i++) {
            double seconds = (history.end() + i) / history.rateHz();
            samples[i] = Math.round(sketch.at(4.0 * (i - 75)) + wander * Math.sin(2 * Math.PI * wanderHz * seconds));
        }
        history.append(new float[][] {samples}, samples.length);
    }

    private TypedBeat typed(int beat) {
        long index = 75 + (long) beat * RR_SAMPLES;
        return new TypedBeat(
                index, 0, history.microsAt((double) index), BeatType.N, false, true, 0, 1, RR_SAMPLES, RR_SAMPLES, 90);
    }
}
