package org.isoline.ecg.safety.order;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.Reception;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.junit.jupiter.api.Test;

class ChunkSequencerTest implements ChunkSequencer.Sink {
    private static final SampleStream STREAM =
            new SampleStream("1", 0, new SignalLayout(100, List.of("II"), List.of(1.0)));

    private final ChunkSequencer sequencer = new ChunkSequencer();
    private final List<String> seen = new ArrayList<>();

    @Test
    void overlapsAreCutAndDuplicatesDropped() {
        send(0, 100);
        send(50, 180);

        assertThat(send(20, 180)).isEqualTo(Reception.DUPLICATE);
        assertThat(seen).containsExactly("start 1", "0-100", "100-180");
    }

    @Test
    void aMissingChunkIsAwaitedForThreeSecondsOfSignal() {
        send(0, 100);
        send(200, 300);
        send(300, 400);
        send(400, 500);
        assertThat(seen).containsExactly("start 1", "0-100");

        send(500, 600);
        assertThat(seen).containsSequence("0-100", "gap 100-200", "200-300").endsWith("500-600");
        assertThat(send(100, 200)).isEqualTo(Reception.TOO_LATE);
    }

    @Test
    void aMissingChunkIsAwaitedForOneFurtherChunkHoweverLongThatIs() {
        send(0, 6000);
        send(12_000, 18_000);
        send(6000, 12_000);

        assertThat(seen).containsExactly("start 1", "0-6000", "6000-12000", "12000-18000");
    }

    @Test
    void aMissingChunkIsAwaitedForThreeSecondsOnTheClock() {
        send(0, 100);
        send(200, 300);

        assertThat(sequencer.expire(2_999_999, this)).isFalse();
        assertThat(sequencer.expire(3_000_000, this)).isTrue();
        assertThat(seen).endsWith("gap 100-200", "200-300");
    }

    @Test
    void aStreamThatIsJoinedInMidFlowHasNoGap() {
        send(9000, 9100);
        sequencer.expire(3_000_000, this);

        assertThat(seen).containsExactly("start 1", "9000-9100");
    }

    @Test
    void anEndThatOvertakesAChunkWaitsForIt() {
        sequencer.accept(new Chunk(STREAM, block(100, 200), true, 0), 0, this);
        send(0, 100);

        assertThat(seen).containsExactly("start 1", "0-100", "100-200", "end");
    }

    @Test
    void aDeviceThatRestartsUnderItsOldIdBeginsANewStreamAndRepeatsOfTheOldOneDoNotUndoIt() {
        send(0, 100);
        sequencer.accept(
                new Chunk(new SampleStream("1", 60_000_000, STREAM.layout()), block(0, 100), false, 0), 0, this);

        assertThat(send(0, 100)).isEqualTo(Reception.DUPLICATE);
        assertThat(seen).containsExactly("start 1", "0-100", "start 1", "0-100");
    }

    @Test
    void twoDevicesThatSendLongChunksDoNotTakeTurns() {
        SampleStream newer = new SampleStream("2", 0, STREAM.layout());
        send(0, 600);
        sequencer.accept(new Chunk(newer, block(0, 600), false, 1_000_000), 0, this);

        assertThat(sequencer.accept(new Chunk(STREAM, block(600, 1200), false, 6_000_000), 0, this))
                .isEqualTo(Reception.SUPERSEDED);
        assertThat(sequencer.accept(new Chunk(STREAM, block(1200, 1800), false, 12_000_000), 0, this))
                .as("once the newer one has stopped")
                .isEqualTo(Reception.TAKEN);
    }

    private Reception send(int from, int to) {
        return sequencer.accept(new Chunk(STREAM, block(from, to), false, 0), 0, this);
    }

    private static SampleBlock block(int from, int to) {
        return new SampleBlock(from, new short[1][to - from]);
    }

    @Override
    public void startStream(SampleStream stream) {
        seen.add("start " + stream.id());
    }

    @Override
    public void accept(SampleBlock block) {
        seen.add(block.firstSample() + "-" + block.endSample());
    }

    @Override
    public void gap(long fromSample, long toSample) {
        seen.add("gap " + fromSample + "-" + toSample);
    }

    @Override
    public void endStream() {
        seen.add("end");
    }
}
