package org.isoline.ecg.safety.rhythm;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.monitor.RecordedResults;
import org.isoline.ecg.monitor.Tracing;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.simulation.Script;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RhythmClassifierTest {
    private static Script halfAMinuteOfSinus() {
        return Script.patient(9).leads("II", "V1").sinus(ofSeconds(30), 72);
    }

    private static double firstVentricular(RecordedResults found) {
        return Arrays.stream(Rhythm.values())
                .filter(Rhythm::ventricular)
                .mapToDouble(found::first)
                .min()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(doubles = {110, 150, 200, 250, 300})
    void aVentricularTachycardiaIsReportedSoonAndForAsLongAsItLasts(double perMinute) {
        RecordedResults found = RecordedResults.of(halfAMinuteOfSinus()
                .ventricularTachycardia(ofSeconds(150), perMinute)
                .sinus(ofSeconds(15)));

        assertThat(firstVentricular(found)).isBetween(31.0, 38.0);
        assertThat(found.statuses().subList(38, 178))
                .allMatch(status -> status.rhythm().ventricular());
        assertThat(found.statusAt(190).rhythm()).isEqualTo(Rhythm.BEATING);
    }

    @ParameterizedTest
    @CsvSource({"4, 160, false", "4, 105, false", "5, 160, true", "5, 105, true", "5, 220, true", "12, 90, false"})
    void aRunNeedsFiveBeatsAtOverAHundred(int beats, double perMinute, boolean reported) {
        RecordedResults found = RecordedResults.of(
                halfAMinuteOfSinus().ventricularRun(beats, perMinute).sinus(ofSeconds(15)));

        assertThat(found.emergencies()).isEqualTo(reported ? List.of(Rhythm.VENTRICULAR_TACHYCARDIA) : List.of());
    }

    @ParameterizedTest
    @ValueSource(doubles = {145, 180, 220})
    void aPatientWhoArrivesInTachycardiaIsNotTakenForNormal(double perMinute) {
        RecordedResults found = RecordedResults.of(Script.patient(9)
                .leads("II", "V1")
                .ventricularTachycardia(ofSeconds(40), perMinute)
                .sinus(ofSeconds(40)));

        assertThat(firstVentricular(found)).isLessThanOrEqualTo(10);
        assertThat(found.statusAt(38).rhythm().ventricular()).isTrue();
        assertThat(found.beatsBetween(60, 78)).isNotEmpty().allMatch(TypedBeat::dominant);
    }

    @ParameterizedTest
    @CsvSource({
        "130, VENTRICULAR_TACHYCARDIA",
        "170, VENTRICULAR_TACHYCARDIA",
        "210, VENTRICULAR_TACHYCARDIA",
        "290, VENTRICULAR_FLUTTER"
    })
    void aRegularRhythmIsNamedByItsRateAndNeverFibrillation(double perMinute, Rhythm name) {
        RecordedResults drawn = RecordedResults.of(
                Script.patient(3).sinus(ofSeconds(20)).ventricularTachycardia(ofSeconds(25), perMinute));
        RecordedResults sinusoid =
                RecordedResults.of(Tracing.of(halfAMinuteOfSinus().asystole(ofSeconds(15)))
                        .change(30, 45, (t, x) -> x + 900 * Math.sin(2 * Math.PI * perMinute / 60 * t)));

        for (RecordedResults found : List.of(drawn, sinusoid)) {
            assertThat(found.statusAt(43).rhythm()).isEqualTo(name);
            assertThat(found.statusAt(43).heartRate()).isCloseTo((float) perMinute, within(5f));
            assertThat(found.emergencies()).doesNotContain(Rhythm.VENTRICULAR_FIBRILLATION, Rhythm.ASYSTOLE);
        }
    }

    @ParameterizedTest
    @CsvSource({"50, 0.1, 2000", "72, 0.14, 1600", "72, 0.2, 1200", "100, 0.12, -1500"})
    void aNarrowTWaveTallerThanRIsNoBeat(double perMinute, double tSeconds, double tMicrovolts) {
        double cycle = 60 / perMinute;
        RecordedResults found = RecordedResults.of(Tracing.of(
                        Script.patient(9).leads("II").asystole(ofSeconds(30)))
                .change(
                        1,
                        30,
                        (t, x) -> x
                                + Tracing.bumps(t, cycle, 0.06, 1000)
                                + Tracing.bumps(
                                        t - 0.3 * Math.sqrt(cycle) + tSeconds / 2, cycle, tSeconds, tMicrovolts)));

        assertThat(found.statusAt(10).heartRate()).isCloseTo((float) perMinute, within(1f));
        assertThat(found.beatsBetween(2, 29)).allMatch(TypedBeat::dominant);
    }

    @Test
    void aVeryFastRhythmOfAPatientsOwnWideShapeIsTakenForVentricular() {
        RecordedResults found = RecordedResults.of(Script.patient(9)
                .leads("II")
                .ventricularTachycardia(ofSeconds(40), 70)
                .ventricularTachycardia(ofSeconds(12), 190));

        assertThat(firstVentricular(found)).isBetween(41.0, 50.0);
    }

    @Test
    void aSuddenNarrowTachycardiaIsNotVentricular() {
        assertThat(RecordedResults.of(halfAMinuteOfSinus().sinus(ofSeconds(30), 190))
                        .emergencies())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 30})
    void fibrillationIsReportedWithOrWithoutBeatsBeforeIt(int sinusSeconds) {
        RecordedResults found = RecordedResults.of(
                Script.patient(9).leads("II").sinus(ofSeconds(sinusSeconds)).ventricularFibrillation(ofSeconds(30)));

        assertThat(firstVentricular(found)).isLessThanOrEqualTo(sinusSeconds + 8);
        assertThat(found.statusAt(sinusSeconds + 28).rhythm()).isEqualTo(Rhythm.VENTRICULAR_FIBRILLATION);
        assertThat(found.emergencies()).doesNotContain(Rhythm.ASYSTOLE);
    }

    @Test
    void beatsThatMarchThroughATremorAreNotFibrillation() {
        Tracing tremor = Tracing.of(halfAMinuteOfSinus().sinus(ofSeconds(30), 72))
                .change(30, 60, (t, x) -> x + 400 * Math.sin(2 * Math.PI * 5 * t));

        assertThat(RecordedResults.of(tremor).emergencies()).isEmpty();
    }

    @Test
    void pWavesAloneAreAsystoleForAsLongAsTheyLast() {
        RecordedResults found =
                RecordedResults.of(Tracing.of(halfAMinuteOfSinus().asystole(ofSeconds(90)))
                        .change(31, 120, (t, x) -> x + Tracing.bumps(t, 0.8, 0.1, 250)));

        assertThat(found.statuses().subList(37, 119)).allMatch(status -> status.rhythm() == Rhythm.ASYSTOLE);
    }

    @Test
    void muscleNoiseDoesNotHideAnAsystole() {
        RecordedResults found =
                RecordedResults.of(halfAMinuteOfSinus().noise(80).asystole(ofSeconds(60)));

        assertThat(found.statuses().subList(37, 89)).allMatch(status -> status.rhythm() == Rhythm.ASYSTOLE);
    }

    @ParameterizedTest
    @CsvSource({"3.5, false", "4.5, true"})
    void aPauseCountsFromFourSeconds(double pauseSeconds, boolean reported) {
        Tracing paused = Tracing.of(Script.patient(9).leads("II").asystole(ofSeconds(40)))
                .change(
                        0,
                        40,
                        (t, x) -> t < 20.5 || t > 20 + pauseSeconds
                                ? x + Tracing.bumps(t < 20.5 ? t : t - pauseSeconds, 1, 0.08, 1000)
                                : x);

        assertThat(RecordedResults.of(paused).emergencies()).isEqualTo(reported ? List.of(Rhythm.ASYSTOLE) : List.of());
    }

    @Test
    void anEscapeRhythmAfterFibrillationIsNotAsystole() {
        RecordedResults found = RecordedResults.of(
                halfAMinuteOfSinus().ventricularFibrillation(ofSeconds(40)).ventricularTachycardia(ofSeconds(40), 30));

        assertThat(found.emergencies()).doesNotContain(Rhythm.ASYSTOLE);
        assertThat(found.beatsBetween(76, 106)).hasSizeBetween(14, 16);
    }

    @Test
    void aBlockedAmplifierDelaysTheAsystoleAlarmButCannotPreventIt() {
        DoubleBinaryOperator blocked = (t, x) -> 4000 * Math.min(1, (t - 30) / 0.2) * Math.exp((30 - t) / 3);
        Tracing brief = Tracing.of(halfAMinuteOfSinus().sinus(ofSeconds(20), 72))
                .change(30, 34.5, blocked)
                .change(34.5, 50, (t, x) -> x + blocked.applyAsDouble(t, x));
        Tracing lasting = Tracing.of(halfAMinuteOfSinus().asystole(ofSeconds(20)))
                .change(30, 50, (t, x) -> 3000 * Math.sin(2 * (t - 30)));

        assertThat(RecordedResults.of(brief).emergencies()).isEmpty();
        assertThat(RecordedResults.of(lasting).first(Rhythm.ASYSTOLE)).isLessThanOrEqualTo(40);
    }

    @Test
    void aStepInRateShowsWithinTenSeconds() {
        assertThat(RecordedResults.of(halfAMinuteOfSinus().sinus(ofSeconds(20), 35))
                        .statusAt(40)
                        .heartRate())
                .isLessThan(40);
        assertThat(RecordedResults.of(halfAMinuteOfSinus().sinus(ofSeconds(20), 150))
                        .statusAt(40)
                        .heartRate())
                .isGreaterThan(140);
    }
}
