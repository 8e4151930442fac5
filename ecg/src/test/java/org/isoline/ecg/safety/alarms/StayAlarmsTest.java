package org.isoline.ecg.safety.alarms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.alarm.StayAlarms;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.episode.Deviation;
import org.isoline.ecg.quality.LeadState;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.st.stemi.StemiTracker;
import org.isoline.ecg.st.StStatus;
import org.isoline.ecg.st.Suspension;
import org.junit.jupiter.api.Test;

/** Rules whose causes are easier to state than to simulate. */
class StayAlarmsTest {
    private final StayAlarms alarms = new StayAlarms("stay");
    private final List<AlarmEvent> events = new ArrayList<>();
    private long micros;

    @Test
    void tenMinutesWithoutAnStLevelAreALowTechnicalAlarm() {
        follow(new StStatus(0, Suspension.NOISE, List.of()), 600);
        assertThat(events).isEmpty();

        follow(new StStatus(0, Suspension.NO_BEATS, List.of()), 1);
        assertThat(events)
                .singleElement()
                .returns(Condition.ST_UNAVAILABLE, AlarmEvent::condition)
                .returns(Priority.LOW, AlarmEvent::priority);
    }

    @Test
    void aPacedPatientIsNotExpectedToHaveAnStLevel() {
        follow(new StStatus(0, Suspension.PACED, List.of()), 3600);

        assertThat(events).isEmpty();
    }

    @Test
    void aChangeThatFollowsTheRateIsLowUntilItPassesItsOwnLimit() {
        for (int average = 0; average < 12; average++) {
            follow(depression(140, Cause.RATE), 10);
        }
        follow(depression(160, Cause.RATE), 10);

        assertThat(events).extracting(AlarmEvent::priority).containsExactly(Priority.LOW, Priority.MEDIUM);
        assertThat(events.get(1).kind()).isEqualTo(AlarmEvent.Kind.ESCALATED);
    }

    @Test
    void aChangeOfPostureIsNoAlarm() {
        follow(depression(300, Cause.POSTURE), 600);

        assertThat(events).isEmpty();
    }

    @Test
    void aReciprocalDepressionIsItsOwnAlarmOnlyIfItLongOutlastsTheElevation() {
        StStatus.Lead depressed = depression(150, Cause.ISCHEMIA).leads().get(0);
        Deviation up = new Deviation(150, true, true, 0, 150, Cause.ISCHEMIA);
        follow(new StStatus(0, null, List.of(new StStatus.Lead("III", up, Deviation.UNKNOWN), depressed)), 60);
        follow(depression(150, Cause.ISCHEMIA), 30);
        assertThat(events).extracting(AlarmEvent::condition).containsOnly(Condition.ST_ELEVATION);

        follow(depression(150, Cause.ISCHEMIA), 1);
        assertThat(events).last().returns(Condition.ST_DEPRESSION, AlarmEvent::condition);
    }

    private StStatus depression(float microvolts, Cause cause) {
        Deviation st = new Deviation(-microvolts, true, true, 0, -microvolts, cause);
        return new StStatus(micros, null, List.of(new StStatus.Lead("V5", st, Deviation.UNKNOWN)));
    }

    private void follow(StStatus status, int seconds) {
        alarms.follow(status);
        List<RhythmStatus.Lead> leads = List.of(new RhythmStatus.Lead("V5", LeadState.GOOD, 0));
        for (int i = 0; i < seconds; i++) {
            micros += 1_000_000;
            RhythmStatus rhythm = new RhythmStatus(micros, 70f, Rhythm.BEATING, 0, false, leads);
            alarms.stage().decide(rhythm, new StemiTracker().state(), PatientContext.UNKNOWN, events::add);
        }
    }
}
