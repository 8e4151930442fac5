package org.isoline.ecg.monitor;

import static java.time.Duration.ZERO;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.UnaryOperator;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Territory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ST level that comes out is the one that went in. */
class StDistortionTest {
    private static final double BEAT_SECONDS = 0.8;

    /** A tall one-sided QRS, which is what a high-pass turns into ST depression, then a level ST segment. */
    private static Tracing drawn(double rateHz, double stMicrovolts) {
        Script blank = Script.patient(1).leads("II").sampleRateHz(rateHz).sinus(ofSeconds(40));
        return Tracing.of(blank).change(0, 40, (seconds, ignored) -> {
            double t = seconds % BEAT_SECONDS;
            double plateau = Math.max(0, Math.min(1, Math.min((t - 0.25) / 0.04, (0.6 - t) / 0.1)));
            return (t < 0.2 ? 0 : Tracing.bumps(t - 0.2, BEAT_SECONDS, 0.09, 2500))
                    + (t < 0.43 ? 0 : Tracing.bumps(t - 0.43, BEAT_SECONDS, 0.17, 400))
                    + stMicrovolts * plateau;
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {50, 100, 128, 250, 360, 500, 1000, 2000})
    void aDrawnLevelIsMeasuredAtAnySampleRate(double rateHz) {
        for (float st : new float[] {-200, 0, 200}) {
            assertThat(RecordedResults.of(drawn(rateHz, st)).lastLevels("II").st())
                    .isCloseTo(st, within(10f));
        }
    }

    @Test
    void wanderOffsetAndMainsDoNotMoveIt() {
        Tracing spoilt = drawn(250, 200)
                .change(
                        0,
                        40,
                        (t, x) -> x
                                + 4000
                                + 500 * Math.sin(2 * Math.PI * 0.23 * t)
                                + 300 * Math.sin(2 * Math.PI * 50.1 * t));

        assertThat(RecordedResults.of(spoilt).lastLevels("II").st()).isCloseTo(200, within(15f));
    }

    @Test
    void derivedLimbLeadsReadAsRecordedOnesDo() {
        UnaryOperator<Script> story =
                script -> script.elevation(Territory.INFERIOR, 300, ZERO).sinus(ofSeconds(40));
        RecordedResults recorded =
                RecordedResults.of(story.apply(Script.patient(2).leads("I", "II", "III", "aVR", "aVL", "aVF")));
        RecordedResults derived =
                RecordedResults.of(story.apply(Script.patient(2).leads("I", "II")));

        for (String lead : List.of("III", "aVR", "aVL", "aVF")) {
            assertThat(derived.lastLevels(lead).st())
                    .isCloseTo(recorded.lastLevels(lead).st(), within(5f));
        }
    }
}
