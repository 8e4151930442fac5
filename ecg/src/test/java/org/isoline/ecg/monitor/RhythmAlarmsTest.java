package org.isoline.ecg.monitor;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isoline.ecg.alarm.Condition.ASYSTOLE;
import static org.isoline.ecg.alarm.Condition.LONG_PAUSE;
import static org.isoline.ecg.alarm.Condition.PACER_NOT_CAPTURING;
import static org.isoline.ecg.alarm.Condition.PACER_NOT_PACING;
import static org.isoline.ecg.alarm.Condition.SLOW_VENTRICULAR_RHYTHM;
import static org.isoline.ecg.alarm.Condition.VENTRICULAR_RHYTHM;

import java.util.List;
import java.util.Map;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.simulation.Script;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RhythmAlarmsTest {
    private static Script patient() {
        return Script.patient(5).leads("II", "V1");
    }

    private static Script inSinus() {
        return patient().sinus(ofSeconds(30), 75);
    }

    private static Script paced() {
        return patient().paced(ofSeconds(30), 70);
    }

    private static List<Condition> paged(Bedside bed) {
        return bed.alarms.stream()
                .filter(event -> event.kind() == AlarmEvent.Kind.RAISED && event.priority() != Priority.LOW)
                .map(AlarmEvent::condition)
                .toList();
    }

    private static AlarmEvent first(Bedside bed, Condition condition) {
        return bed.events(condition).get(0);
    }

    private static Bedside with(Limit limit, double value, Script script) {
        Bedside bed = new Bedside(script);
        bed.monitor.setPatientLimits(new Limits(Map.of(limit.key(), value)));
        return bed.playToEnd();
    }

    @Test
    void aPauseIsMediumAndSaysHowLongItWas() {
        Bedside bed = Bedside.played(inSinus().asystole(ofMillis(2300)).sinus(ofSeconds(20), 75));

        assertThat(paged(bed)).containsExactly(LONG_PAUSE);
        assertThat(first(bed, LONG_PAUSE).priority()).isEqualTo(Priority.MEDIUM);
        assertThat(first(bed, LONG_PAUSE).summary()).matches("pause of 3\\.\\d s");
    }

    @Test
    void anAsystoleIsOnePageAndKeepsItsOwnRateToTheEnd() {
        Bedside bed = Bedside.played(inSinus().asystole(ofSeconds(7)).sinus(ofSeconds(30)));

        assertThat(paged(bed)).containsExactly(ASYSTOLE);
        assertThat(bed.events(ASYSTOLE))
                .hasSizeGreaterThan(1)
                .extracting(AlarmEvent::heartRate)
                .containsOnly(0f);
    }

    @ParameterizedTest
    @CsvSource({
        "5, MEDIUM, NONSUSTAINED_VENTRICULAR_TACHYCARDIA, run of 5 ventricular beats at 160",
        "9, MEDIUM, NONSUSTAINED_VENTRICULAR_TACHYCARDIA, run of 9 ventricular beats at 160",
        "20, HIGH, VENTRICULAR_TACHYCARDIA, ventricular tachycardia at 160",
        "100, HIGH, VENTRICULAR_TACHYCARDIA, sustained ventricular tachycardia at 160"
    })
    void aShortRunIsToldFromASustainedOne(int beats, Priority priority, String rhythm, String words) {
        Bedside bed = Bedside.played(inSinus().ventricularRun(beats, 160).sinus(ofSeconds(25)));

        assertThat(paged(bed)).containsExactly(VENTRICULAR_RHYTHM);
        assertThat(first(bed, VENTRICULAR_RHYTHM).priority()).isEqualTo(priority);
        assertThat(bed.last(VENTRICULAR_RHYTHM).evidence().rhythm()).isEqualTo(rhythm);
        assertThat(bed.last(VENTRICULAR_RHYTHM).evidence().text()).isEqualTo(words);
        assertThat(bed.last(VENTRICULAR_RHYTHM).heartRate()).isCloseTo(160f, within(3f));
    }

    @Test
    void aTachycardiaThatTurnsIntoFibrillationIsRenamed() {
        Bedside bed = Bedside.played(
                inSinus().ventricularTachycardia(ofSeconds(15), 170).ventricularFibrillation(ofSeconds(15)));

        assertThat(first(bed, VENTRICULAR_RHYTHM).evidence().rhythm()).isEqualTo("VENTRICULAR_TACHYCARDIA");
        assertThat(bed.last(VENTRICULAR_RHYTHM).evidence().rhythm()).isEqualTo("VENTRICULAR_FIBRILLATION");
    }

    @Test
    void aRunIsNotLostWhenTheSignalBreaksOffJustAfterIt() {
        Bedside bed = Bedside.played(inSinus().ventricularTachycardia(ofSeconds(2), 180));
        assertThat(paged(bed)).isEmpty();

        bed.cutOffFor(10);
        for (int second = 0; second < 6; second++) {
            bed.pass(1);
            bed.accept(bed.nextSecond());
        }

        assertThat(Bedside.seconds(first(bed, VENTRICULAR_RHYTHM).atMicros())).isEqualTo(32);
    }

    @Test
    void aSlowVentricularRhythmHasItsOwnAlarm() {
        Bedside bed = Bedside.played(
                inSinus().ventricularTachycardia(ofSeconds(20), 70).sinus(ofSeconds(10)));

        assertThat(paged(bed)).containsExactly(SLOW_VENTRICULAR_RHYTHM);
        assertThat(first(bed, SLOW_VENTRICULAR_RHYTHM).heartRate()).isCloseTo(70f, within(2f));
    }

    @ParameterizedTest
    @CsvSource({
        "36, HEART_RATE_LOW, MEDIUM, 5",
        "24, HEART_RATE_LOW, HIGH, 5",
        "150, HEART_RATE_HIGH, MEDIUM, 17",
        "220, HEART_RATE_HIGH, HIGH, 17"
    })
    void aRateAlarmNeedsNoMoreThanTheMonitorsBeatsAndIsHighWhenExtreme(
            double perMinute, Condition condition, Priority priority, int beats) {
        Bedside bed = Bedside.played(inSinus()
                .sinus(ofMillis(Math.round(beats * 60_000 / perMinute)), perMinute)
                .sinus(ofSeconds(8), 75));

        assertThat(paged(bed)).containsExactly(condition);
        assertThat(bed.last(condition).priority()).isEqualTo(priority);
        assertThat(Bedside.seconds(first(bed, condition).atMicros())).isLessThanOrEqualTo(40);
    }

    @Test
    void aSteadyRateJustInsideItsLimitsIsNoAlarm() {
        assertThat(paged(Bedside.played(patient().sinus(ofSeconds(60), 43)))).isEmpty();
        assertThat(paged(Bedside.played(patient().sinus(ofSeconds(30), 137)))).isEmpty();
    }

    @Test
    void aSpikeThatDoesNotCaptureIsAnAlarmAndThenAnAsystole() {
        Bedside once =
                Bedside.played(paced().pacedWithoutCapture(ofMillis(857), 70).paced(ofSeconds(15), 70));
        Bedside lasting = Bedside.played(paced().pacedWithoutCapture(ofSeconds(10), 70));

        assertThat(paged(once)).containsExactly(PACER_NOT_CAPTURING);
        assertThat(paged(lasting)).containsExactly(PACER_NOT_CAPTURING, ASYSTOLE);
    }

    @ParameterizedTest
    @CsvSource({"250, false", "250, true", "500, true", "125, false"})
    void spikesOfEitherChamberAreNoBeatsAndOnlyVentricularOnesMakeABeatPaced(double rateHz, boolean ringing) {
        Script atrial = patient().sampleRateHz(rateHz);
        Script dual = patient().sampleRateHz(rateHz);
        if (ringing) {
            atrial.ringingSpikes();
            dual.ringingSpikes();
        }
        Bedside inAtrium = Bedside.played(atrial.atrialPaced(ofSeconds(30), 80));
        Bedside inBoth = Bedside.played(dual.dualPaced(ofSeconds(30), 80).pacedWithoutCapture(ofSeconds(8), 80));

        assertThat(inAtrium.beats).hasSizeBetween(35, 40).allMatch(beat -> beat.type() == BeatType.N);
        assertThat(paged(inAtrium)).isEmpty();
        assertThat(inBoth.beats).hasSizeBetween(38, 40).allMatch(beat -> beat.type() == BeatType.Q);
        assertThat(paged(inBoth)).containsExactly(PACER_NOT_CAPTURING, ASYSTOLE);
    }

    @Test
    void aPacemakerThatFallsSilentIsAnAlarmWithNoSetting() {
        assertThat(paged(Bedside.played(paced().asystole(ofSeconds(1)).paced(ofSeconds(15), 70))))
                .containsExactly(PACER_NOT_PACING);
    }

    @Test
    void aPatientWhoseSpikesDoNotShowCanBeMarkedAsPaced() {
        Script dropped = inSinus().asystole(ofMillis(1200)).sinus(ofSeconds(15), 75);
        Script wide = patient().ventricularTachycardia(ofSeconds(30), 70);

        assertThat(paged(Bedside.played(dropped))).isEmpty();
        assertThat(paged(with(Limit.PACED, 1, dropped))).containsExactly(PACER_NOT_PACING);
        assertThat(with(Limit.PACED, 1, wide).beats).isNotEmpty().allMatch(beat -> beat.type() == BeatType.Q);
        assertThat(with(Limit.PACED, 1, inSinus()).beats).allMatch(beat -> beat.type() == BeatType.N);
    }

    @Test
    void aPacedPatientsTachycardiaIsFoundAndTheirOwnRhythmIsNoFault() {
        assertThat(paged(Bedside.played(paced().ventricularTachycardia(ofSeconds(12), 150))))
                .containsExactly(VENTRICULAR_RHYTHM);
        assertThat(paged(Bedside.played(paced().sinus(ofSeconds(20), 80).paced(ofSeconds(20), 70))))
                .isEmpty();
    }

    @Test
    void theOnsetOfPacingInTwelveLeadsPagesNobody() {
        Script script = Script.patient(6).sinus(ofSeconds(80)).ringingSpikes().dualPaced(ofSeconds(150), 75);

        assertThat(paged(Bedside.played(script))).isEmpty();
    }

    @Test
    void aLongerRunCanBeAskedFor() {
        assertThat(paged(with(
                        Limit.VENTRICULAR_RUN,
                        8,
                        inSinus().ventricularRun(7, 130).sinus(ofSeconds(10)))))
                .isEmpty();
        assertThat(paged(with(
                        Limit.VENTRICULAR_RUN,
                        3,
                        inSinus().ventricularRun(3, 130).sinus(ofSeconds(10)))))
                .containsExactly(VENTRICULAR_RHYTHM);
    }
}
