package org.isoline.ecg.advice.ischemia;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.delineation.Boundaries;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.learned.Vectors;
import org.isoline.ecg.safety.measure.BeatMeasurer;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.st.Beat;
import org.junit.jupiter.api.Test;

/** The features of a beat drawn with straight lines, whose answers follow from its corners. */
class FeaturesTest {
    private static final Boundaries BOUNDARIES = new Boundaries(-60, -40, 40, 240, 320);

    /** An R wave of 1 mV, a flat ST segment to 160 ms, and a T wave that peaks 500 µV above it. */
    private static Complex drawn(float stMicrovolts) {
        float[] millis = {-400, -40, 0, 40, 160, 230, 250, 320, 600};
        float[] levels = {0, 0, 1000, stMicrovolts, stMicrovolts, 500 + stMicrovolts, 500 + stMicrovolts, 0, 0};
        float[] wave = new float[1000];
        for (int i = 0, corner = 0; i < wave.length; i++) {
            corner += i - 400 > millis[corner + 1] ? 1 : 0;
            float share = (i - 400 - millis[corner]) / (millis[corner + 1] - millis[corner]);
            wave[i] = levels[corner] + share * (levels[corner + 1] - levels[corner]);
        }
        return new Complex(1000, List.of("V4"), 400, new float[][] {wave}, 1);
    }

    private static LeadBeat beat(float stMicrovolts) {
        ReferenceBeat reference = new ReferenceBeat();
        reference.setLevels(
                0, BeatMeasurer.measure(drawn(0), BOUNDARIES, 900, 0).t());
        reference.approach(StTShape.of(drawn(0), BOUNDARIES, 0), 1);
        return new LeadBeat(new Beat(0, BeatType.N, false, true, 900, BOUNDARIES), drawn(stMicrovolts), 0, reference);
    }

    @Test
    void tsengsFeaturesComeFromItsOwnFlatStretches() {
        assertThat(FeatureSet.TSENG.of(beat(200)))
                .containsExactly(new double[] {200, 0, 700, 16, 0, 500, 0.7}, within(5.0));
        assertThat(FeatureSet.TSENG.of(beat(-200))[6]).isCloseTo(0.3, within(0.01));
    }

    @Test
    void theCumulativeAreaTurnsNearTheEndsOfTheQrsAndTheTWave() {
        double[] features = FeatureSet.ALQUDAH.of(beat(0));

        assertThat(features[0]).isCloseTo(280, within(25.0));
        assertThat(features[1]).isCloseTo(500, within(10.0));
    }

    @Test
    void theRelativeFeaturesMeasureTheChangeFromTheReference() {
        assertThat(FeatureSet.LEVEL_CHANGES.of(beat(-150))).containsExactly(new double[] {-150, -150}, within(0.1));
        assertThat(FeatureSet.RMS_DIFFERENCE.of(beat(-150))[0]).isCloseTo(150, within(0.01));
        assertThat(FeatureSet.SHAPE_CHANGE.of(beat(0))).containsOnly(0);
    }

    @Test
    void thePublishedFeaturesAsChangesAreZeroAtAPatientsOwnLevelAndSurviveARestart() {
        ReferenceBeat learnt = new ReferenceBeat();
        learnt.approach(FeatureSet.TSENG, FeatureSet.TSENG.of(beat(120)), 1);
        learnt.approach(FeatureSet.ALQUDAH, FeatureSet.ALQUDAH.of(beat(120)), 1);
        ReferenceBeat restored = new ReferenceBeat();
        restored.transfer(Fields.of(learnt::transfer));
        LeadBeat usual = new LeadBeat(beat(0).beat(), drawn(120), 0, restored);
        LeadBeat shifted = new LeadBeat(beat(0).beat(), drawn(-30), 0, restored);

        assertThat(FeatureSet.TSENG_CHANGE.of(usual)).containsOnly(0);
        assertThat(FeatureSet.ALQUDAH_CHANGE.of(usual)).containsOnly(0);
        assertThat(FeatureSet.TSENG_CHANGE.of(shifted)[0]).isCloseTo(-150, within(5.0));
    }

    @Test
    void theRulesScoreOneHalfAtTheEuropeanLimits() {
        Classifier rules = BeatClassifier.RULES.classifier();

        assertThat(rules.score(new double[] {-100, Double.NaN})).isEqualTo(0.5);
        assertThat(rules.score(new double[] {10, 200})).isEqualTo(0.5);
        assertThat(rules.score(new double[] {99, -199})).isLessThan(0.5);
    }

    @Test
    void waveletEnergiesAddUpAndPutEachFrequencyInItsScale() {
        double[] noise = new Random(1).doubles(32).toArray();
        double[] fastAndConstant =
                IntStream.range(0, 32).mapToDouble(i -> i % 2 == 0 ? 3 : 1).toArray();

        assertThat(Arrays.stream(Daubechies.energies(noise)).sum()).isCloseTo(Vectors.dot(noise, noise), within(1e-9));
        assertThat(Daubechies.energies(fastAndConstant)).containsExactly(new double[] {32, 0, 0, 0, 128}, within(1e-9));
    }
}
