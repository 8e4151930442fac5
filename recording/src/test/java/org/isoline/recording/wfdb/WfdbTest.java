package org.isoline.recording.wfdb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.recording.Read;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WfdbTest {
    @TempDir
    Path folder;

    private Path header(String name, String... lines) throws IOException {
        return Files.write(folder.resolve(name + ".hea"), List.of(lines));
    }

    private void samples(String name, int... counts) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(2 * counts.length).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(counts).forEach(count -> bytes.putShort((short) count));
        Files.write(folder.resolve(name + ".dat"), bytes.array());
    }

    @Test
    void format212WithAnOddNumberOfSamplesGivesEveryOne() throws IOException {
        Files.write(folder.resolve("r.dat"), HexFormat.of().parseHex("01f0ff" + "2301"));

        Read read = Read.of(header("r", "r 1 250 3", "r.dat 212 1000/mV 12 0 0 0 0 II"));

        assertThat(read.microvolts[0]).containsExactly(1, -1, 0x123);
        assertThat(read.notes).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"old/", "/home/ecg/", "C:\\data\\"})
    void aHeaderThatNamesAStaleFolderFindsTheFileBesideIt(String stale) throws IOException {
        samples("r", 1, 2, 3);

        Read read = Read.of(header("r", stale + "r 1 250 3", stale + "r.dat 16 1000/mV 16 0 1 6 0 II"));

        assertThat(read.microvolts[0]).containsExactly(1, 2, 3);
        assertThat(read.notes).anyMatch(note -> note.contains("beside the header"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"6\u00e9 0 II", "6 0\u00e9 II", "6 0 II\n\u00ff"})
    void aStrayByteAfterTheCalibrationChangesNothing(String end) throws IOException {
        samples("r", 1, 2, 3);

        Read read = Read.of(header("r", "r 1 250 3", "r.dat 16 1000/mV 16 0 1 " + end));

        assertThat(read.leads).containsExactly("II");
        assertThat(read.microvolts[0]).containsExactly(1, 2, 3);
    }

    @Test
    void aHeaderThatAnnouncesMoreSignalsThanItListsIsRefusedByLine() throws IOException {
        assertThat(Read.refusal(header("r", "# exported", "r 2 250", "r.dat 16 200 12 0 0 0 0 II")))
                .contains("line 2 announces 2 signals, but the header lists 1");
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 213, 508, 516, 524})
    void aFormatThatIsNotSupportedIsRefusedByName(int format) throws IOException {
        samples("r", 1, 2, 3);

        assertThat(Read.refusal(header("r", "r 1 250 3", "r.dat " + format + " 200 12 0 0 0 0 II")))
                .contains("format " + format, "not supported");
    }

    @Test
    void theWholeFramesOfAFileThatIsCutShortAreUsed() throws IOException {
        samples("r", 100, 200, 300, 400, 500);

        Read read = Read.of(header("r", "r 2 250 1000", "r.dat 16 1000 16 0 0 0 0 I", "r.dat 16 1000 16 0 0 0 0 II"));

        assertThat(read.microvolts).isDeepEqualTo(new float[][] {{100, 300}, {200, 400}});
        assertThat(read.notes).singleElement().asString().contains("'r.dat' is cut short", "2 of the 1000");
    }

    @Test
    void offsetBaselineUnitAndMissingSamplesAreApplied() throws IOException {
        samples("r", 999, 999, 110, Short.MIN_VALUE, 50);

        assertThat(Read.of(header("r", "r 1 250", "r.dat 16+4 0.5(10)/uV 16 0 0 0 0 II")).microvolts[0])
                .containsExactly(200, Float.NaN, 80);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4092, 5000})
    void aSkewedSignalIsShiftedThroughoutALongRecord(int skew) throws IOException {
        samples("r", IntStream.range(0, 20_000).map(i -> i / 2).toArray());

        Read read = Read.of(
                header("r", "r 2 250 10000", "r.dat 16 1000 16 0 0 0 0 I", "r.dat 16:" + skew + " 1000 16 0 0 0 0 II"));

        float[] expected = new float[10_000];
        IntStream.range(0, expected.length)
                .forEach(i -> expected[i] = i + skew < expected.length ? i + skew : Float.NaN);
        assertThat(read.microvolts[1]).containsExactly(expected);
    }

    @Test
    void aSlowerLeadIsInterpolatedToTheFastest() throws IOException {
        samples("r", 0, 100, 0, 200, 300, 400);

        Read read = Read.of(header("r", "r 2 125 2", "r.dat 16x2 1000 16 0 0 0 0 I", "r.dat 16 1000 16 0 0 0 0 II"));

        assertThat(read.rateHz).isEqualTo(250);
        assertThat(read.microvolts).isDeepEqualTo(new float[][] {{0, 100, 200, 300}, {0, 200, 400, 400}});
    }

    @Test
    void aRatePastTheEnginesIsAveragedDown() throws IOException {
        samples("r", 100, 300, 500, 700);

        Read read = Read.of(header("r", "r 1 4000", "r.dat 16 1000 16 0 0 0 0 I"));

        assertThat(read.rateHz).isEqualTo(2000);
        assertThat(read.microvolts[0]).containsExactly(200, 600);
    }

    @Test
    void segmentsMayDifferInSignalsAndGainAndHaveGapsBetweenThem() throws IOException {
        samples("a", 100, 200);
        samples("b", 7, 30, 8, 40);
        header("a", "a 1 250 2", "a.dat 16 1000 16 0 0 0 0 II");
        header("b", "b 2 250 2", "b.dat 16 100 16 0 0 0 0 V1", "b.dat 16 100 16 0 0 0 0 II");

        Read read = Read.of(header("r", "r/3 2 250 5", "a 2", "~ 1", "b 2"));

        assertThat(read.leads).containsExactly("II", "V1");
        assertThat(read.microvolts[0]).containsExactly(100, 200, Float.NaN, 300, 400);
        assertThat(read.microvolts[1]).containsExactly(Float.NaN, Float.NaN, Float.NaN, 70, 80);
    }

    @Test
    void aRecordThatIsItsOwnSegmentIsRefused() throws IOException {
        assertThat(Read.refusal(header("r", "r/1 1 250 5", "r 5"))).contains("cannot have segments of its own");
    }

    @Test
    void samplesThatFailTheirChecksumAreNoted() throws IOException {
        samples("r", 100, 200);

        assertThat(Read.of(header("r", "r 1 250 2", "r.dat 16 1000 16 0 100 300 0 II")).notes)
                .isEmpty();
        assertThat(Read.of(header("r", "r 1 250 2", "r.dat 16 1000 16 0 100 301 0 II")).notes)
                .singleElement()
                .asString()
                .contains("checksum");
    }

    @Test
    void aHeaderEditedOnWindowsReadsTheSame() throws IOException {
        samples("R", 100, 200);
        Path file = Files.writeString(
                folder.resolve("r.hea"),
                "\r\nr\t1\t250,0\r\n\r\n r.dat 16 1000/µV 16 0 0 0 0 Lead II \r\n",
                StandardCharsets.UTF_16);

        Read read = Read.of(file);

        assertThat(read.leads).containsExactly("II");
        assertThat(read.rateHz).isEqualTo(250);
    }

    @ParameterizedTest
    @ValueSource(strings = {"r", "r.dat", "r.atr"})
    void aRecordCanBeNamedByAnyOfItsFiles(String name) throws IOException {
        samples("r", 100, 200);
        header("r", "r 1 250", "r.dat 16 1000 16 0 0 0 0 II");

        assertThat(Read.of(folder.resolve(name)).microvolts[0]).containsExactly(100, 200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            r 2000 250      | r.dat 16          | from 0 to 1024
            r/60000 1 250   | a 1               | from 0 to 50000
            r 1 250         | r.dat 16x5000     | at most 1024 samples a frame
            r 1 25          | r.dat 16          | from 50 to 100000 Hz
            r 1 -250        | r.dat 16          | above 0
            r 1 250         | r.dat 16 high     | line 2: the gain must be a plain number
            r 1 250         | other.dat 16      | 'other.dat' is missing
            """)
    void aHeaderPastALimitOrInErrorIsRefused(String record, String signal, String cause) throws IOException {
        samples("r", 100, 200);

        assertThat(Read.refusal(header("r", record, signal))).contains(cause);
    }

    @Test
    void whatIsWrittenIsReadBackWithItsGaps() throws IOException {
        WfdbWriter writer = new WfdbWriter(
                folder, "ICU 7", new SignalLayout(360, List.of("II", "V5"), List.of(5.0, 2.5)), List.of("a\nb"));
        try (writer) {
            writer.write(new SampleBlock(0, new short[][] {{10, 20}, {30, 40}}));
            writer.write(new SampleBlock(1, new short[][] {{99, 30}, {99, 50}}));
            writer.write(new SampleBlock(4, new short[][] {{-10}, {SampleBlock.MISSING}}));
        }

        Read read = Read.of(writer.header());

        assertThat(read.microvolts[0]).containsExactly(50, 100, 150, Float.NaN, -50);
        assertThat(read.microvolts[1]).containsExactly(75, 100, 125, Float.NaN, Float.NaN);
        assertThat(read.notes).isEmpty();
    }
}
