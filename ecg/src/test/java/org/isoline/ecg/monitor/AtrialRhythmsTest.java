package org.isoline.ecg.monitor;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isoline.ecg.alarm.Condition.ATRIAL_FIBRILLATION;
import static org.isoline.ecg.alarm.Condition.BIGEMINY;
import static org.isoline.ecg.alarm.Condition.FREQUENT_VENTRICULAR_BEATS;
import static org.isoline.ecg.alarm.Condition.HEART_RATE_HIGH;
import static org.isoline.ecg.alarm.Condition.LONG_QT;
import static org.isoline.ecg.alarm.Condition.SUPRAVENTRICULAR_TACHYCARDIA;
import static org.isoline.ecg.monitor.Bedside.seconds;

import java.util.List;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.rhythm.RhythmEpisode;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.TrueBeat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AtrialRhythmsTest {
    private static Script patient(long seed) {
        return Script.patient(seed).leads("II", "V1");
    }

    /** Ends the stay's signal, and gives its rhythms as {@code analyze} would. */
    private static List<RhythmEpisode> rhythmsOf(Bedside bed) {
        bed.monitor.finish(bed);
        return bed.rhythms.stream()
                .filter(episode -> episode.endMicros() != null && episode.endMicros() - episode.startMicros() > 0)
                .toList();
    }

    private static List<RhythmEpisode> named(List<RhythmEpisode> rhythms, String name) {
        return rhythms.stream().filter(each -> each.rhythm().equals(name)).toList();
    }

    @ParameterizedTest
    @CsvSource({"1, 70", "2, 100", "3, 125"})
    void aNewFibrillationPagesOnceAndIsTracedBackToItsStartAndEnd(long seed, double perMinute) {
        Bedside bed = Bedside.played(patient(seed)
                .sinus(ofMinutes(1))
                .atrialFibrillation(ofMinutes(2), perMinute)
                .sinus(ofMinutes(2)));

        AlarmEvent raised = bed.events(ATRIAL_FIBRILLATION).get(0);
        assertThat(bed.raised()).containsOnlyOnce(ATRIAL_FIBRILLATION);
        assertThat(raised.priority()).isEqualTo(Priority.MEDIUM);
        assertThat(seconds(raised.atMicros())).isBetween(80.0, 105.0);
        assertThat(bed.last(ATRIAL_FIBRILLATION).kind()).isEqualTo(AlarmEvent.Kind.CLEARED);
        List<RhythmEpisode> rhythms = rhythmsOf(bed);
        assertThat(named(rhythms, "AF")).singleElement().satisfies(episode -> {
            assertThat(seconds(episode.startMicros())).isCloseTo(60, within(10.0));
            assertThat(seconds(episode.endMicros())).isCloseTo(180, within(10.0));
        });
        assertThat(rhythms.get(rhythms.size() - 1).fibrillationBurdenPercent()).isCloseTo(40f, within(5f));
        for (int i = 1; i < rhythms.size(); i++) {
            assertThat(rhythms.get(i).startMicros())
                    .isEqualTo(rhythms.get(i - 1).endMicros());
        }
    }

    @Test
    void aSecondEpisodeThatDayIsLowEvenAfterARestart() {
        Bedside bed = new Bedside(patient(4)
                .atrialFibrillation(ofSeconds(80), 100)
                .sinus(ofMinutes(3))
                .atrialFibrillation(ofSeconds(80), 100));

        bed.playUntil(240).saveAndRestore();
        bed.playToEnd();

        assertThat(bed.events(ATRIAL_FIBRILLATION))
                .filteredOn(event -> event.kind() == AlarmEvent.Kind.RAISED)
                .extracting(AlarmEvent::priority)
                .containsExactly(Priority.MEDIUM, Priority.LOW);
    }

    @Test
    void leadsThatComeOffNeitherEndAFibrillationNorCountInItsBurden() {
        Bedside bed = Bedside.played(patient(5)
                .atrialFibrillation(ofMinutes(1), 90)
                .leadOff()
                .atrialFibrillation(ofMinutes(2), 90)
                .leadsOn()
                .atrialFibrillation(ofMinutes(1), 90));

        assertThat(bed.story(ATRIAL_FIBRILLATION)).containsExactly(AlarmEvent.Kind.RAISED);
        List<RhythmEpisode> episodes = named(rhythmsOf(bed), "AF");
        assertThat(episodes).hasSize(2);
        assertThat(seconds(episodes.get(0).endMicros())).isCloseTo(60, within(5.0));
        assertThat(seconds(episodes.get(1).startMicros())).isCloseTo(180, within(5.0));
        assertThat(episodes.get(1).fibrillationBurdenPercent()).isEqualTo(100f);
    }

    @Test
    void fifteenSecondsOfFibrillationRaiseNothing() {
        Bedside bed = Bedside.played(patient(6)
                .sinus(ofMinutes(1))
                .atrialFibrillation(ofSeconds(15), 110)
                .sinus(ofMinutes(1)));

        assertThat(bed.raised()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 7})
    void prematureAtrialBeatsAreTypedAndAreNoFibrillation(int everyNth) {
        Script script = patient(everyNth)
                .sinus(ofSeconds(30))
                .supraventricularEctopics(ofMinutes(2), everyNth)
                .sinus(ofSeconds(10));
        long planted = script.beats().stream()
                .filter(beat -> beat.origin() == TrueBeat.Origin.SUPRAVENTRICULAR)
                .count();

        Bedside bed = Bedside.played(script);

        assertThat(bed.beats.stream().filter(beat -> beat.type() == BeatType.S).count())
                .isCloseTo(planted, within(1L));
        assertThat(bed.raised()).isEmpty();
        assertThat(named(rhythmsOf(bed), "AF")).isEmpty();
    }

    @Test
    void anAbruptTachycardiaIsNamedAndStillPagesForItsRate() {
        Bedside bed = Bedside.played(patient(7)
                .sinus(ofMinutes(1))
                .supraventricularTachycardia(ofSeconds(40), 170)
                .sinus(ofSeconds(30)));

        assertThat(bed.raised()).containsExactlyInAnyOrder(SUPRAVENTRICULAR_TACHYCARDIA, HEART_RATE_HIGH);
        assertThat(bed.beats)
                .filteredOn(beat -> seconds(beat.atMicros()) > 63 && seconds(beat.atMicros()) < 99)
                .isNotEmpty()
                .allMatch(beat -> beat.type() == BeatType.S);
        assertThat(named(rhythmsOf(bed), "SVT")).singleElement().satisfies(episode -> {
            assertThat(seconds(episode.startMicros())).isCloseTo(60, within(1.0));
            assertThat(seconds(episode.endMicros())).isCloseTo(100, within(1.0));
        });
    }

    @Test
    void aRateThatClimbsIsNoSupraventricularTachycardia() {
        Script script = patient(8).sinus(ofSeconds(20));
        for (int perMinute = 85; perMinute <= 160; perMinute += 5) {
            script.sinus(ofSeconds(4), perMinute);
        }

        Bedside bed = Bedside.played(script.sinus(ofSeconds(30), 160));

        assertThat(bed.raised()).containsExactly(HEART_RATE_HIGH);
        assertThat(bed.beats).noneMatch(beat -> beat.type() == BeatType.S);
    }

    @ParameterizedTest
    @CsvSource({"2, BIGEMINY", "4, FREQUENT_VENTRICULAR_BEATS", "12,"})
    void ventricularEctopyRaisesOnlyItsOwnLowAlarm(int everyNth, String expected) {
        Bedside bed = Bedside.played(patient(9)
                .sinus(ofSeconds(20))
                .ventricularEctopics(ofMinutes(2), everyNth)
                .sinus(ofMinutes(4)));

        assertThat(bed.raised().stream().map(Enum::name))
                .containsExactlyElementsOf(expected == null ? List.of() : List.of(expected));
        assertThat(bed.alarms).allMatch(event -> event.priority() == Priority.LOW);
        assertThat(bed.alarms.stream().filter(event -> event.kind() == AlarmEvent.Kind.CLEARED))
                .hasSameSizeAs(bed.raised());
    }

    @Test
    void theBeatsOfATachycardiaAreNotAlsoFrequentVentricularBeats() {
        Bedside bed = Bedside.played(patient(10)
                .sinus(ofSeconds(30))
                .ventricularTachycardia(ofSeconds(12), 170)
                .sinus(ofSeconds(90)));

        assertThat(bed.raised()).isNotEmpty().doesNotContain(FREQUENT_VENTRICULAR_BEATS, BIGEMINY);
    }

    @ParameterizedTest
    @CsvSource({"140, true", "50, false"})
    void aQtcAlarmsOnlyPastItsLimit(int longerMillis, boolean alarms) {
        Bedside bed = Bedside.played(
                patient(11).qtProlongation(ofMillis(longerMillis)).sinus(ofMinutes(4), 60));

        assertThat(bed.raised()).containsExactlyElementsOf(alarms ? List.of(LONG_QT) : List.of());
    }
}
