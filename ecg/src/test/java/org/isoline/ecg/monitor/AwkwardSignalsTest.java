package org.isoline.ecg.monitor;

import static java.time.Duration.ZERO;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.isoline.ecg.quality.LeadState;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Territory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Signals of the kinds that are known to mislead ECG software. */
class AwkwardSignalsTest {
    private static Script twoLeads() {
        return Script.patient(3).leads("II", "V5");
    }

    @Test
    void aMinuteOfConstantVoltageIsALeadOffAndThenWorkBegins() {
        RecordedResults found = RecordedResults.of(
                Tracing.of(twoLeads().sinus(ofSeconds(90), 72)).change(0, 60, (t, x) -> -1500));

        assertThat(found.beatsBetween(0, 59.8)).isEmpty();
        assertThat(found.statusAt(10).leadsThatAre(LeadState.OFF)).containsExactly("II", "V5");
        assertThat(found.emergencies()).isEmpty();
        assertThat(found.statusAt(80).leadsThatAre(LeadState.GOOD)).containsExactly("II", "V5");
        assertThat(found.statusAt(80).heartRate()).isCloseTo(72, within(3f));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 10})
    void silenceAfterBeatsIsAsystole(double noiseMicrovolts) {
        Random random = new Random(1);
        RecordedResults found = RecordedResults.of(Tracing.of(twoLeads().sinus(ofSeconds(45)))
                .change(30, 45, (t, x) -> noiseMicrovolts * random.nextGaussian()));

        assertThat(found.first(Rhythm.ASYSTOLE)).isBetween(33.0, 37.0);
        assertThat(found.statusAt(44).rhythm()).isEqualTo(Rhythm.ASYSTOLE);
        assertThat(found.statusAt(44).leadsThatAre(LeadState.OFF)).isEmpty();
    }

    @Test
    void missingSamplesAreNeitherAsystoleNorAnEpisode() {
        RecordedResults found = RecordedResults.of(twoLeads()
                .sinus(ofSeconds(70), 72)
                .leadOff()
                .sinus(ofSeconds(20), 72)
                .leadsOn()
                .sinus(ofSeconds(60), 72));

        assertThat(found.statusAt(80).leadsThatAre(LeadState.OFF)).containsExactly("II", "V5");
        assertThat(found.statusAt(80).heartRate()).isNull();
        assertThat(found.emergencies()).isEmpty();
        assertThat(found.beatsBetween(91, 101)).hasSizeBetween(11, 13);
        assertThat(found.episodes()).isEmpty();
    }

    @Test
    void leadsAtARailAreOffAndNotAsystole() {
        RecordedResults found =
                RecordedResults.of(Tracing.of(twoLeads().sinus(ofSeconds(45))).change(20, 45, (t, x) -> 5000));

        assertThat(found.statusAt(30).leadsThatAre(LeadState.OFF)).containsExactly("II", "V5");
        assertThat(found.emergencies()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {70, 120})
    void clippingIsPoorSignalAndNeverAVentricularRhythm(double perMinute) {
        RecordedResults found = RecordedResults.of(Tracing.of(twoLeads().sinus(ofSeconds(60), perMinute))
                .change(20, 60, (t, x) -> Math.max(-2000, Math.min(8 * x, 2000))));

        assertThat(found.statusAt(50).leadsThatAre(LeadState.POOR)).containsExactly("II", "V5");
        assertThat(found.emergencies()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {70, 120})
    void wrappingIsPoorSignalAndNeverAVentricularRhythm(double perMinute) {
        RecordedResults found = RecordedResults.of(Tracing.of(twoLeads().sinus(ofSeconds(60), perMinute))
                .change(20, 60, (t, x) -> Math.IEEEremainder(x + 2300, 5120)));

        assertThat(found.statusAt(50).leadsThatAre(LeadState.POOR)).containsExactly("II", "V5");
        assertThat(found.emergencies()).isEmpty();
    }

    @Test
    void oneLeadComingOffLeavesTheOtherAtWork() {
        RecordedResults found = RecordedResults.of(
                twoLeads().sinus(ofSeconds(30), 72).leadOff("II").sinus(ofSeconds(50), 72));

        assertThat(found.statusAt(40).leadsThatAre(LeadState.OFF)).containsExactly("II");
        assertThat(found.statusAt(70).heartRate()).isCloseTo(72, within(3f));
        assertThat(found.lastLevels("II").st()).isNaN();
        assertThat(found.lastLevels("V5").st()).isNotNaN();
    }

    @Test
    void aLeadThatGoesFlatWhileAnotherBeatsIsOff() {
        RecordedResults found =
                RecordedResults.of(Tracing.of(twoLeads().sinus(ofSeconds(40))).change("V5", 20, 40, (t, x) -> 0));

        assertThat(found.statusAt(30).leadsThatAre(LeadState.OFF)).containsExactly("V5");
        assertThat(found.emergencies()).isEmpty();
    }

    @Test
    void aNoisyLeadDropsOutAndComesBack() {
        Random random = new Random(2);
        Script script = twoLeads().sinus(ofSeconds(60));
        RecordedResults found =
                RecordedResults.of(Tracing.of(script).change("II", 20, 40, (t, x) -> x + 600 * random.nextGaussian()));

        assertThat(found.statusAt(30).leadsThatAre(LeadState.POOR)).containsExactly("II");
        assertThat(found.beatsBetween(23, 38)).isNotEmpty().allMatch(beat -> !beat.usable(0) && beat.usable(1));
        script.beats().stream().filter(beat -> beat.jSeconds() < 59).forEach(found::beatAt);
        assertThat(found.statusAt(55).leadsThatAre(LeadState.POOR)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"II, 1.2", "V5, 1.2", "V2, 1.2", "V5, 1.6"})
    void tWavesTallerThanRAreNotCounted(String lead, double timesQrs) {
        RecordedResults found = RecordedResults.of(
                Script.patient(5).leads(lead).tallT(timesQrs, ZERO).sinus(ofSeconds(40), 80));

        assertThat(found.statusAt(12).heartRate()).isCloseTo(80, within(3f));
        assertThat(found.statusAt(38).heartRate()).isCloseTo(80, within(3f));
    }

    @Test
    void anInvertedTHasANegativeAmplitude() {
        RecordedResults found = RecordedResults.of(
                Script.patient(3).tInversion(Territory.ANTERIOR, 300, ZERO).sinus(ofSeconds(40)));

        assertThat(found.lastLevels("V3").t()).isCloseTo(-300, within(50f));
    }

    @ParameterizedTest
    @ValueSource(doubles = {125, 250, 360, 500, 1000})
    void pacingSpikesWithoutCaptureAreAsystole(double rateHz) {
        RecordedResults found = RecordedResults.of(
                twoLeads().sampleRateHz(rateHz).paced(ofSeconds(20), 70).pacedWithoutCapture(ofSeconds(20), 70));

        assertThat(found.first(Rhythm.ASYSTOLE)).isBetween(23.0, 27.0);
        assertThat(found.statusAt(39).heartRate()).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {50, 60})
    void mainsChangesNeitherBeatsNorLevels(double hertz) {
        RecordedResults clean = RecordedResults.of(twoLeads().sinus(ofSeconds(40)));
        RecordedResults humming =
                RecordedResults.of(twoLeads().mains(hertz, 1000).sinus(ofSeconds(40)));

        assertThat(humming.beats()).hasSameSizeAs(clean.beats());
        assertThat(humming.statusAt(30).leadsThatAre(LeadState.GOOD)).hasSize(2);
        assertThat(humming.lastLevels("II").st())
                .isCloseTo(clean.lastLevels("II").st(), within(5f));
    }

    @Test
    void aRateOfZeroIsRefusedWithTheReason() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new SignalLayout(0, List.of("II"), List.of(1.0)))
                .withMessageContaining("sample rate");
    }
}
