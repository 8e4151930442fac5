package org.isoline.recording.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isoline.ingest.recording.ReadOptions;
import org.isoline.recording.Read;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One recording of II and V5 at 250 Hz, as different tools and people save it. */
class TextFileTest {
    private static final int ROWS = 1000;
    private static final String HEADER = "time (s),II (mV),V5 (mV)\n";
    private static final String BODY = rows(i -> format("%.3f,%s", i / 250.0, millivolts(i)));
    private static final LocalDateTime NEAR_MIDNIGHT = LocalDateTime.of(2026, 1, 31, 23, 59, 58);

    @TempDir
    Path folder;

    private static int microvolts(int lead, int row) {
        return 5 * (int) Math.round((lead == 0 ? 240 : -130) * Math.sin(row / 9.0 + 1));
    }

    private static String millivolts(int row) {
        return format("%.3f,%.3f", microvolts(0, row) / 1000.0, microvolts(1, row) / 1000.0);
    }

    private static String rows(IntFunction<String> row) {
        return IntStream.range(0, ROWS).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
    }

    private static String stamped(String pattern) {
        DateTimeFormatter style = DateTimeFormatter.ofPattern(pattern, Locale.US);
        return "Time,II (mV),V5 (mV)\n"
                + rows(i -> style.format(NEAR_MIDNIGHT.plusNanos(4_000_000L * i)) + "," + millivolts(i));
    }

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("ecg.csv"), text);
    }

    private static void assertIsTheRecording(Read read) {
        assertThat(read.rateHz).isEqualTo(250);
        assertThat(read.leads).containsExactly("II", "V5");
        float[][] expected = new float[2][ROWS];
        IntStream.range(0, 2 * ROWS).forEach(i -> expected[i % 2][i / 2] = microvolts(i % 2, i / 2));
        assertThat(read.microvolts).isDeepEqualTo(expected);
    }

    static Stream<Arguments> layouts() {
        String plain = HEADER + BODY;
        return Stream.of(
                argumentSet("plain", plain),
                argumentSet("tabs", plain.replace(',', '\t')),
                argumentSet("bars", plain.replace(',', '|')),
                argumentSet("spaces", plain.replace(",", "   ")),
                argumentSet("a space after each comma", plain.replace(",", ", ")),
                argumentSet(
                        "semicolons and decimal commas", plain.replace(',', ';').replace('.', ',')),
                argumentSet(
                        "quoted decimal commas",
                        plain.replaceAll("[^,\n]+", "\"$0\"").replace('.', ',')),
                argumentSet("Excel's hint", "sep=;\n" + plain.replace(',', ';')),
                argumentSet("CRLF", plain.replace("\n", "\r\n")),
                argumentSet("CR", plain.replace('\n', '\r')),
                argumentSet("no last line end", plain.strip()),
                argumentSet("trailing separators", plain.replace("\n", ",,\n")),
                argumentSet(
                        "a title and blank rows", "Holter export, ward 3\n,,\n\n" + HEADER + "\n" + BODY + ",,\n\n"),
                argumentSet("a commented header", "# exported 2026-01-31\n# " + plain),
                argumentSet("a footer", plain + "End of data\n"),
                argumentSet("a repeated header", plain.replace("\n2.000,", "\n" + HEADER + "2.000,")),
                argumentSet("a row of units", "Time,MLII,C5\n(s),(mV),(mV)\n" + BODY),
                argumentSet("dashes in the row of units", HEADER + "s,-,-\n" + BODY),
                argumentSet("units as suffixes", "t_s,lead_ii_mV,v5_mV\n" + BODY),
                argumentSet("full-width brackets", HEADER.replace('(', '（').replace(')', '）') + BODY),
                argumentSet("typographic minus signs", plain.replace('-', '−')),
                argumentSet(
                        "a data frame's index",
                        "," + HEADER + rows(i -> format("%d,%.3f,%s", i, i / 250.0, millivolts(i)))),
                argumentSet(
                        "a column of remarks", HEADER.replace("\n", ",note\n") + BODY.replace("\n", ",\"ok, seen\"\n")),
                argumentSet(
                        "volts with exponents",
                        "t [s],II [V],V5 [V]\n"
                                + rows(i -> format(
                                        "%.6e,%.6e,%.6e", i / 250.0, microvolts(0, i) / 1e6, microvolts(1, i) / 1e6))),
                argumentSet(
                        "NumPy's default digits",
                        "# t [s] II [mV] V5 [mV]\n"
                                + rows(i -> format(
                                        "%.18e %.18e %.18e",
                                        i / 250.0, microvolts(0, i) / 1e3, microvolts(1, i) / 1e3))),
                argumentSet(
                        "facts above the names",
                        "Sampling rate: 250 Hz\nUnit: mV\nII,V5\n" + rows(TextFileTest::millivolts)),
                argumentSet("milliseconds", "ms,II (mV),V5 (mV)\n" + rows(i -> 4 * i + "," + millivolts(i))),
                argumentSet(
                        "epoch milliseconds",
                        "timestamp,II (mV),V5 (mV)\n" + rows(i -> (1_769_903_998_000L + 4L * i) + "," + millivolts(i))),
                argumentSet("ISO times over midnight", stamped("yyyy-MM-dd'T'HH:mm:ss.SSS'+01:00'")),
                argumentSet("day first", stamped("dd.MM.yyyy HH:mm:ss.SSS")),
                argumentSet("month first, twelve hours", stamped("M/d/yyyy h:mm:ss.SSS a")),
                argumentSet("a clock without a date", stamped("HH:mm:ss.SSS")),
                argumentSet("minutes and seconds", stamped("mm:ss.SSS")));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void everyLayoutGivesTheSameSamples(String text) throws IOException {
        assertIsTheRecording(Read.of(file(text)));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true,µ",
        "UTF-8,false,μ",
        "UTF-16LE,true,µ",
        "UTF-16BE,true,µ",
        "UTF-16LE,false,µ",
        "UTF-32LE,true,µ",
        "windows-1252,false,µ",
        "x-MacRoman,false,µ",
        "IBM850,false,µ",
        "Shift_JIS,false,μ",
        "GBK,false,μ"
    })
    void everyEncodingGivesTheSameSamples(String charset, boolean marked, String micro) throws IOException {
        String text = (marked ? "\ufeff" : "")
                + "Zeit [s];II [%1$sV];V5 [%1$sV]\n".formatted(micro)
                + rows(i -> format("%.3f;%d;%d", i / 250.0, microvolts(0, i), microvolts(1, i)));

        assertIsTheRecording(Read.of(Files.writeString(folder.resolve("ecg.txt"), text, Charset.forName(charset))));
    }

    @ParameterizedTest
    @ValueSource(doubles = {128, 257, 360, 512, 980, 1000})
    void timesRoundedToAMillisecondGiveTheTrueRate(double rateHz) throws IOException {
        Read read = Read.of(file(HEADER
                + IntStream.range(0, 5000)
                        .mapToObj(i -> format("%.3f,%s\n", i / rateHz, millivolts(i)))
                        .collect(Collectors.joining())));

        assertThat(read.rateHz).isEqualTo(rateHz);
        assertThat(read.microvolts[0]).hasSize(5000);
    }

    @Test
    void aFileWithoutARateOrAUnitSaysWhichFlagToGive() throws IOException {
        Path bare = file(rows(TextFileTest::millivolts));

        assertThat(Read.refusal(bare)).contains("--rate");
        assertThat(Read.refusal(bare, new ReadOptions(250.0, null, List.of()))).contains("--unit");
        assertIsTheRecording(Read.of(bare, new ReadOptions(250.0, "mV", List.of("II", "V5"))));
    }

    @Test
    void countsAreScaledByTheSizeThatIsGiven() throws IOException {
        Path counts = file("II,V5\n" + rows(i -> microvolts(0, i) / 5 + "," + microvolts(1, i) / 5));

        assertIsTheRecording(Read.of(counts, new ReadOptions(250.0, "5uV", List.of())));
    }

    @Test
    void whatTheFileStatesWinsOverAFlagAndIsNoted() throws IOException {
        Read read = Read.of(file(HEADER + BODY), new ReadOptions(500.0, "uV", List.of()));

        assertIsTheRecording(read);
        assertThat(read.notes)
                .anyMatch(note -> note.contains("--rate is not used"))
                .anyMatch(note -> note.contains("--unit is not used"));
    }

    @Test
    void aWatchExportWithDecimalCommasIsOneLead() throws IOException {
        Read read = Read.of(file("Name,X\nMessrate,\"512,414 Hertz\"\n\nAbleitung,Ableitung I\nEinheit,µV\n\n"
                + rows(i -> microvolts(0, i) + ",053")));

        assertThat(read.rateHz).isEqualTo(512.414);
        assertThat(read.leads).containsExactly("I");
        assertThat(read.microvolts[0]).startsWith(microvolts(0, 0), microvolts(0, 1));
    }

    @Test
    void aJumpInTheTimesIsKeptAsAGap() throws IOException {
        Read read = Read.of(file(HEADER + rows(i -> format("%.3f,%s", i / 250.0 + (i < 500 ? 0 : 10), millivolts(i)))));

        assertThat(read.seconds).isEqualTo(14);
        assertThat(Arrays.copyOfRange(read.microvolts[0], 2999, 3001)).containsExactly(Float.NaN, microvolts(0, 500));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NaN", "#N/A", "null", "-"})
    void aMissingValueKeepsItsPlace(String missing) throws IOException {
        Read read = Read.of(file(HEADER + BODY.replaceFirst("\n0.004,[^,]*", "\n0.004," + missing)));

        assertThat(read.microvolts[0]).startsWith(microvolts(0, 0), Float.NaN, microvolts(0, 2));
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                argumentSet(
                        "a word among the samples",
                        HEADER + BODY.replaceFirst("\n2.000,[^,]*", "\n2.000,loose"),
                        "line 502: 'loose' in column 2"),
                argumentSet(
                        "a damaged first row",
                        HEADER + BODY.replaceFirst("0.000", "start"),
                        "line 2: 'start' is not a time"),
                argumentSet("negatives in brackets", HEADER + BODY.replaceAll("-([\\d.]+)", "($1)"), "is not a number"),
                argumentSet("two recordings in one", HEADER + BODY + BODY, "line 1002: the time goes back"),
                argumentSet(
                        "decimal commas between commas",
                        HEADER + BODY.replace('.', ','),
                        "decimal commas need semicolons"),
                argumentSet(
                        "times with their unit", HEADER + BODY.replaceAll("(?m)^[^,]+", "$0 s"), "the column 'time'"),
                argumentSet("a lead on each line", "0.125,".repeat(10_000), "longer than 32768 characters"),
                argumentSet("too many columns", ("1,".repeat(300) + "\n").repeat(9), "at most 256"),
                argumentSet("only a header", HEADER, "no columns of numbers"),
                argumentSet("nothing", "", "the file is empty"),
                argumentSet("a workbook", "PK\003\004", "save the sheet as CSV"),
                argumentSet("a printout", "%PDF-1.7", "a PDF"));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void aFileThatCannotBeReadSurelyIsRefusedWithItsCause(String text, String cause) throws IOException {
        assertThat(Read.refusal(file(text))).contains(cause);
    }
}
