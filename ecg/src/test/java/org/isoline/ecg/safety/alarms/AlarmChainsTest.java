package org.isoline.ecg.safety.alarms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isoline.ecg.alarm.Condition.STEMI_PATTERN;
import static org.isoline.ecg.alarm.Condition.ST_ELEVATION;
import static org.isoline.ecg.alarm.Priority.HIGH;
import static org.isoline.ecg.alarm.Priority.LOW;
import static org.isoline.ecg.alarm.Priority.MEDIUM;

import java.util.ArrayList;
import java.util.List;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.AlarmEvent.Kind;
import org.isoline.ecg.alarm.AlarmState;
import org.isoline.ecg.alarm.EndReason;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.safety.alarms.Observation.Lacking;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.snapshot.Fields;
import org.junit.jupiter.api.Test;

/** One event is one page, and no way of keeping quiet hides what is worse. */
class AlarmChainsTest {
    private final List<AlarmEvent> events = new ArrayList<>();
    private AlarmSet alarms = new AlarmSet("stay");
    private long micros;

    @Test
    void theMilderGivesWayOnceTheWorseIsRaised() {
        hold(5, Lacking.ABSENT, st(HIGH, 300));
        hold(60, st(HIGH, 300), st(HIGH, 300));

        assertThat(story())
                .containsExactly(
                        "ST_ELEVATION raised active", "STEMI_PATTERN raised active", "ST_ELEVATION cleared cleared");
        assertThat(last().endReason()).isEqualTo(EndReason.GAVE_WAY);
    }

    @Test
    void aWorseConditionOfLowerPriorityHidesNothing() {
        hold(60, st(LOW, 300), st(HIGH, 300));

        assertThat(story()).containsExactly("STEMI_PATTERN raised active", "ST_ELEVATION raised active");
    }

    @Test
    void theNextStageOfAnAcknowledgedEventIsSilent() {
        assertThat(stemiAfterAcknowledged(HIGH, 30)).isEqualTo(AlarmState.ACKNOWLEDGED);
    }

    @Test
    void theNextStageSoundsIfItIsMoreUrgent() {
        assertThat(stemiAfterAcknowledged(MEDIUM, 30)).isEqualTo(AlarmState.ACTIVE);
    }

    @Test
    void theNextStageSoundsIfTheAnswerIsOld() {
        assertThat(stemiAfterAcknowledged(HIGH, 200)).isEqualTo(AlarmState.ACTIVE);
    }

    @Test
    void whatIsLeftOfAnEventIsShownAndPagedOnlyIfItWorsens() {
        hold(60, st(HIGH, 300), st(HIGH, 300));
        hold(60, Lacking.ABSENT, st(HIGH, 300));
        assertThat(last()).returns(ST_ELEVATION, AlarmEvent::condition).returns(LOW, AlarmEvent::priority);
        hold(1, Lacking.ABSENT, st(HIGH, 400));

        assertThat(last()).returns(Kind.ESCALATED, AlarmEvent::kind).returns(HIGH, AlarmEvent::priority);
    }

    @Test
    void aConditionThatKeepsComingBackIsOneAlarmThatAnAnswerKeepsQuietUntilItWorsens() {
        for (int i = 0; i < 20; i++) {
            hold(30, Lacking.ABSENT, st(MEDIUM, 150));
            hold(30, Lacking.ABSENT, Lacking.ABSENT);
            if (i == 10) {
                alarms.acknowledge(last().alarmId(), Answer.now("nurse"), moment());
            }
        }
        assertThat(events)
                .extracting(AlarmEvent::kind)
                .containsOnlyOnce(Kind.RAISED)
                .doesNotContain(Kind.ESCALATED, Kind.CLEARED);
        assertThat(last().state()).isEqualTo(AlarmState.ACKNOWLEDGED);
        hold(1, Lacking.ABSENT, st(MEDIUM, 250));
        assertThat(last().kind()).isEqualTo(Kind.ESCALATED);
        hold(3600, Lacking.ABSENT, Lacking.ABSENT);

        assertThat(alarms.isEmpty()).isTrue();
    }

    @Test
    void anAlarmThatOnlyALaterReleaseKnowsStaysOpenUntilItIsAcknowledged() {
        AlarmData later = new AlarmData();
        later.state = AlarmState.ACTIVE;
        later.id = "its id";
        alarms.transfer(Fields.of(set -> set.list("alarms", List.of(later), AlarmData::new, (data, its) -> {
            its.transfer("condition", "NOT_INVENTED_YET");
            return data.transfer(its);
        })));
        hold(60, Lacking.ABSENT, Lacking.ABSENT);
        assertThat(events).isEmpty();
        alarms.acknowledge("its id", Answer.now("nurse"), moment());

        assertThat(story()).containsExactly("SYSTEM_FAULT acknowledged acknowledged", "SYSTEM_FAULT cleared cleared");
        assertThat(alarms.isEmpty()).isTrue();
    }

    private AlarmState stemiAfterAcknowledged(Priority elevation, int seconds) {
        hold(1, Lacking.ABSENT, st(elevation, 300));
        alarms.acknowledge(last().alarmId(), Answer.now("nurse"), moment());
        hold(seconds, Lacking.ABSENT, st(elevation, 300));
        hold(1, st(HIGH, 300), st(elevation, 300));
        return events.stream()
                .filter(event -> event.condition() == STEMI_PATTERN)
                .findFirst()
                .orElseThrow()
                .state();
    }

    private Observation st(Priority priority, double microvolts) {
        return Present.of(priority, micros, Evidence.of("ST up", "rule")).sized(microvolts, 100);
    }

    private void hold(int seconds, Observation stemi, Observation elevation) {
        for (int i = 0; i < seconds; i++) {
            micros += 1_000_000;
            alarms.observe(STEMI_PATTERN, stemi, moment());
            alarms.observe(ST_ELEVATION, elevation, moment());
        }
        Fields saved = Fields.decode(Fields.encode(alarms::transfer));
        alarms = new AlarmSet("stay");
        alarms.transfer(saved);
    }

    private AlarmContext moment() {
        return new AlarmContext(micros, micros, false, null, null, events::add);
    }

    private AlarmEvent last() {
        return events.get(events.size() - 1);
    }

    private List<String> story() {
        return events.stream()
                .map(event -> event.condition() + " " + event.kind().label() + " "
                        + event.state().label())
                .toList();
    }
}
