package org.isoline.ingest.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.isoline.ecg.signal.SampleBlock.MISSING;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.intake.RecordingIntake;
import org.isoline.ingest.intake.TooLargeException;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.platform.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChunkJsonTest {
    static final String CHUNK = """
            {"bed": "ICU-7", "patient": "123", "stream": "a", "streamStart": "2026-12-21T09:00:00Z", "firstSample": 15000,
             "sampleRateHz": 250, "microvoltsPerUnit": 5, "leads": {"V4": [91, 90, null], "III": [12, 14, 15]}}""";

    @Test
    void theDocumentedChunkIsReadAndWrittenWithoutLoss() {
        SignalMessage signal = read(CHUNK);
        assertThat(signal)
                .returns("ICU-7", SignalMessage::bed)
                .returns("123", SignalMessage::patient)
                .returns(RecordingIntake.START, SignalMessage::streamStart)
                .returns(new SignalLayout(250, List.of("III", "V4"), List.of(5.0, 5.0)), SignalMessage::layout);
        assertThat(signal.block().firstSample()).isEqualTo(15_000);
        assertThat(signal.block().counts()).isEqualTo(new short[][] {{12, 14, 15}, {91, 90, MISSING}});
        assertThat(read(RecordingIntake.contentOf(signal)))
                .usingRecursiveComparison()
                .isEqualTo(signal);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "ICU-7" | " ICU-7\u00a0"
            "ICU-7" | 'ICU-7' /* a comment */
            "123" | 123
            "sampleRateHz": 250 | sample_rate_hz: "250.0"
            "V4" | "Lead C4"
            null | NaN
            null | -32768
            15] | 15.0,]
            15000 | 1.5e4
            T09:00:00Z | T10:00:00.000+0100
            21T09:00:00Z | 21 09:00:00 UTC
            "stream" | "extra": {"any": [1]}, "ward": null, "stream"
            """)
    void otherSpellingsGiveTheSameChunk(String usual, String other) {
        assertThat(RecordingIntake.contentOf(read(CHUNK.replace(usual, other))))
                .isEqualTo(RecordingIntake.contentOf(read(CHUNK)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aByteOrderMarkIsFollowed(String charset) {
        byte[] bytes = ("\ufeff" + CHUNK.replace("ICU", "S\u00fcd")).getBytes(Charset.forName(charset));
        assertThat(ChunkJson.read(new ByteArrayInputStream(bytes)).bed()).isEqualTo("S\u00fcd-7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            : 250 | : 0 | the sample rate must be from 50 to 2000 Hz
            , 15] | ] | the leads are of unequal length: III has 2 samples and V4 has 3
            "bed" | "bad" | bed is missing
            15000 | -1 | firstSample must be 0 or more
            15000 | 1.5 | whole number
        2026-12-21 | 2200-01-01 | streamStart must be in the years 1900 to 2199
        2026-12-21T09:00:00Z | 2199-12-31T23:59:30Z | not fall after the year 2199
            : 5, | : 0, | above 0 microvolts
            : 5, | : "2,5", | must be a number
            : 5, | : 1e6, | cannot be right
            : 5, | : {"V4": 5}, | no entry for the lead 'III'
            00Z | 00 | with its zone
            "III" | "v4" | named twice
            "III" | "V4" | given twice
            90 | "high" | sample 1 of 'V4'
            90 | [90] | sample 1 of 'V4'
            90 | Infinity | sample 1 of 'V4'
            }} | } | ends too early
            }} | }} {} | send one object
            ICU-7 | ICU\\u001b7 | control character
            """)
    void aMistakeIsRefusedByName(String usual, String mistake, String reason) {
        assertThatThrownBy(() -> read(CHUNK.replace(usual, mistake)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void millivoltsKeepTheirFractionsAndAFineConverterKeepsItsRange() {
        assertThat(microvolts("1000", "1.234")).isEqualTo(1234);
        assertThat(microvolts("0.048", "100000")).isEqualTo(4800);
        assertThat(microvolts("5", "40000")).isEqualTo(5.0 * Short.MAX_VALUE);
    }

    @Test
    void limitsOfNestingLeadsAndSamplesAreNamed() {
        assertThatThrownBy(() -> read("{\"x\":" + "[".repeat(100_000))).hasMessageContaining("deeper than 32");
        String leads =
                IntStream.range(0, 16).mapToObj(lead -> "X" + lead + ": [1]").collect(Collectors.joining(","));
        assertThatThrownBy(() -> read("{leads: {" + leads + "}}")).hasMessageContaining("at most 15 leads");
        assertThatThrownBy(() -> read("{leads: {I: [" + "0,".repeat(SignalMessage.MAX_VALUES + 1)))
                .isInstanceOf(TooLargeException.class);
    }

    private static double microvolts(String scale, String value) {
        SignalMessage signal = read(CHUNK.replace(": 5,", ": " + scale + ",").replace("[12,", "[" + value + ","));
        return signal.block().counts()[0][0]
                * signal.layout().microvoltsPerUnit().get(0);
    }

    private static SignalMessage read(String json) {
        return ChunkJson.read(RecordingIntake.utf8(json));
    }
}
