package org.isoline.ecg.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.state.StateCodec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Today's snapshots, as a later or an earlier release of format 2 might have written them, or as damage leaves them. */
class OtherReleasesTest {
    private static final SavedStay STAY = SavedStay.LATCHED;
    private static final SavedStay.Fixture SAVED = STAY.saveNow();

    private static RestoredStay altered(Consumer<Fields> change) {
        Fields fields = RestoredStay.fieldsOf(new RestoredStay(STAY, SAVED.snapshot()).monitor);
        change.accept(fields);
        return new RestoredStay(
                STAY,
                StateCodec.save(
                        1,
                        codec -> Snapshots.transfer(
                                codec, out -> fields.values().forEach(out::save), (old, out) -> {})));
    }

    private static Map<String, Object> at(Fields fields, String... path) {
        Fields group = fields;
        for (String name : path) {
            group = (Fields) group.values().get(name);
        }
        return group.values();
    }

    @Test
    void fieldsSectionsAndLimitsOfALaterReleaseAreSkipped() {
        RestoredStay later = altered(fields -> {
                    at(fields, "analysis").put("oximetry", Fields.of(section -> section.transfer("saturation", 97)));
                    at(fields, "analysis", "st", "references", "III").put("confidence", 0.5f);
                    at(fields, "patientLimits").put("saturationLowPercent", 88.0);
                })
                .playedOn();
        RestoredStay same = altered(fields -> {}).playedOn();

        assertThat(later.beats).isEqualTo(same.beats);
        assertThat(later.alarms).isNotEmpty().isEqualTo(same.alarms);
    }

    @ParameterizedTest
    @ValueSource(strings = {"filter", "beats", "rhythm", "measure"})
    void workingStateOfAnotherVersionOrDamagedCostsNoReferenceAndNoAlarm(String stage) {
        List<Consumer<Fields>> changes = List.of(
                fields -> at(fields, "analysis", stage)
                        .putAll(Fields.of(section -> section.working("working", 99, codec -> codec.transfer(1)))
                                .values()),
                fields -> ((byte[]) at(fields, "analysis", stage, "working").get("state"))[9] ^= 1,
                fields -> at(fields, "analysis", stage).remove("working"));
        for (Consumer<Fields> change : changes) {
            for (RestoredStay restored :
                    List.of(altered(change), altered(change).warmedUp())) {
                assertThat(restored.monitor.needsRecovery()).isFalse();
                assertThat(restored.playedOn().lastStChangeInIii()).isCloseTo(400, within(60f));
                assertThat(restored.raised()).containsExactly(Condition.ST_ELEVATION);
            }
        }
    }

    @Test
    void oneStageRestartsAlone() {
        List<Long> unbroken = altered(fields -> {}).playedOn().beats.stream()
                .map(Beat::atMicros)
                .toList();

        RestoredStay restored = altered(
                        fields -> at(fields, "analysis", "measure").remove("working"))
                .playedOn();

        assertThat(restored.beats).extracting(Beat::atMicros).isEqualTo(unbroken);
    }

    @Test
    void aDamagedReferenceIsToldOfAndTheAlarmsOutliveIt() {
        RestoredStay restored =
                altered(fields -> at(fields, "analysis", "st", "references").put("III", "damaged"));

        assertThat(restored.monitor.needsRecovery()).isTrue();
        restored.monitor.recover(SavedStay.START_MICROS, restored);
        restored.monitor.alarms().restate(SavedStay.START_MICROS, restored::onAlarm);

        assertThat(restored.raised()).containsExactly(Condition.ANALYSIS_FAILED);
        assertThat(restored.alarms)
                .extracting(AlarmEvent::alarmId)
                .containsAll(SAVED.openAlarms().values());
    }

    @Test
    void damagedAdviceCostsOnlyAdvice() {
        RestoredStay restored =
                altered(fields -> at(fields, "analysis", "advice").put("otherSigns", 1L));

        assertThat(restored.monitor.needsRecovery()).isFalse();
        assertThat(restored.playedOn().raised()).containsExactly(Condition.ST_ELEVATION);
    }

    @Test
    void bytesThatAreCutOrChangedNeverGiveAnythingButAClearError() {
        byte[] whole = Fields.encode(out -> RestoredStay.fieldsOf(new RestoredStay(STAY, SAVED.snapshot()).monitor)
                .values()
                .forEach(out::save));
        Random random = new Random(1);
        for (int i = 0; i < 500; i++) {
            byte[] cut = Arrays.copyOf(whole, random.nextInt(whole.length));
            if (cut.length > 0 && i % 2 == 0) {
                cut[random.nextInt(cut.length)] = (byte) random.nextInt();
            }
            assertThatThrownBy(() -> Fields.decode(cut)).isInstanceOf(IllegalStateException.class);
        }
    }

    @Test
    void aPartThatFailsWhileItIsSavedLeavesTheOthersWhole() {
        Fields fields = Fields.decode(Fields.encode(out -> {
            assertThatThrownBy(() -> out.group("advice", part -> {
                        part.transfer("count", 1);
                        part.group("inner", inner -> inner.transfer("count", 2));
                        part.transfer("count", 3);
                    }))
                    .hasMessage("the field count is saved twice");
            out.group("alarms", part -> part.transfer("count", 4));
        }));

        assertThat(fields.values()).containsOnlyKeys("alarms");
        assertThat(at(fields, "alarms")).containsExactly(Map.entry("count", 4L));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 63, 64, 8191, 8192, 70_000})
    void listsAndWaveformsOfAnyLengthComeBack(int length) {
        float[] wave = new float[length];
        Arrays.fill(wave, 5);
        List<String> names = Collections.nCopies(Math.min(length, 300), "V1");

        Fields fields = Fields.decode(Fields.encode(out -> {
            out.transfer("wave", wave);
            out.strings("names", names);
        }));

        assertThat(fields.values().get("wave")).isEqualTo(wave);
        assertThat(fields.strings("names", List.of())).isEqualTo(names);
    }

    @Test
    void aValueOfALaterTypeIsSkipped() {
        byte[] bytes = Fields.encode(fields -> {
            fields.bytes("a", new byte[] {1, 2, 3});
            fields.transfer("b", 7);
        });
        bytes[4] = 2 * 40;

        Fields fields = Fields.decode(bytes);

        assertThat(fields.has("a")).isFalse();
        assertThat(fields.transfer("b", 0)).isEqualTo(7);
    }
}
