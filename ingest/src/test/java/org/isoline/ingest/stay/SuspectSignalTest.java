package org.isoline.ingest.stay;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.simulation.Script;
import org.isoline.ingest.message.Arrival;
import org.isoline.ingest.message.SignalMessage;
import org.junit.jupiter.api.Test;

class SuspectSignalTest {
    private static final Script ARREST =
            Script.patient(1).leads("II").sinus(ofSeconds(20)).asystole(ofSeconds(6));

    private final SuspectSignal suspect = new SuspectSignal();

    @Test
    void anArrestGoesAheadWithItsLastBeatsAndEachChunkOnce() {
        List<Long> sent = secondsSent(second -> "s");

        assertThat(sent.get(0)).isBetween(16L, 19L);
        assertThat(sent).isEqualTo(LongStream.range(sent.get(0), 26).boxed().toList());
    }

    @Test
    void theSignalOfAnEarlierStreamIsLeftOut() {
        assertThat(secondsSent(second -> second < 20 ? "before" : "after")).startsWith(20L);
    }

    private List<Long> secondsSent(LongFunction<String> streamAt) {
        List<Long> sent = new ArrayList<>();
        for (SampleBlock block : ARREST.blocks(250)) {
            Instant start = Instant.parse("2026-03-01T08:00:00Z");
            SignalMessage signal = new SignalMessage(
                    "A", "", "", streamAt.apply(block.firstSample() / 250), start, ARREST.layout(), block, false);
            suspect.next(new Arrival(signal, start))
                    .forEach(due ->
                            sent.add(((SignalMessage) due.message()).block().firstSample() / 250));
        }
        return sent;
    }
}
