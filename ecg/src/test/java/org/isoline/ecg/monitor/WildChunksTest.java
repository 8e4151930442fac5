package org.isoline.ecg.monitor;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.isoline.ecg.alarm.Condition.ASYSTOLE;
import static org.isoline.ecg.alarm.Condition.NO_DATA;
import static org.isoline.ecg.monitor.Bedside.seconds;

import java.util.ArrayList;
import java.util.List;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.AlarmState;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.simulation.Script;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One chunk with a wrong heading costs that chunk, and signal that is of no use is a silence. */
class WildChunksTest {
    private static final int RATE = 250;

    private final Bedside bed =
            new Bedside(Script.patient(3).leads("II", "V5").sinus(ofSeconds(60)).asystole(ofSeconds(200)));

    @ParameterizedTest
    @ValueSource(longs = {0, 45 * RATE, 70 * RATE, 900 * RATE, 1L << 31, 1L << 40})
    void aChunkInTheWrongPlaceIsAllThatIsLost(long firstSample) {
        bed.playUntil(30);
        bed.accept(new SampleBlock(firstSample, new short[2][RATE]));
        bed.saveAndRestore();

        assertThat(bed.playUntil(70).raised()).endsWith(ASYSTOLE).doesNotContain(NO_DATA);
        assertThat(bed.findings).noneMatch(finding -> finding.kind().equals("gap"));
        assertThat(bed.beats)
                .isEqualTo(new Bedside(Script.patient(3)
                                .leads("II", "V5")
                                .sinus(ofSeconds(60))
                                .asystole(ofSeconds(200)))
                        .playUntil(70)
                        .beats);
    }

    @ParameterizedTest
    @ValueSource(longs = {70 * RATE, 900 * RATE, 1L << 31})
    void theStreamUndoesAJumpThatWasBelieved(long firstSample) {
        bed.playUntil(30);
        bed.accept(new SampleBlock(firstSample, new short[2][RATE]));
        bed.cutOffFor(8).forEach(bed::accept);

        assertThatTheAsystoleIsOnTime();
    }

    @Test
    void aWildFirstChunkIsUndoneToo() {
        bed.accept(new SampleBlock(1L << 31, new short[2][RATE]));
        bed.cutOffFor(8).forEach(bed::accept);

        assertThatTheAsystoleIsOnTime();
    }

    @Test
    void aRunOfWildChunksIsUndoneWhenOnlyTheTrueOnesGoOn() {
        bed.playUntil(20);
        for (SampleBlock block : bed.cutOffFor(8)) {
            bed.accept(new SampleBlock(block.firstSample() + (1L << 31), block.counts()));
        }

        assertThatTheAsystoleIsOnTime();
    }

    @Test
    void aDeviceWhoseCountJumpsForGoodIsFollowed() {
        bed.playUntil(30);
        for (int second = 30; second < 70; second++) {
            bed.pass(1);
            SampleBlock block = bed.nextSecond();
            bed.accept(new SampleBlock(block.firstSample() + (1L << 31), block.counts()));
        }

        assertThat(bed.raised()).contains(ASYSTOLE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "another"})
    void aChunkOfAStreamThatDoesNotExistDoesNotShutOutTheRealOne(String id) {
        List<SampleBlock> blocks = bed.cutOffFor(70);
        blocks.subList(0, 30).forEach(bed::accept);
        bed.accept(new SampleStream(id, 0, bed.stream().layout()), new SampleBlock(0, new short[2][RATE]));
        blocks.subList(30, 70).forEach(bed::accept);

        assertThat(bed.raised()).contains(ASYSTOLE);
    }

    @Test
    void aTrickleOfSamplesIsASilenceUntilTheSignalFlowsAgain() {
        bed.playUntil(20);
        List<SampleBlock> blocks = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            blocks.addAll(bed.cutOffFor(10));
            bed.accept(blocks.remove(0));
        }
        assertThat(bed.last(NO_DATA).summary()).contains("too slowly");
        assertThat(bed.story(NO_DATA)).containsExactly(AlarmEvent.Kind.RAISED);
        blocks.forEach(bed::accept);

        assertThat(bed.playUntil(145).last(NO_DATA).kind()).isEqualTo(AlarmEvent.Kind.CLEARED);
    }

    @Test
    void aDeviceThatSpeaksUpJustAfterEachAlarmCannotKeepClearingIt() {
        bed.playUntil(30);
        for (int i = 0; i < 8; i++) {
            bed.cutOffFor(21);
            bed.playUntil((int) seconds(bed.nowMicros) + 1);
        }

        assertThat(bed.story(NO_DATA))
                .filteredOn(AlarmEvent.Kind.RAISED::equals)
                .hasSizeLessThanOrEqualTo(4);
        assertThat(bed.last(NO_DATA).state()).isEqualTo(AlarmState.ACTIVE);
    }

    @Test
    void aDeviceThatCountsFromZeroAgainIsASilenceWithItsReason() {
        bed.playUntil(50);
        for (int second = 0; second < 25; second++) {
            bed.pass(1);
            bed.accept(new SampleBlock((long) second * RATE, bed.nextSecond().counts()));
        }

        assertThat(bed.last(NO_DATA).summary()).contains("whose place has passed");
    }

    private void assertThatTheAsystoleIsOnTime() {
        assertThat(seconds(bed.playUntil(70).events(ASYSTOLE).get(0).atMicros()))
                .isBetween(62.0, 66.0);
    }
}
