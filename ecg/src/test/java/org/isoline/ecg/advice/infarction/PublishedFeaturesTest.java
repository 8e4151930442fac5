package org.isoline.ecg.advice.infarction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.isoline.ecg.delineation.Boundaries;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.safety.st.morphology.StandardBeat;
import org.isoline.ecg.signal.StandardLead;
import org.junit.jupiter.api.Test;

class PublishedFeaturesTest {
    private static final List<String> TWELVE =
            StandardBeat.LEADS.stream().map(StandardLead::label).toList();

    /** Each named lead is constant from the QRS onset on. The QRS lasts 100 ms, and the T wave ends at 400 ms. */
    private static StandardBeat beat(List<String> leads, Map<String, Integer> microvolts) {
        return beat(leads, microvolts, -1).orElseThrow();
    }

    private static Optional<StandardBeat> beat(List<String> leads, Map<String, Integer> microvolts, int usableLeads) {
        float[][] waves = new float[leads.size()][1000];
        microvolts.forEach((lead, level) -> Arrays.fill(waves[leads.indexOf(lead)], 300, 1000, level));
        return StandardBeat.twelveLeads(new AveragedBeat(
                0,
                10,
                AveragedBeat.Origin.CONDUCTED,
                1000,
                new Complex(1000, leads, 300, waves, usableLeads),
                new Boundaries(-20, 0, 100, 300, 400),
                List.of()));
    }

    @Test
    void mahmoudinejadsIntegralsAreThoseOfLeadTwo() {
        assertThat(IntegralFeatures.of(beat(TWELVE, Map.of("I", 30, "II", -100, "V2", 70))))
                .containsExactly(new double[] {-40, -10, -24, 30, -100, 70, 1}, within(0.1));
    }

    @Test
    void theStVectorComesFromKorsRegression() {
        Vectorcardiogram vectors = new Vectorcardiogram(beat(TWELVE, Map.of("II", 100, "V1", 100)));

        assertThat(vectors.fromFrankLeads()).isFalse();
        assertThat(vectors.stMicrovolts()).isCloseTo(Math.sqrt(20 * 20 + 99 * 99 + 66 * 66), within(1e-3));
    }

    @Test
    void frankLeadsAreUsedWhereTheyWereRecorded() {
        List<String> fifteen =
                Stream.concat(TWELVE.stream(), Stream.of("vx", "vy", "vz")).toList();

        Vectorcardiogram vectors = new Vectorcardiogram(beat(fifteen, Map.of("II", 900, "vx", 30, "vz", -40)));

        assertThat(vectors.fromFrankLeads()).isTrue();
        assertThat(vectors.stMicrovolts()).isCloseTo(50, within(1e-3));
    }

    @Test
    void upToTwoLostLeadsAreEstimatedFromTheOthers() {
        Map<String, Integer> levels = Map.of("II", 100, "III", 70, "V2", 200, "V4", 400);
        int withoutIAndV3 = ~(1 | 1 << TWELVE.indexOf("V3"));

        StandardBeat beat = beat(TWELVE, levels, withoutIAndV3).orElseThrow();

        assertThat(beat.estimated()).containsExactly("I", "V3");
        assertThat(beat.at(StandardLead.I, 50)).isEqualTo(30);
        assertThat(beat.at(StandardLead.V3, 50)).isEqualTo(300);
        assertThat(beat(TWELVE, levels, withoutIAndV3 & ~2)).isEmpty();
    }
}
