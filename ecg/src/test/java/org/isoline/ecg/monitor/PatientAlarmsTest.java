package org.isoline.ecg.monitor;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.isoline.ecg.alarm.AlarmEvent.Kind.ACKNOWLEDGED;
import static org.isoline.ecg.alarm.AlarmEvent.Kind.CLEARED;
import static org.isoline.ecg.alarm.AlarmEvent.Kind.ESCALATED;
import static org.isoline.ecg.alarm.AlarmEvent.Kind.RAISED;
import static org.isoline.ecg.alarm.AlarmEvent.Kind.RESUMED;
import static org.isoline.ecg.alarm.AlarmEvent.Kind.UPDATED;
import static org.isoline.ecg.alarm.Condition.ASYSTOLE;
import static org.isoline.ecg.alarm.Condition.HEART_RATE_HIGH;
import static org.isoline.ecg.alarm.Condition.POOR_SIGNAL;
import static org.isoline.ecg.alarm.Condition.STEMI_PATTERN;
import static org.isoline.ecg.alarm.Condition.ST_DEPRESSION;
import static org.isoline.ecg.alarm.Condition.ST_ELEVATION;
import static org.isoline.ecg.alarm.Condition.T_WAVE_CHANGE;
import static org.isoline.ecg.alarm.Condition.VENTRICULAR_RHYTHM;
import static org.isoline.ecg.monitor.Bedside.seconds;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.AlarmState;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Territory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PatientAlarmsTest {
    private static final Duration RAMP = ofSeconds(10);

    private static Script settled() {
        return Script.patient(7).sinus(ofSeconds(60));
    }

    @Test
    void aHealthyPatientWithEctopicBeatsWhoTurnsOverRaisesNothing() {
        Script script = settled()
                .leads("III", "V4")
                .ventricularEctopics(ofSeconds(60), 8)
                .sinus(ofSeconds(30))
                .postureChange(150)
                .sinus(ofSeconds(120));

        assertThat(Bedside.played(script).alarms).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, 130", "2, 130", "3, 150", "4, -130", "5, -150"})
    void aTurnOnTwelveLeadsRaisesNothingAndHidesNoStemi(long seed, int microvolts) {
        Script script = Script.patient(seed)
                .sinus(ofSeconds(63))
                .postureChange(microvolts)
                .sinus(ofSeconds(97));
        Bedside bed =
                new Bedside(script.elevation(Territory.INFERIOR, 400, RAMP).sinus(ofSeconds(80)));

        assertThat(bed.playUntil(160).alarms).isEmpty();
        assertThat(bed.playToEnd().raised()).contains(STEMI_PATTERN);
    }

    @Test
    void aPatientWhoArrivesWithAStemiAndTurnsAtOnceIsStillPaged() {
        Script script = Script.patient(7)
                .elevation(Territory.INFERIOR, 400, Duration.ZERO)
                .sinus(ofSeconds(35));

        assertThat(Bedside.played(script.postureChange(50).sinus(ofSeconds(45))).raised())
                .containsExactly(STEMI_PATTERN);
    }

    @Test
    void aStemiIsOneAlarmAtATimeAndOneAcknowledgementAnswersIt() {
        Bedside bed =
                new Bedside(settled().elevation(Territory.INFERIOR, 400, RAMP).sinus(ofSeconds(120)));

        bed.playUntil(115).acknowledge(ST_ELEVATION);
        bed.playToEnd();

        assertThat(bed.last(ST_ELEVATION).state()).isEqualTo(AlarmState.CLEARED);
        assertThat(bed.events(STEMI_PATTERN)).extracting(AlarmEvent::state).containsOnly(AlarmState.ACKNOWLEDGED);
    }

    @Test
    void aShortAsystoleStaysLatchedUntilSomeoneAcknowledgesIt() {
        Bedside bed = Bedside.played(settled().asystole(ofSeconds(6)).sinus(ofSeconds(120)));

        assertThat(bed.raised()).containsExactly(ASYSTOLE);
        assertThat(seconds(bed.alarms.get(0).atMicros())).isBetween(63.0, 70.0);
        assertThat(bed.last(ASYSTOLE).state()).isEqualTo(AlarmState.LATCHED);

        bed.acknowledge(ASYSTOLE);
        assertThat(bed.story(ASYSTOLE)).containsExactly(RAISED, UPDATED, ACKNOWLEDGED, CLEARED);
    }

    @Test
    void aLatchedAlarmSoundsAgainForALaterEpisode() {
        Script script = settled().asystole(ofSeconds(6)).sinus(ofSeconds(120)).asystole(ofSeconds(10));
        Bedside bed = Bedside.played(script);

        assertThat(bed.story(ASYSTOLE)).containsExactly(RAISED, UPDATED, UPDATED, ESCALATED);
        assertThat(bed.last(ASYSTOLE).state()).isEqualTo(AlarmState.ACTIVE);
        assertThat(bed.last(ASYSTOLE).summary()).endsWith("again");
    }

    @Test
    void pacingSpikesWithoutBeatsAreAsystole() {
        assertThat(Bedside.played(settled().pacedWithoutCapture(ofSeconds(10), 70))
                        .raised())
                .containsExactly(ASYSTOLE);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void leadsThatGoFlatAfterBeatsAreAsystoleWithinTenSeconds(int noiseCounts) {
        Bedside bed = Bedside.played(settled().microvoltsPerUnit(5).leads("II", "V5"));
        Random random = new Random(1);
        for (int second = 0; second < 10; second++) {
            SampleBlock block = bed.nextSecond();
            for (short[] lead : block.counts()) {
                for (int i = 0; i < lead.length; i++) {
                    lead[i] = (short) Math.round(noiseCounts * random.nextGaussian());
                }
            }
            bed.accept(block);
        }

        assertThat(bed.raised()).containsExactly(ASYSTOLE);
    }

    @Test
    void ventricularTachycardiaIsOneAlarmAndNotAlsoAHighRate() {
        Bedside bed = Bedside.played(
                settled().ventricularTachycardia(ofSeconds(30), 180).sinus(ofSeconds(60)));

        assertThat(bed.raised()).containsExactly(VENTRICULAR_RHYTHM);
        assertThat(bed.last(VENTRICULAR_RHYTHM).state()).isEqualTo(AlarmState.LATCHED);
    }

    @ParameterizedTest
    @CsvSource({"160, HEART_RATE_HIGH", "32, HEART_RATE_LOW"})
    void aStepPastARateLimitAlarmsWithinTenSecondsAndClearsByItself(int perMinute, Condition condition) {
        Bedside bed = Bedside.played(settled().sinus(ofSeconds(40), perMinute).sinus(ofSeconds(150)));

        assertThat(bed.raised()).filteredOn(PatientAlarmsTest::pages).containsExactly(condition);
        assertThat(seconds(bed.events(condition).get(0).atMicros())).isBetween(60.0, 71.0);
        assertThat(bed.last(condition).kind()).isEqualTo(CLEARED);
    }

    @Test
    void aRateThatHoversAroundItsLimitIsOneAlarm() {
        Script script = settled();
        for (int i = 0; i < 6; i++) {
            script.sinus(ofSeconds(15), 150).sinus(ofSeconds(10), 134);
        }

        assertThat(Bedside.played(script).raised())
                .filteredOn(PatientAlarmsTest::pages)
                .containsExactly(HEART_RATE_HIGH);
    }

    /** An abrupt step to a fast rate is also named, at low priority. */
    private static boolean pages(Condition condition) {
        return condition != Condition.SUPRAVENTRICULAR_TACHYCARDIA;
    }

    @Test
    void anElevationExplainsItselfAndOwnsItsReciprocalDepression() {
        Bedside bed = Bedside.played(settled()
                .elevation(Territory.INFERIOR, 400, RAMP)
                .sinus(ofSeconds(120))
                .recovery(RAMP)
                .sinus(ofSeconds(150)));

        assertThat(bed.raised()).containsExactly(ST_ELEVATION, STEMI_PATTERN);
        AlarmEvent raised = bed.alarms.get(0);
        assertThat(raised.priority()).isEqualTo(Priority.HIGH);
        assertThat(raised.leads()).contains("II", "III", "aVF");
        assertThat(raised.evidence().reciprocalLeads()).contains("aVL");
        assertThat(raised.evidence().territory()).isEqualTo("inferior");
        assertThat(raised.evidence().microvolts()).isBetween(350f, 450f);
        assertThat(raised.evidence().rule()).contains("100 µV", "30 s");
        assertThat(raised.heartRate()).isBetween(55f, 90f);
        assertThat(raised.signalQuality()).isEqualTo("good");
        assertThat(raised.summary()).matches("ST up 0\\.\\d\\d mV in .* for \\d+ s");
        assertThat(bed.last(ST_ELEVATION).state()).isEqualTo(AlarmState.CLEARED);
        assertThat(bed.last(STEMI_PATTERN).state()).isEqualTo(AlarmState.LATCHED);
    }

    @Test
    void depressionIsNotAlsoAnElevationOfAvr() {
        Bedside bed = Bedside.played(settled().depression(300, RAMP).sinus(ofSeconds(60)));

        assertThat(bed.raised()).contains(ST_DEPRESSION).doesNotContain(ST_ELEVATION);
    }

    @Test
    void anAcknowledgedAlarmSoundsAgainOnlyWhenItWorsensByAStep() {
        Script script =
                settled().leads("III").elevation(Territory.INFERIOR, 150, RAMP).sinus(ofSeconds(180));
        Bedside bed =
                new Bedside(script.elevation(Territory.INFERIOR, 320, RAMP).sinus(ofSeconds(40)));

        bed.playUntil(140).acknowledge(ST_ELEVATION);
        assertThat(bed.playUntil(235).story(ST_ELEVATION)).endsWith(ACKNOWLEDGED);
        assertThat(bed.playToEnd().story(ST_ELEVATION)).containsSequence(ACKNOWLEDGED, ESCALATED);
    }

    @Test
    void anAcknowledgedShiftThatRecedesWithoutEndingSoundsAgainWhenItReturns() {
        Bedside bed = new Bedside(settled()
                .leads("V5")
                .depression(300, RAMP)
                .sinus(ofSeconds(100))
                .depression(100, RAMP)
                .sinus(ofSeconds(200))
                .depression(300, RAMP)
                .sinus(ofSeconds(60)));

        bed.playUntil(160).acknowledge(ST_DEPRESSION);
        assertThat(bed.playUntil(370).story(ST_DEPRESSION)).endsWith(ACKNOWLEDGED);
        assertThat(bed.playToEnd().story(ST_DEPRESSION)).containsSequence(ACKNOWLEDGED, ESCALATED);
    }

    @Test
    void poorSignalHoldsAnStAlarmOpen() {
        Script script =
                settled().leads("III").elevation(Territory.INFERIOR, 180, RAMP).sinus(ofSeconds(80));
        Bedside bed = Bedside.played(script.noise(1500).recovery(RAMP).sinus(ofSeconds(180)));

        assertThat(bed.raised()).containsExactly(ST_ELEVATION, POOR_SIGNAL);
        assertThat(bed.last(ST_ELEVATION).state()).isEqualTo(AlarmState.ACTIVE);
    }

    @Test
    void aTWaveChangeAloneIsOfLowPriority() {
        Bedside bed = Bedside.played(settled()
                .leads("V5")
                .tInversion(Territory.LATERAL, 50, ofSeconds(40))
                .sinus(ofSeconds(180)));

        assertThat(bed.raised()).containsExactly(T_WAVE_CHANGE);
        assertThat(bed.last(T_WAVE_CHANGE).priority()).isEqualTo(Priority.LOW);
    }

    @Test
    void aTWaveChangeThatOutlastsItsStAlarmIsNoSecondAlarm() {
        Script script = settled()
                .leads("V5")
                .elevation(Territory.LATERAL, 220, RAMP)
                .sinus(ofSeconds(60))
                .tInversion(Territory.LATERAL, 50, RAMP)
                .sinus(ofSeconds(60))
                .elevation(Territory.LATERAL, 20, RAMP)
                .sinus(ofSeconds(180));
        Bedside bed = Bedside.played(script);

        assertThat(bed.episodes).anyMatch(episode -> episode.kind() == EpisodeKind.T);
        assertThat(bed.last(ST_ELEVATION).kind()).isEqualTo(CLEARED);
        assertThat(bed.raised()).containsExactly(ST_ELEVATION);
    }

    @Test
    void typicalChestPainRaisesThePriorityOfAnStAlarm() {
        Bedside bed = new Bedside(settled().leads("V5").depression(180, RAMP).sinus(ofSeconds(120)));
        assertThat(bed.playUntil(150).last(ST_DEPRESSION).priority()).isEqualTo(Priority.MEDIUM);

        PatientContext patient = new PatientContext(
                60, PatientContext.Sex.MALE, PatientContext.ChestPain.TYPICAL, null, Map.of(), List.of());
        bed.monitor.setContext(patient, bed.nowMicros, bed);

        assertThat(bed.playToEnd().last(ST_DEPRESSION))
                .returns(ESCALATED, AlarmEvent::kind)
                .returns(Priority.HIGH, AlarmEvent::priority);
    }

    @Test
    void aPatientsLimitWinsOverTheWards() {
        Bedside bed = new Bedside(Script.patient(7).sinus(ofSeconds(180), 120));
        bed.monitor.setWardLimits(new Limits(Map.of("heartRateHighPerMinute", 110.0)));
        bed.playUntil(30).monitor.setPatientLimits(new Limits(Map.of("heartRateHighPerMinute", 150.0)));

        assertThat(bed.playToEnd().story(HEART_RATE_HIGH)).startsWith(RAISED).endsWith(CLEARED);
    }

    @Test
    void aPauseIsBoundedAndAHigherPriorityBreaksThroughIt() {
        Script script = Script.patient(7)
                .sinus(ofSeconds(60), 160)
                .asystole(ofSeconds(6))
                .sinus(ofSeconds(300), 160);
        Bedside bed = new Bedside(script).playUntil(40);
        bed.monitor.alarms().pause(null, 86_400, "nurse", bed.nowMicros, bed::onAlarm);

        assertThat(bed.playUntil(339).last(HEART_RATE_HIGH).state()).isEqualTo(AlarmState.PAUSED);
        assertThat(bed.events(ASYSTOLE).get(0).state()).isEqualTo(AlarmState.ACTIVE);
        assertThat(bed.playUntil(340).last(HEART_RATE_HIGH).kind()).isEqualTo(RESUMED);
    }

    @Test
    void learningTheReferenceAgainTakesThePresentLevelAsNormal() {
        Bedside bed = new Bedside(settled().leads("V5").depression(180, RAMP).sinus(ofSeconds(400)));
        assertThat(bed.playUntil(300).last(ST_DEPRESSION).state()).isEqualTo(AlarmState.ACTIVE);

        bed.monitor.relearn();

        assertThat(bed.playToEnd().last(ST_DEPRESSION).kind()).isEqualTo(CLEARED);
    }

    @ParameterizedTest
    @CsvSource({"60, 120", "61, 110", "59, 130", "58, 150", "60, 180"})
    void aVentricularTachycardiaThatBeginsDuringARelearnIsNotLearnt(int askedAt, int perMinute) {
        Bedside bed = new Bedside(settled().ventricularTachycardia(ofSeconds(40), perMinute));

        bed.playUntil(askedAt).monitor.relearn();

        assertThat(bed.playUntil(70).events(VENTRICULAR_RHYTHM)).isNotEmpty();
        assertThat(bed.playUntil(99).last(VENTRICULAR_RHYTHM).state()).isEqualTo(AlarmState.ACTIVE);
    }

    @Test
    void aVentricularTachycardiaLittleFasterThanTheSinusRhythmIsNotLearnt() {
        Bedside bed =
                new Bedside(Script.patient(1).sinus(ofSeconds(60), 105).ventricularTachycardia(ofSeconds(40), 120));

        bed.playUntil(60).monitor.relearn();

        assertThat(bed.playUntil(99).events(VENTRICULAR_RHYTHM)).isNotEmpty();
    }

    @Test
    void aWideRhythmThatStaffHaveSeenCanBeLearnt() {
        Bedside bed = new Bedside(settled().ventricularTachycardia(ofSeconds(120), 115));
        assertThat(bed.playUntil(100).last(VENTRICULAR_RHYTHM).state()).isEqualTo(AlarmState.ACTIVE);

        bed.monitor.relearn();

        assertThat(bed.playUntil(170).last(VENTRICULAR_RHYTHM).state()).isNotEqualTo(AlarmState.ACTIVE);
    }

    @Test
    void theReferenceOutlivesADeviceRestart() {
        Bedside bed = new Bedside(settled()
                .leads("II", "V5")
                .elevation(Territory.INFERIOR, 200, RAMP)
                .sinus(ofSeconds(100)));
        bed.playUntil(60).cutOffFor(15);
        SampleStream restarted =
                new SampleStream("2", bed.nowMicros, bed.stream().layout());
        for (int second = 0; second < 70; second++) {
            bed.pass(1);
            bed.accept(
                    restarted, new SampleBlock(second * 250L, bed.nextSecond().counts()));
        }

        assertThat(bed.raised()).containsExactly(ST_ELEVATION);
    }
}
