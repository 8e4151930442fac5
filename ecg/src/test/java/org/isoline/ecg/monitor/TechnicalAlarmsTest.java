package org.isoline.ecg.monitor;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.isoline.ecg.alarm.AlarmEvent.Kind.CLEARED;
import static org.isoline.ecg.alarm.AlarmEvent.Kind.RAISED;
import static org.isoline.ecg.alarm.Condition.ASYSTOLE;
import static org.isoline.ecg.alarm.Condition.LEAD_OFF;
import static org.isoline.ecg.alarm.Condition.NO_DATA;
import static org.isoline.ecg.alarm.Condition.POOR_SIGNAL;
import static org.isoline.ecg.alarm.Condition.TWO_DEVICES;
import static org.isoline.ecg.alarm.Condition.VENTRICULAR_RHYTHM;
import static org.isoline.ecg.monitor.Bedside.seconds;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.AlarmState;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.Reception;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.simulation.Script;
import org.junit.jupiter.api.Test;

class TechnicalAlarmsTest {
    private static Script settled() {
        return Script.patient(3).leads("II", "V5").sinus(ofSeconds(60));
    }

    @Test
    void oneLeadOffIsALowAlarmAndAnalysisGoesOn() {
        Bedside bed =
                Bedside.played(settled().leadOff("V5").sinus(ofSeconds(40)).asystole(ofSeconds(8)));

        assertThat(bed.raised()).containsExactly(LEAD_OFF, ASYSTOLE);
        assertThat(bed.last(LEAD_OFF))
                .returns(Priority.LOW, AlarmEvent::priority)
                .returns(List.of("V5"), AlarmEvent::leads);
    }

    @Test
    void missingSamplesAreATechnicalAlarmAndNeitherAsystoleNorAnEpisode() {
        Bedside bed = Bedside.played(
                settled().leadOff().sinus(ofSeconds(20)).leadsOn().sinus(ofSeconds(90)));

        assertThat(bed.raised()).containsExactly(LEAD_OFF);
        assertThat(bed.last(LEAD_OFF))
                .returns(Priority.MEDIUM, AlarmEvent::priority)
                .returns(CLEARED, AlarmEvent::kind);
        assertThat(bed.episodes).isEmpty();
        assertThat(bed.beats).filteredOn(beat -> seconds(beat.atMicros()) > 80).hasSizeGreaterThan(80);
    }

    @Test
    void aStreamThatStartsConstantIsATechnicalAlarmAndThenWorks() {
        Bedside bed = new Bedside(settled().microvoltsPerUnit(5).sinus(ofSeconds(90)));
        for (SampleBlock block : bed.cutOffFor(60)) {
            Arrays.stream(block.counts()).forEach(lead -> Arrays.fill(lead, (short) -300));
            bed.accept(block);
        }
        assertThat(bed.beats).isEmpty();

        assertThat(bed.playToEnd().raised()).containsExactly(LEAD_OFF);
        assertThat(bed.last(LEAD_OFF).kind()).isEqualTo(CLEARED);
        assertThat(bed.beats).hasSizeGreaterThan(80);
    }

    @Test
    void aSignalThatWrapsAroundItsRangeIsPoorAndNeverVentricular() {
        Bedside bed = Bedside.played(settled().microvoltsPerUnit(1));
        for (int second = 0; second < 80; second++) {
            SampleBlock block = bed.nextSecond();
            for (short[] lead : block.counts()) {
                for (int i = 0; i < lead.length; i++) {
                    lead[i] = (short) (lead[i] * 200);
                }
            }
            bed.accept(block);
        }

        assertThat(bed.raised()).containsExactly(POOR_SIGNAL);
    }

    @Test
    void silenceIsOneAlarmThatSamplesClear() {
        Bedside bed = new Bedside(settled().sinus(ofSeconds(120))).playUntil(60);
        bed.cutOffFor(60);

        assertThat(bed.playToEnd().raised()).containsExactly(NO_DATA);
        assertThat(bed.story(NO_DATA)).containsExactly(RAISED, CLEARED);
        assertThat(seconds(bed.alarms.get(0).atMicros())).isEqualTo(80);
        assertThat(bed.findings)
                .filteredOn(finding -> finding.kind().equals("gap"))
                .singleElement()
                .returns(Map.of("seconds", 60.0), Finding::values);
    }

    @Test
    void aDeviceThatRepeatsItselfIsSilent() {
        Bedside bed = new Bedside(settled());
        SampleBlock stuck = bed.nextSecond();
        for (int second = 0; second < 30; second++) {
            bed.accept(stuck);
            bed.pass(1);
        }

        assertThat(bed.raised()).containsExactly(NO_DATA);
    }

    @Test
    void aGapInARecordingIsAnAlarmToo() {
        Bedside bed = new Bedside(settled());
        List<SampleBlock> blocks = bed.cutOffFor(90);
        blocks.subList(30, 55).clear();
        blocks.forEach(bed::accept);

        assertThat(bed.story(NO_DATA)).containsExactly(RAISED, CLEARED);
    }

