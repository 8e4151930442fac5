package org.isoline.ecg.monitor;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.isoline.ecg.alarm.AlarmEvent.Kind.ACKNOWLEDGED;
import static org.isoline.ecg.alarm.AlarmEvent.Kind.ESCALATED;
import static org.isoline.ecg.alarm.AlarmEvent.Kind.RAISED;
import static org.isoline.ecg.alarm.Condition.ASYSTOLE;
import static org.isoline.ecg.alarm.Condition.HEART_RATE_HIGH;
import static org.isoline.ecg.alarm.Condition.LEAD_OFF;
import static org.isoline.ecg.alarm.Condition.NO_DATA;
import static org.isoline.ecg.alarm.Condition.VENTRICULAR_RHYTHM;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.AlarmState;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.EndReason;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.alarm.StayAlarms;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.safety.alarms.Answer;
import org.isoline.ecg.simulation.Script;
import org.junit.jupiter.api.Test;

/** Nothing that staff can do leaves an arrest unheard. */
class AnsweredAlarmsTest {
    private static Script settled() {
        return Script.patient(3).leads("II", "V5").sinus(ofSeconds(60));
    }

    private static Script tachycardiaThenFibrillation() {
        return settled().ventricularTachycardia(ofSeconds(20), 135).ventricularFibrillation(ofSeconds(30));
    }

    private static void standby(Bedside bed) {
        bed.monitor.alarms().standby(bed.nowMicros, bed::onAlarm);
    }

    @Test
    void anArrestSoundsThroughAStandbyAndEndsIt() {
        Bedside bed = new Bedside(settled().sinus(ofSeconds(40)).asystole(ofSeconds(10))).playUntil(60);
        standby(bed);

        assertThat(bed.playToEnd().last(ASYSTOLE).state()).isEqualTo(AlarmState.ACTIVE);
        assertThat(bed.monitor.alarms().onStandby()).isFalse();
    }

    @Test
    void aStandbyDoesNotAnswerAnAlarmAboutThePatientOrSayThatItEnded() {
        Bedside bed = new Bedside(settled().sinus(ofSeconds(90), 155)).playUntil(100);
        standby(bed);

        assertThat(bed.playToEnd().last(HEART_RATE_HIGH))
                .returns(AlarmState.ACTIVE, AlarmEvent::state)
                .returns(null, AlarmEvent::endedMicros);
    }

    @Test
    void aStandbyThatRunsOutWithTheLeadsOffSounds() {
        Bedside bed = new Bedside(settled().leadOff().sinus(ofSeconds(1900))).playUntil(80);
        standby(bed);
        assertThat(bed.last(LEAD_OFF).summary()).endsWith("put on standby");
        assertThat(bed.playUntil(1879).raised()).containsExactly(LEAD_OFF);

        assertThat(bed.playUntil(1882).last(LEAD_OFF))
                .returns(RAISED, AlarmEvent::kind)
                .returns(Priority.MEDIUM, AlarmEvent::priority);
        assertThat(bed.last(LEAD_OFF).summary()).startsWith("standby ran out: all leads off");
    }

    @Test
    void tachycardiaThatTurnsToFibrillationEscalatesThoughUnanswered() {
        Bedside bed = Bedside.played(tachycardiaThenFibrillation());

        assertThat(bed.events(VENTRICULAR_RHYTHM))
                .filteredOn(event -> event.summary().contains("fibrillation"))
                .first()
                .returns(ESCALATED, AlarmEvent::kind);
    }

    @Test
    void tachycardiaThatTurnsToFibrillationBreaksThroughAPause() {
        Bedside bed = new Bedside(tachycardiaThenFibrillation()).playUntil(75);
        bed.monitor.alarms().pause(null, null, "nurse", bed.nowMicros, bed::onAlarm);

        assertThat(bed.playToEnd().last(VENTRICULAR_RHYTHM).state()).isEqualTo(AlarmState.ACTIVE);
    }

    @Test
    void anAcknowledgedAsystoleThatGoesOnRemindsEveryTwoMinutes() {
        Bedside bed = new Bedside(settled().asystole(ofSeconds(300))).playUntil(70);
        bed.acknowledge(ASYSTOLE);
        assertThat(bed.playUntil(189).story(ASYSTOLE)).containsExactly(RAISED, ACKNOWLEDGED);
        assertThat(bed.playUntil(191).story(ASYSTOLE)).containsExactly(RAISED, ACKNOWLEDGED, ESCALATED);
        bed.acknowledge(ASYSTOLE);
        bed.saveAndRestore();

        assertThat(bed.playUntil(312).story(ASYSTOLE)).endsWith(ESCALATED, ACKNOWLEDGED, ESCALATED);
        assertThat(bed.last(ASYSTOLE).summary()).isEqualTo("asystole for 4 min (reminder)");
    }

