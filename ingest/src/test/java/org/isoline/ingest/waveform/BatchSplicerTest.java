package org.isoline.ingest.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Random;
import java.util.stream.Stream;
import org.isoline.ingest.intake.RecordingIntake;
import org.isoline.ingest.message.SignalMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchSplicerTest {
    private final RecordingIntake bench = new RecordingIntake();
    private final BatchSplicer splicer = new BatchSplicer(bench);

    @Test
    void aClockThatRunsFastAndWobblesLosesAndRepeatsNoSample() {
        Random random = new Random(1);
        SignalMessage first = send(0, 0);
        for (int second = 1; second < 3600; second++) {
            bench.pass(Duration.ofSeconds(1));
            SignalMessage next = send(second * 1.002 + 0.1 * random.nextDouble(), second);
            assertThat(next.stream()).isEqualTo(first.stream());
            assertThat(next.block().firstSample()).isEqualTo(250L * second);
        }
    }

    @Test
    void driftNeverPutsTheTimesMoreThanHalfAMinuteOut() {
        for (int second = 0; second < 6 * 3600; second++) {
            SignalMessage signal = send(second * 1.002, second);
            double stated = Duration.between(RecordingIntake.START, signal.streamStart())
                                    .toMillis()
                            / 1e3
                    + signal.block().firstSample() / 250.0;
            assertThat(second * 1.002 - stated).isBetween(-0.01, 30.1);
        }
    }

    @Test
    void aLostBatchIsAGapThatItCanStillFill() {
        String stream = send(0, 0).stream();
        assertThat(send(2, 2).block().firstSample()).isEqualTo(500);
        assertThat(send(1, 1))
                .returns(stream, SignalMessage::stream)
                .returns(250L, late -> late.block().firstSample());
        assertThat(send(3, 3).block().firstSample()).isEqualTo(750);
    }

    @Test
    void aBatchThatIsSentAgainKeepsItsPlace() {
        send(0, 0);
        SignalMessage original = send(1, 1);
        send(2, 2);
        assertThat(RecordingIntake.contentOf(send(1, 1))).isEqualTo(RecordingIntake.contentOf(original));
    }

    @ParameterizedTest
    @ValueSource(ints = {-3600, -20, 60, 3600})
    void aClockThatStepsBeginsANewStreamInsteadOfAGap(int stepSeconds) {
        String stream = send(0, 0).stream();
        bench.pass(Duration.ofSeconds(1));
        SignalMessage stepped = send(1 + stepSeconds, 1);
        assertThat(stepped.stream()).isNotEqualTo(stream);
        assertThat(stepped.streamStart()).isEqualTo(RecordingIntake.START.plusSeconds(1 + stepSeconds));
        assertThat(send(2 + stepSeconds, 2).block().firstSample()).isEqualTo(250);
    }

    @Test
    void aMinuteOfSilenceIsAGapOfAMinute() {
        send(0, 0);
        bench.pass(Duration.ofSeconds(61));
        assertThat(send(61, 1).block().firstSample()).isEqualTo(61 * 250);
    }

    @Test
    void quarterSecondBatchesTimedToTheSecondAreStillConsecutive() {
        for (int quarter = 0; quarter < 40; quarter++) {
            SignalMessage signal = splicer.splice(new TimedSamples(
                    "B",
                    "",
                    "",
                    "",
                    RecordingIntake.START.plusSeconds(Math.floorDiv(quarter, 4)),
                    Duration.ofSeconds(1),
                    1000,
                    lead("II", quarter)));
            assertThat(signal.block().firstSample()).isEqualTo(250L * quarter);
        }
    }

    @Test
    void anotherRateOrLeadOrDeviceIsAnotherStream() {
        assertThat(Stream.of(
                                send("a", 0, 250, lead("II", 0)),
                                send("a", 1, 500, lead("II", 1)),
                                send("a", 1.5, 500, lead("V5", 2)),
                                send("b", 2, 500, lead("V5", 3)))
                        .map(SignalMessage::stream))
                .doesNotHaveDuplicates();
    }

    @Test
    void leadsOfOneMomentInSeparateMessagesAreRefusedByName() {
        send(0, 0);
        assertThatThrownBy(() -> send("", 0, 250, lead("V5", 0))).hasMessageContaining("send them all in one");
    }

    private SignalMessage send(double deviceSeconds, int content) {
        return send("", deviceSeconds, 250, lead("II", content));
    }

    private SignalMessage send(String device, double deviceSeconds, double rateHz, ChunkBuilder waveforms) {
        return splicer.splice(new TimedSamples(
                "B",
                "",
                "",
                device,
                RecordingIntake.START.plusMillis(Math.round(deviceSeconds * 1000)),
                Duration.ofMillis(1),
                rateHz,
                waveforms));
    }

    private static ChunkBuilder lead(String name, int content) {
        float[] values = new float[250];
        values[0] = content;
        ChunkBuilder waveforms = new ChunkBuilder();
        waveforms.add(name, new SampleScale(5), values);
        return waveforms;
    }
}
