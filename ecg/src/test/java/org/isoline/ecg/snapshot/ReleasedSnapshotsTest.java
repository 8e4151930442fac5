package org.isoline.ecg.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.AlarmEvent.Kind;
import org.isoline.ecg.alarm.AlarmState;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.diagnosis.Methods;
import org.isoline.ecg.diagnosis.Models;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.ecg.monitor.AnalysisSettings;
import org.isoline.ecg.monitor.StayMonitor;
import org.isoline.ecg.qrs.QrsMethod;
import org.isoline.ecg.snapshot.format1.Format1;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.Suspension;
import org.isoline.ecg.st.TrendPoint;
import org.isoline.ecg.state.StateCodec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.EnumSource.Mode;

/** Snapshots that release 0.1.0 wrote itself. Never write the fixture again with a later build. */
class ReleasedSnapshotsTest {
    private static final Map<SavedStay, SavedStay.Fixture> RELEASED =
            SavedStay.read(Path.of("src/test/resources/released/0.1.0.snapshots.gz"));

    private static RestoredStay restored(SavedStay stay) {
        return new RestoredStay(stay, RELEASED.get(stay).snapshot());
    }

    private static String idOf(SavedStay stay, Condition condition) {
        return RELEASED.get(stay).openAlarms().get(condition.name());
    }

    @ParameterizedTest
    @EnumSource
    void everyFieldThatWasReadIsStillKnownUnderItsName(SavedStay stay) {
        Fields read = Fields.of(
                out -> StateCodec.restore(1, RELEASED.get(stay).snapshot(), codec -> Format1.stayMonitor(codec, out)));
        StayMonitor monitor = restored(stay).monitor;
        Map<String, String> expected = leaves("", read);
        // The rules follow from the limits, whose defaults may change. An empty text stood for no value.
        expected.entrySet()
                .removeIf(leaf -> leaf.getKey().startsWith("/analysis/rules/")
                        // A count of a few seconds, whose work the rhythm stage does.
                        || leaf.getKey().endsWith("/distortedSeconds")
                        || leaf.getValue().equals("[]"));

        assertThat(monitor.needsRecovery()).isFalse();
        expected.entrySet().removeAll(leaves("", RestoredStay.fieldsOf(monitor)).entrySet());
        assertThat(expected).as("what was lost").isEmpty();
    }

    private static Map<String, String> leaves(String path, Fields fields) {
        Map<String, String> leaves = new TreeMap<>();
        fields.values().forEach((name, value) -> {
            if (value instanceof Fields group) {
                leaves.putAll(leaves(path + "/" + name, group));
            } else {
                leaves.put(
                        path + "/" + name,
                        Arrays.deepToString(new Object[] {value})
                                .replace("-0.0,", "0.0,")
                                .replace("-0.0]", "0.0]"));
            }
        });
        return leaves;
    }

    @ParameterizedTest
    @EnumSource(
            mode = Mode.MATCH_ANY,
            names = {".*LEAD.*", ".*_HZ", "PAN_TOMPKINS|HILBERT|WAVELET|CHUNK_AWAITED|LIMITS_AND_CONTEXT|LATCHED"})
    void anElevationThatBeginsAtTheUpgradeIsHeldAgainstTheOldReference(SavedStay stay) {
        for (RestoredStay restored : List.of(restored(stay), restored(stay).warmedUp())) {
            restored.playedOn();

            assertThat(restored.trend).extracting(TrendPoint::suspension).doesNotContain(Suspension.LEARNING);
            assertThat(restored.lastStChangeInIii()).isCloseTo(400, within(60f));
            assertThat(restored.raised())
                    .contains(Condition.ST_ELEVATION)
                    .isSubsetOf(Condition.ST_ELEVATION, Condition.STEMI_PATTERN);
        }
    }

    @Test
    void warmingUpLosesNoBeatAndRepeatsNone() {
        SavedStay stay = SavedStay.TWELVE_LEADS;
        List<Beat> unbroken = new RestoredStay(stay, stay.saveNow().snapshot()).playedOn().beats;

        assertThat(restored(stay).warmedUp().playedOn().beats)
                .zipSatisfy(
                        unbroken,
                        (beat, expected) ->
                                assertThat(beat.atMicros()).isCloseTo(expected.atMicros(), within(20_000L)));
    }

    @ParameterizedTest
    @EnumSource(names = {"NO_SIGNAL_YET", "LEARNING"})
    void aPatientWhoWasNotYetLearntIsLearnt(SavedStay stay) {
        RestoredStay restored = restored(stay).warmedUp().playedOn();

        assertThat(restored.lastStChangeInIii()).isCloseTo(0, within(20f));
        assertThat(restored.alarms).isEmpty();
    }

