package org.isoline.ecg.safety.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.isoline.ecg.monitor.Tracing;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConditionerTest {
    private static final int SECONDS = 12;

    private static Conditioner conditioned(double rateHz, DoubleUnaryOperator microvolts) {
        short[] counts = new short[(int) (SECONDS * rateHz)];
        for (int i = 0; i < counts.length; i++) {
            double value = microvolts.applyAsDouble(i / rateHz);
            counts[i] = Double.isNaN(value) ? SampleBlock.MISSING : (short) Math.round(value);
        }
        Conditioner conditioner = new Conditioner(new SignalLayout(rateHz, List.of("II"), List.of(1.0)), 0);
        conditioner.restartAt(0);
        conditioner.accept(new SampleBlock(0, new short[][] {counts}), () -> {});
        return conditioner;
    }

    private static double largestError(Conditioner conditioner, double from, double to, DoubleUnaryOperator wanted) {
        SignalHistory history = conditioner.history();
        return IntStream.range(history.samplesIn(from), history.samplesIn(to))
                .mapToDouble(i -> Math.abs(history.at(0, i) - wanted.applyAsDouble(i / history.rateHz())))
                .max()
                .orElseThrow();
    }

    private static DoubleUnaryOperator sine(double hertz) {
        return t -> 1000 * Math.sin(2 * Math.PI * hertz * t + 1);
    }

    private static boolean has(Conditioner conditioner, FrameFault fault, double from, double to) {
        SignalHistory history = conditioner.history();
        return conditioner.log().leadsWith(fault, history.samplesIn(from), history.samplesIn(to)) != 0;
    }

    @ParameterizedTest
    @ValueSource(doubles = {50, 100, 128, 250, 360, 500, 1000, 2000})
    void slowWavesPassWithoutLossOrDelay(double rateHz) {
        for (double hertz : new double[] {0.05, 0.67, 10}) {
            assertThat(largestError(conditioned(rateHz, sine(hertz)), 6, 11, sine(hertz)))
                    .isLessThan(20);
        }
    }

    @Test
    void theBandEndsAtFortyHertz() {
        assertThat(largestError(conditioned(500, sine(40)), 6, 11, t -> 0)).isCloseTo(707, within(60.0));
        assertThat(largestError(conditioned(500, sine(90)), 6, 11, t -> 0)).isLessThan(20);
    }

    /** The impulse test of IEC 60601-2-25 allows 100 µV. */
    @ParameterizedTest
    @ValueSource(doubles = {250, 500, 1000})
    void aPulseOfThreeMillivoltsLeavesNoOffsetBehind(double rateHz) {
        Conditioner conditioner = conditioned(rateHz, t -> t >= 8.03 && t < 8.13 ? 3000 : 0);

        assertThat(largestError(conditioner, 8.17, 9, t -> 0)).isLessThan(10);
    }

    @ParameterizedTest
    @CsvSource({"250, 50", "250, 60", "360, 59.8", "500, 50.3", "128, 50", "1000, 60"})
    void mainsThatBeginsLaterIsRemovedWithNoSetting(double rateHz, double mainsHz) {
        Conditioner conditioner =
                conditioned(rateHz, t -> t < 4 ? 0 : sine(mainsHz).applyAsDouble(t));

        assertThat(largestError(conditioner, 9, 11, t -> 0)).isLessThan(20);
    }

    @ParameterizedTest
    @ValueSource(doubles = {250, 500, 2000})
    void aPacingSpikeIsRemovedAndLogged(double rateHz) {
        Conditioner conditioner = conditioned(rateHz, t -> t >= 8 && t < 8.002 ? 5000 : 0);
        SignalHistory history = conditioner.history();

        assertThat(largestError(conditioner, 7, 9, t -> 0)).isZero();
        assertThat(conditioner.log().hasSpike(history.samplesIn(7.99), history.samplesIn(8.01)))
                .isTrue();
        assertThat(has(conditioner, FrameFault.JUMP, 7, 9)).isFalse();
    }

    /** A sharp filter rings on both sides of the spike; an analogue one only after it. */
    private static double ringing(double seconds, double hertz, boolean bothSides) {
        double angle = 2 * Math.PI * hertz * seconds;
        if (Math.abs(seconds) > 0.15 || (seconds < 0 && !bothSides)) {
            return 0;
        }
        return bothSides
                ? 1500 * Math.exp(-Math.abs(seconds) / 0.05) * (angle == 0 ? 1 : Math.sin(angle) / angle)
                : 1500 * Math.exp(-seconds / 0.025) * Math.sin(angle);
    }

    @ParameterizedTest
    @CsvSource({
        "250, 62.5, true",
        "360, 62.5, true",
        "500, 62.5, true",
        "1000, 62.5, true",
        "200, 62.5, true",
        "250, 45, false",
        "250, 62, false",
        "500, 50, false",
        "500, 80, false"
    })
    void aRingingSpikeIsRemovedAndLogged(double rateHz, double hertz, boolean bothSides) {
        Conditioner conditioner = conditioned(rateHz, t -> ringing(t - 8.05, hertz, bothSides));
        SignalHistory history = conditioner.history();

        assertThat(conditioner.log().hasSpike(history.samplesIn(8.03), history.samplesIn(8.08)))
                .isTrue();
        assertThat(largestError(conditioner, 7, 9, t -> 0))
                .as("what is left is under the size of a P wave")
                .isLessThan(100);
    }

    @Test
    void aSpikeBlurredByTapeIsLoggedAndANarrowRWaveIsNot() {
        assertThat(conditioned(360, t -> Tracing.bumps(t, 1, 0.024, 1000) - Tracing.bumps(t + 0.96, 1, 0.14, 1500))
                        .log()
                        .hasSpike(0, 4000))
                .isTrue();
        assertThat(conditioned(360, t -> Tracing.bumps(t, 1, 0.024, 1000)).log().hasSpike(0, 4000))
                .as("with no wide QRS after it")
                .isFalse();
        assertThat(conditioned(360, t -> Tracing.bumps(t, 1, 0.05, 2000)).log().hasSpike(0, 4000))
                .isFalse();
    }

    @Test
    void aBriefDropoutIsBridgedAndALongerOneIsAFault() {
        Conditioner conditioner = conditioned(250, t -> (t > 6 && t < 6.02) || (t > 9 && t < 9.5) ? Double.NaN : 700);

        assertThat(largestError(conditioner, 5, 11, t -> 700)).isZero();
        assertThat(has(conditioner, FrameFault.ABSENT, 5, 8)).isFalse();
        assertThat(has(conditioner, FrameFault.ABSENT, 9.1, 9.3)).isTrue();
    }

    @Test
    void aCutPeakIsClippingAndARoundOneIsNot() {
        DoubleUnaryOperator beats = t -> Tracing.bumps(t + 0.95, 1, 0.09, 2000);

        assertThat(has(conditioned(250, beats), FrameFault.CLIPPED, 5, 11)).isFalse();
        assertThat(has(conditioned(250, t -> Math.min(1200, beats.applyAsDouble(t))), FrameFault.CLIPPED, 5, 11))
                .isTrue();
    }
}
