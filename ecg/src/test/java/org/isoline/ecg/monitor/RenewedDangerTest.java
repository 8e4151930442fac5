package org.isoline.ecg.monitor;

import static java.time.Duration.ZERO;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Territory;
import org.junit.jupiter.api.Test;

/** Dangers that come back, or that come while an earlier one is still in view. */
class RenewedDangerTest {
    @Test
    void salvosThatOnlySingleBeatsSplitAreATachycardia() {
        Script script = Script.patient(1).leads("II", "V1").sinus(ofSeconds(30));
        for (int salvo = 0; salvo < 5; salvo++) {
            script.ventricularRun(7, 160).sinus(Duration.ofMillis(1200), 100);
        }

        assertThat(Bedside.played(script.sinus(ofSeconds(10))).events(Condition.VENTRICULAR_RHYTHM))
                .anyMatch(event -> event.priority() == Priority.HIGH);
    }

    @Test
    void anArteryThatClosesAgainIsPagedWithoutWaitingForTheStemiCriteria() {
        Script script = Script.patient(7)
                .sinus(ofSeconds(70))
                .elevation(Territory.INFERIOR, 400, ZERO)
                .sinus(ofSeconds(110))
                .elevation(Territory.INFERIOR, 75, ZERO)
                .sinus(ofSeconds(120))
                .elevation(Territory.INFERIOR, 420, ZERO)
                .sinus(ofSeconds(40));
        Bedside bed = new Bedside(script).playUntil(170);
        bed.acknowledge(Condition.STEMI_PATTERN);
        bed.playUntil(300);
        assertThat(bed.last(Condition.ST_ELEVATION).priority()).isEqualTo(Priority.LOW);

        assertThat(bed.playToEnd().last(Condition.ST_ELEVATION).priority()).isEqualTo(Priority.HIGH);
    }

    @Test
    void aDeviceWhoseEveryChunkJumpsIsPagedAsNoData() {
        Bedside bed = new Bedside(Script.patient(1).leads("II").sinus(ofSeconds(200))).playUntil(30);
        for (long second = 1; second <= 70; second++) {
            bed.pass(1);
            bed.accept(new SampleBlock(second * 1_000_000, bed.nextSecond().counts()));
        }

        assertThat(bed.monitor.alarms().ongoing(Condition.NO_DATA)).isTrue();
    }

    private static final Script TWO_ARRESTS = Script.patient(1)
            .leads("II")
            .sinus(ofSeconds(30))
            .asystole(ofSeconds(8))
            .sinus(ofSeconds(100))
            .asystole(ofSeconds(8))
            .sinus(ofSeconds(20));

    /** The second arrest's first event and its end, as a look ahead at the live signal sees them. */
    private static List<AlarmEvent> seenLive() {
        Bedside ahead = new Bedside(TWO_ARRESTS).playUntil(100);
        ahead.acknowledge(Condition.ASYSTOLE);
        ahead.alarms.clear();
        return ahead.playToEnd().events(Condition.ASYSTOLE);
    }

    @Test
    void anArrestInTheBacklogIsToldThoughALaterOneIsSoundingAlready() {
        Bedside bed = new Bedside(TWO_ARRESTS).playUntil(20);
        bed.monitor.alarms().stage().anticipate(seenLive().get(0), bed.nowMicros, bed::onAlarm);

        bed.playUntil(100);

        assertThat(bed.last(Condition.ASYSTOLE).evidence().notes()).anyMatch(note -> note.contains("earlier"));
    }

    @Test
    void anAnsweredArrestThatEndsAheadOfTheBacklogSilencesNoOtherAndIsNotRepeated() {
        Bedside bed = new Bedside(TWO_ARRESTS).playUntil(20);
        List<AlarmEvent> live = seenLive();
        bed.monitor.alarms().stage().anticipate(live.get(0), bed.nowMicros, bed::onAlarm);
        bed.acknowledge(Condition.ASYSTOLE);
        bed.monitor.alarms().stage().anticipate(live.get(live.size() - 1), bed.nowMicros, bed::onAlarm);
        assertThat(bed.last(Condition.ASYSTOLE).kind()).isEqualTo(AlarmEvent.Kind.CLEARED);

        bed.playUntil(100).acknowledge(Condition.ASYSTOLE);
        bed.playToEnd();

        assertThat(bed.raised()).filteredOn(Condition.ASYSTOLE::equals).hasSize(2);
    }
}
