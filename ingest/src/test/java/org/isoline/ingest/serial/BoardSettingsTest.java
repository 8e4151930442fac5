package org.isoline.ingest.serial;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.isoline.ecg.signal.SampleBlock.MISSING;

import java.time.Duration;
import java.util.List;
import org.isoline.ingest.intake.Mutations;
import org.isoline.ingest.intake.RecordingIntake;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.platform.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoardSettingsTest {
    private static final BoardSettings AD8232 = new BoardSettings("B", 100, 4.44, List.of("I"), 0, 1023);
    private static final BoardSettings ADS1292 =
            new BoardSettings("B", 100, 0.048, List.of("-", "lead I", "II"), -8_388_608, 8_388_607);

    private final RecordingIntake bench = new RecordingIntake();

    @Test
    void leadsOffSaturationAndGarbledLinesKeepTheirPlaceAsMissingSamples() throws InterruptedException {
        assertThat(countsOf(
                        AD8232,
                        "\ufeffAD8232 ready\r\n\r\n512\r\n520\r\n!\r\n5x2\r\n1023\r\n" + "9".repeat(5000) + "\n500")[0])
                .containsExactly(0, 8, MISSING, MISSING, MISSING, MISSING, -12);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%s,%s,%s\n",
                "%s; %s; %s;\r\n",
                " %s\t%s  %s\r",
                "t:%s,ch1:%s,ch2:%s\n",
                "t=%s ch1 = %s ch2=%s\n"
            })
    void twentyFourBitCountsLoseTheirOffsetWhateverTheSeparator(String form) throws InterruptedException {
        String lines = form.formatted(0, 5_000_000, -3_000_000) + form.formatted(10, 5_025_000, -3_010_000);
        assertThat(countsOf(ADS1292, lines)).isEqualTo(new short[][] {{0, 1200}, {0, -480}});
    }

    @Test
    void anOffsetThatDriftsOutOfRangeIsFollowed() throws InterruptedException {
        assertThat(countsOf(ADS1292, "0,0,0\n1,1000000,0\n2,1025000,0\n")[0]).containsExactly(0, MISSING, 1200);
    }

    @Test
    void theWrongNumberOfColumnsIsNamed() {
        assertThatThrownBy(() -> countsOf(AD8232, "1,2\n".repeat(1000)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("lines of 1 number", "'1,2'");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theEndOfInputEndsTheStreamOnlyWhenItIsExpected(boolean finite) throws InterruptedException {
        new BoardFeed(AD8232, bench, bench).fromStream(RecordingIntake.utf8("500\n".repeat(120)), finite);
        assertThat(bench.signals())
                .extracting(signal -> signal.block().endSample())
                .containsExactly(50L, 100L, 120L);
        assertThat(bench.signals()).extracting(SignalMessage::endOfStream).containsExactly(false, false, finite);
    }

    @Test
    void aBoardThatPausesBeginsANewStreamAtTheRightTime() {
        LineDecoder decoder = new LineDecoder(AD8232, bench);
        byte[] half = "500\n".repeat(50).getBytes(UTF_8);
        SignalMessage before = decoder.accept(half, half.length).get(0);
        bench.pass(Duration.ofMinutes(1));
        assertThat(decoder.accept(half, half.length).get(0))
                .doesNotReturn(before.stream(), SignalMessage::stream)
                .returns(bench.instant(), SignalMessage::streamStart);
    }

    @Test
    void noiseOnTheLineNeverStopsIt() {
        LineDecoder decoder = new LineDecoder(ADS1292, bench);
        List<SignalMessage> chunks = Mutations.of("1,200,300\nt:2 a:210 b:-5.5\n!\n", 3000)
                .flatMap(noise -> decoder.accept(noise, noise.length).stream())
                .toList();
        assertThat(chunks)
                .hasSizeGreaterThan(100)
                .allMatch(chunk -> chunk.block().length() == 50);
    }

    private short[][] countsOf(BoardSettings board, String lines) throws InterruptedException {
        new BoardFeed(board, bench, bench).fromStream(RecordingIntake.utf8(lines), true);
        return bench.signals().get(0).block().counts();
    }
}