    @Test
    void anAcknowledgedSilenceRemindsAfterFiveMinutes() {
        Bedside bed = Bedside.played(settled());
        bed.pass(20);
        bed.acknowledge(NO_DATA);
        bed.pass(299);
        assertThat(bed.story(NO_DATA)).containsExactly(RAISED, ACKNOWLEDGED);
        bed.pass(1);

        assertThat(bed.story(NO_DATA)).endsWith(ESCALATED);
    }

    @Test
    void aClockThatIsSetBackLengthensNeitherAPauseNorAStandby() {
        Bedside bed = Bedside.played(settled().asystole(ofSeconds(8)).sinus(ofSeconds(20)));
        bed.monitor.alarms().pause(null, 60, "nurse", bed.nowMicros, bed::onAlarm);
        bed.monitor.alarms().standby("", 60, "nurse", bed.nowMicros, bed::onAlarm);
        bed.pass(30);
        bed.pass(-3600);
        bed.pass(29);
        assertThat(bed.last(ASYSTOLE).state()).isEqualTo(AlarmState.PAUSED);
        bed.pass(1);

        assertThat(bed.last(ASYSTOLE).state()).isEqualTo(AlarmState.LATCHED);
        assertThat(bed.raised()).endsWith(NO_DATA);
    }

    @Test
    void anAlarmKeepsTheHeartRateOfItsEvent() {
        Bedside bed = Bedside.played(settled().asystole(ofSeconds(8)).sinus(ofSeconds(40)));
        bed.acknowledge(ASYSTOLE);

        assertThat(bed.events(ASYSTOLE)).extracting(AlarmEvent::heartRate).containsOnly(0f);
    }
    // NEW
    @Test
    void anAnswerToTheTachycardiaDoesNotSilenceTheFibrillation() {
        Bedside bed = new Bedside(tachycardiaThenFibrillation()).playUntil(75);
        AlarmEvent seen = bed.last(VENTRICULAR_RHYTHM);
        Answer underWay = new Answer("nurse", null, bed.nowMicros);
        StayAlarms alarms = bed.playUntil(100).monitor.alarms();

        alarms.acknowledge(seen.alarmId(), seen.sequence(), "nurse", bed.nowMicros, bed::onAlarm);
        alarms.stage().acknowledge(seen.alarmId(), underWay, bed.nowMicros, bed::onAlarm);
        alarms.stage().pause(seen.alarmId(), null, underWay, bed.nowMicros, bed::onAlarm);
        alarms.stage().pause(null, null, underWay, bed.nowMicros, bed::onAlarm);
        AlarmEvent fibrillation = bed.last(VENTRICULAR_RHYTHM);
        assertThat(fibrillation).returns(AlarmState.ACTIVE, AlarmEvent::state).returns(true, AlarmEvent::arrest);

        alarms.acknowledge(seen.alarmId(), fibrillation.worseSequence(), "nurse", bed.nowMicros, bed::onAlarm);
        assertThat(bed.last(VENTRICULAR_RHYTHM).state()).isEqualTo(AlarmState.ACKNOWLEDGED);
    }

    @Test
    void switchingEverythingOffLeavesFibrillationAsystoleAndABlindBed() {
        Script script = settled()
                .sinus(ofSeconds(40), 155)
                .ventricularTachycardia(ofSeconds(20), 135)
                .ventricularFibrillation(ofSeconds(20))
                .asystole(ofSeconds(15))
                .leadOff()
                .sinus(ofSeconds(20));
        Bedside bed = new Bedside(script);
        Map<String, Double> off = new HashMap<>();
        Arrays.stream(Condition.values())
                .forEach(condition -> condition.switchKey().ifPresent(key -> off.put(key, 0.0)));
        bed.monitor.setWardLimits(new Limits(off));

        assertThat(bed.playUntil(120).alarms).isEmpty();
        assertThat(bed.playToEnd().raised()).containsExactly(VENTRICULAR_RHYTHM, ASYSTOLE, LEAD_OFF);
        assertThat(ASYSTOLE.switchKey()).isEmpty();
    }

    @Test
    void anAlarmThatIsSwitchedOffSaysSoAndAPatientsSwitchWinsOverTheWards() {
        Bedside bed = new Bedside(settled().sinus(ofSeconds(90), 155)).playUntil(100);
        bed.monitor.setWardLimits(new Limits(Map.of("heartRateHighEnabled", 0.0)));
        assertThat(bed.playUntil(110).last(HEART_RATE_HIGH))
                .returns(AlarmState.CLEARED, AlarmEvent::state)
                .returns(EndReason.SWITCHED_OFF, AlarmEvent::endReason);
        bed.monitor.setPatientLimits(new Limits(Map.of("heartRateHighEnabled", 1.0)));

        assertThat(bed.playToEnd().last(HEART_RATE_HIGH).state()).isEqualTo(AlarmState.ACTIVE);
    }
}
