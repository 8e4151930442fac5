package org.isoline.ecg.monitor;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.isoline.ecg.alarm.Condition.ASYSTOLE;
import static org.isoline.ecg.alarm.Condition.NO_DATA;
import static org.isoline.ecg.alarm.Condition.POSSIBLE_NEW_PATIENT;
import static org.isoline.ecg.alarm.Condition.ST_DEPRESSION;

import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.AlarmState;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Simulator;
import org.junit.jupiter.api.Test;

class NewPatientTest {
    private final Bedside bed = Bedside.played(patient().sinus(ofSeconds(120)));
    private final Simulator next = patient()
            .depression(250, ofSeconds(1))
            .sinus(ofSeconds(150))
            .asystole(ofSeconds(10))
            .start();
    private SampleStream stream = SampleStream.NONE;
    private boolean someoneElse;

    private static Script patient() {
        return Script.patient(3).leads("II", "V5");
    }

    @Test
    void someoneElsesBeatsAskTheQuestionAndHoldStAlarmsButNotAnArrest() {
        connect(true).play(160);

        assertThat(bed.raised()).containsExactly(NO_DATA, POSSIBLE_NEW_PATIENT, ASYSTOLE);
        assertThat(bed.last(POSSIBLE_NEW_PATIENT))
                .returns(Priority.MEDIUM, AlarmEvent::priority)
                .returns(AlarmState.ACTIVE, AlarmEvent::state);
    }

    @Test
    void theSamePatientIsNotAskedAboutAndTheirIschemiaIsPaged() {
        connect(false).play(140);

        assertThat(bed.raised()).containsExactly(NO_DATA, ST_DEPRESSION);
    }

    @Test
    void relearningAnswersItWithANewReference() {
        connect(true).play(30);
        bed.monitor.relearn();
        play(110);

        assertThat(bed.raised()).containsExactly(NO_DATA, POSSIBLE_NEW_PATIENT);
        assertThat(bed.last(POSSIBLE_NEW_PATIENT).state()).isEqualTo(AlarmState.CLEARED);
    }

    @Test
    void acknowledgingSaysThatItIsTheSamePatient() {
        connect(true).play(30);
        bed.acknowledge(POSSIBLE_NEW_PATIENT);
        play(110);

        assertThat(bed.story(POSSIBLE_NEW_PATIENT)).endsWith(AlarmEvent.Kind.ACKNOWLEDGED, AlarmEvent.Kind.CLEARED);
    }

    private NewPatientTest connect(boolean another) {
        someoneElse = another;
        bed.pass(300);
        stream = new SampleStream("2", bed.nowMicros, bed.stream().layout());
        return this;
    }

    private void play(int seconds) {
        for (int second = 0; second < seconds; second++) {
            SampleBlock block = next.next(250);
            // A heart that lies another way: the chest lead is inverted.
            for (int i = 0; someoneElse && i < block.length(); i++) {
                block.counts()[1][i] = (short) -block.counts()[1][i];
            }
            bed.pass(1);
            bed.accept(stream, block);
            if (second == 8) {
                bed.saveAndRestore();
            }
        }
    }
}