    @Test
    void aBacklogIsAnalysedAndItsAlarmsAreMarkedLateWithTheirTrueTimes() {
        Script script = settled().sinus(ofSeconds(20)).asystole(ofSeconds(6)).sinus(ofSeconds(240));
        Bedside bed = new Bedside(script.ventricularTachycardia(ofSeconds(10), 180)).playUntil(60);
        bed.cutOffFor(200).forEach(bed::accept);
        bed.playToEnd();

        AlarmEvent asystole = bed.events(ASYSTOLE).get(0);
        assertThat(asystole.late()).isTrue();
        assertThat(seconds(asystole.onsetMicros())).isBetween(78.0, 82.0);
        assertThat(bed.last(ASYSTOLE).state()).isEqualTo(AlarmState.LATCHED);
        assertThat(bed.last(VENTRICULAR_RHYTHM).late()).isFalse();
    }

    @Test
    void aDeviceWhoseClockIsSlowIsNotLate() {
        Bedside bed = new Bedside(settled().asystole(ofSeconds(10)));
        SampleStream slow = new SampleStream(
                "1", Bedside.START_MICROS - 3_600_000_000L, bed.stream().layout());
        for (int second = 0; second < 70; second++) {
            bed.pass(1);
            bed.accept(slow, bed.nextSecond());
        }

        assertThat(bed.last(ASYSTOLE).late()).isFalse();
    }

    @Test
    void standbyRaisesNothingAndEndsWhenThePatientIsBack() {
        Script script = settled()
                .leadOff()
                .sinus(ofSeconds(120))
                .leadsOn()
                .sinus(ofSeconds(30))
                .asystole(ofSeconds(10));
        Bedside bed = new Bedside(script).playUntil(55);
        bed.monitor.alarms().standby(bed.nowMicros, bed::onAlarm);
        bed.playUntil(100).cutOffFor(60);

        assertThat(bed.playUntil(180).alarms).isEmpty();
        assertThat(bed.playToEnd().raised()).containsExactly(ASYSTOLE);
    }

    @Test
    void silenceCountsAgainFromTheEndOfAStandby() {
        Bedside bed = Bedside.played(settled());
        bed.monitor.alarms().standby(bed.nowMicros, bed::onAlarm);
        bed.pass(600);
        bed.monitor.resume(bed.nowMicros, bed);
        bed.pass(19);
        assertThat(bed.alarms).isEmpty();

        bed.pass(1);
        assertThat(bed.raised()).containsExactly(NO_DATA);
    }

    @Test
    void theEndOfARecordingIsNoSilenceForAsLongAsAStandby() {
        Bedside bed = Bedside.played(settled());
        bed.monitor.accept(new Chunk(bed.stream(), bed.nextSecond(), true, bed.nowMicros), bed);
        bed.pass(1799);
        assertThat(bed.alarms).isEmpty();
        bed.pass(1);

        assertThat(bed.last(NO_DATA).summary()).contains("the device signed off");
    }

    @Test
    void aStandbyThatRunsOutInSilenceSounds() {
        Bedside bed = Bedside.played(settled());
        bed.monitor.alarms().standby("X-ray", 600, "nurse", bed.nowMicros, bed::onAlarm);
        bed.pass(599);
        bed.saveAndRestore();
        assertThat(bed.alarms).isEmpty();
        bed.pass(1);

        assertThat(bed.last(NO_DATA).summary()).isEqualTo("standby ran out: no data for 10 min");
        assertThat(bed.last(NO_DATA).evidence().notes()).containsExactly("the patient went to: X-ray");
    }

    @Test
    void anAdmissionWithNoDeviceSoundsAfterThreeMinutesAndTakesTheReasonOfARefusal() {
        Bedside bed = new Bedside(settled());
        bed.monitor.expectSignal(bed.nowMicros);
        bed.pass(179);
        assertThat(bed.alarms).isEmpty();
        bed.pass(1);
        assertThat(bed.last(NO_DATA).summary()).contains("since the admission");
        bed.monitor.refused("sampleRateHz is missing", bed.nowMicros);
        bed.pass(1);

        assertThat(bed.last(NO_DATA).summary()).contains("sampleRateHz is missing");
        assertThat(bed.raised()).containsExactly(NO_DATA);
    }

    @Test
    void twoDevicesOnOneBedAreAnAlarmForAsLongAsBothSend() {
        Bedside bed = new Bedside(settled()).playUntil(20);
        SampleStream newer = new SampleStream("2", bed.nowMicros, bed.stream().layout());
        for (int second = 0; second < 40; second++) {
            bed.pass(1);
            SampleBlock block = bed.nextSecond();
            assertThat(bed.accept(newer, new SampleBlock(second * 250L, block.counts())))
                    .isEqualTo(Reception.TAKEN);
            if (second < 20) {
                assertThat(bed.accept(block)).isEqualTo(Reception.SUPERSEDED);
            }
        }

        assertThat(bed.raised()).containsExactly(TWO_DEVICES);
        assertThat(bed.story(TWO_DEVICES)).containsExactly(RAISED, CLEARED);
    }
}