    @Test
    void anEpisodeStaysOpenUnderItsAlarm() {
        RestoredStay restored = restored(SavedStay.MID_EPISODE).warmedUp().playedOn();
        List<AlarmEvent> open = new ArrayList<>();
        restored.monitor.alarms().restate(0, open::add);

        assertThat(restored.lastStChangeInIii()).isCloseTo(400, within(60f));
        assertThat(restored.episodes).noneMatch(episode -> episode.kind() == EpisodeKind.ST && !episode.open());
        assertThat(restored.raised()).isEmpty();
        assertThat(open).extracting(AlarmEvent::alarmId).contains(idOf(SavedStay.MID_EPISODE, Condition.STEMI_PATTERN));
    }

    @Test
    void theLearntShapeStaysNormalThoughEveryOtherBeatIsEctopic() {
        List<Beat> beats = restored(SavedStay.ECTOPIC).playedOn().beats;

        assertThat(beats.subList(0, 6))
                .filteredOn(beat -> beat.type() == BeatType.V)
                .hasSizeBetween(2, 3);
        assertThat(beats).filteredOn(Beat::dominant).isNotEmpty().allMatch(beat -> beat.type() != BeatType.V);
    }

    @Test
    void aPacedPatientStaysPaced() {
        RestoredStay restored = restored(SavedStay.PACED).warmedUp().playedOn();

        assertThat(restored.beats).isNotEmpty().allMatch(Beat::paced);
        assertThat(restored.alarms).isEmpty();
    }

    @Test
    void aLatchedAlarmCanBeAnsweredUnderItsId() {
        RestoredStay restored = restored(SavedStay.LATCHED);
        String id = idOf(SavedStay.LATCHED, Condition.ASYSTOLE);

        restored.monitor.alarms().acknowledge(id, "nurse", SavedStay.START_MICROS, restored::onAlarm);

        assertThat(restored.alarms).extracting(AlarmEvent::kind).containsExactly(Kind.ACKNOWLEDGED, Kind.CLEARED);
        assertThat(restored.alarms).allMatch(event -> event.alarmId().equals(id) && event.sequence() > 2);
    }

    @Test
    void anAsystoleGoesOnAsOneAlarm() {
        for (RestoredStay restored : List.of(
                restored(SavedStay.IN_ASYSTOLE), restored(SavedStay.IN_ASYSTOLE).warmedUp())) {
            restored.playedOn();

            assertThat(restored.monitor.alarms().ongoing(Condition.ASYSTOLE)).isTrue();
            assertThat(restored.beats).isEmpty();
            assertThat(restored.alarms)
                    .allMatch(event -> event.alarmId().equals(idOf(SavedStay.IN_ASYSTOLE, Condition.ASYSTOLE))
                            && event.state() == AlarmState.ACTIVE);
        }
    }

    @Test
    void aPauseRunsOutWhenItWasDueTo() {
        RestoredStay restored = restored(SavedStay.PAUSED).warmedUp().playedOn();

        assertThat(restored.events(Condition.HEART_RATE_HIGH))
                .filteredOn(event -> event.state() == AlarmState.ACTIVE)
                .first()
                .returns(Kind.RESUMED, AlarmEvent::kind)
                .returns(idOf(SavedStay.PAUSED, Condition.HEART_RATE_HIGH), AlarmEvent::alarmId)
                .returns(SavedStay.START_MICROS + 210_000_000, AlarmEvent::atMicros);
    }

    @Test
    void leadsThatComeBackClearTheirAlarm() {
        assertThat(restored(SavedStay.LEADS_OFF).warmedUp().playedOn().events(Condition.LEAD_OFF))
                .last()
                .returns(Kind.CLEARED, AlarmEvent::kind)
                .returns(idOf(SavedStay.LEADS_OFF, Condition.LEAD_OFF), AlarmEvent::alarmId);
    }

    @Test
    void aStandbyGoesOn() {
        RestoredStay restored = restored(SavedStay.STANDBY).warmedUp().playedOn();

        assertThat(restored.monitor.alarms().onStandby()).isTrue();
        assertThat(restored.alarms).isEmpty();
    }

    @Test
    void limitsAndContextStillCount() {
        RestoredStay restored = restored(SavedStay.LIMITS_AND_CONTEXT).playedOn();

        assertThat(restored.monitor.limits().overrides())
                .isEqualTo(Map.of("heartRateLowPerMinute", 35.0, "heartRateHighPerMinute", 123.0));
        assertThat(restored.events(Condition.ST_ELEVATION).get(0).evidence().notes())
                .anyMatch(note -> note.contains("troponin") || note.contains("chest pain"));
    }

    @Test
    void anotherQrsMethodTakesOverAndKeepsTheReference() {
        StayMonitor hilbert =
                new StayMonitor("a", new AnalysisSettings(QrsMethod.HILBERT), Methods.DEFAULT, Models.shipped());

        RestoredStay restored = new RestoredStay(
                        SavedStay.PAN_TOMPKINS,
                        RELEASED.get(SavedStay.PAN_TOMPKINS).snapshot(),
                        hilbert)
                .warmedUp()
                .playedOn();

        assertThat(leaves("", RestoredStay.fieldsOf(hilbert))).containsEntry("/analysis/beats/qrsMethod", "[HILBERT]");
        assertThat(restored.lastStChangeInIii()).isCloseTo(400, within(60f));
    }
}
