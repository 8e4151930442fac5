package org.isoline.ecg.advice.aihad;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AnomalyDetectorTest {
    private final Random random = new Random(1);

    private AihadSegment segment(String lead, double stMicrovolts) {
        double[] features = {
            0,
            0,
            0,
            stMicrovolts + 15 * random.nextGaussian(),
            0.3 * random.nextGaussian(),
            40 + 5 * random.nextGaussian(),
            300 + 30 * random.nextGaussian()
        };
        return new AihadSegment(FeatureSubset.ECG_ONLY, Map.of(lead, features), new double[NerveSource.BANDS]);
    }

    private AnomalyDetector learnt() {
        AnomalyDetector watch = new AnomalyDetector();
        for (int i = 0; i < AnomalyDetector.QUIET_SEGMENTS; i++) {
            assertThat(watch.accept(segment("V4", 300), false, 0.05)).isEmpty();
            assertThat(watch.accept(segment("V4", 0), true, 0.05)).isEmpty();
        }
        return watch;
    }

    private double flaggedShare(double stMicrovolts, double falseAlarmRate) {
        int flagged = 0;
        for (int patient = 0; patient < 40; patient++) {
            AnomalyDetector watch = learnt();
            for (int i = 0; i < 50; i++) {
                flagged += watch.accept(segment("V4", stMicrovolts), true, falseAlarmRate)
                                .orElseThrow()
                                .anomalous()
                        ? 1
                        : 0;
            }
        }
        return flagged / 2000.0;
    }

    @Test
    void falseAlarmsStayWithinTheChosenRate() {
        assertThat(flaggedShare(0, 0.05)).isLessThan(0.06);
        assertThat(flaggedShare(0, 0.3)).isBetween(0.15, 0.33);
    }

    @Test
    void anEpisodeIsNotLearntAsUsual() {
        assertThat(flaggedShare(300, 0.05)).isEqualTo(1);
    }

    @Test
    void otherLeadsAreLearntAnew() {
        assertThat(learnt().accept(segment("II", 300), true, 0.05)).isEmpty();
    }
}
