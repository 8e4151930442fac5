package org.isoline.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ingest.recording.ReadOptions;
import org.isoline.ingest.recording.Recording;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.SignalChannel;
import org.isoline.recording.file.SignalFile;
import org.isoline.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that other tools wrote, against what the WFDB tools read from them. */
class PublishedSamplesTest {
    private static Path sample(String name) {
        return Prerequisites.recordings("formats").resolve(name);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "03700181",
                "100_3chan",
                "310derive",
                "311derive",
                "A0001",
                "binformats",
                "test01_00s",
                "test01_00s_skew"
            })
    void everySignalHasTheValuesThatRdsampPrints(String record) throws IOException {
        List<String> rows = Files.readAllLines(sample("wfdb/" + record + ".expected.csv"));
        ReadNotes notes = new ReadNotes();
        SignalFile file = Formats.open(sample("wfdb/" + record + ".hea"), ReadOptions.NONE, notes);
        List<SignalChannel> channels = file.channels();
        double[][] values;
        try (SignalFile.Pass pass =
                file.read(IntStream.range(0, channels.size()).toArray())) {
            values = Objects.requireNonNull(pass.next()).values();
        }

        assertThat(rows).hasSizeGreaterThan(20);
        for (int frame = 0; frame < rows.size() - 2; frame++) {
            String[] cells = rows.get(frame + 2).split(",", -1);
            assertThat(cells).hasSize(channels.size() + 1);
            for (int signal = 0; signal < channels.size(); signal++) {
                // rdsamp prints a frame's mean, rounded to a count.
                SignalChannel channel = channels.get(signal);
                int perFrame = (int) (channel.rateHz() / file.frameRateHz().orElseThrow());
                double mean = Arrays.stream(values[signal], frame * perFrame, (frame + 1) * perFrame)
                        .average()
                        .orElseThrow();
                assertThat(mean)
                        .as("%s at frame %d", channel.label(), frame)
                        .isCloseTo(Double.parseDouble(cells[signal + 1]), within(perFrame > 1 ? channel.step() : 1e-7));
            }
        }
        assertThat(notes.all()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            wfdb/03700181.hea              | 500     | 600    | MCL1
            wfdb/041s/041s.hea             | 500     | 16     | III, I, V
            wfdb/100m.mat                  | 360     | 10     | V5
            wfdb/100_3chan.hea             | 360     | 2.775  | I, II, III
            wfdb/test01_00s_frame.hea      | 1000    | 8      | ECG_1, ECG_2, ECG_3
            wfdb/test01_00s_skewframe.hea  | 1000    | 8      | ECG_1, ECG_2, ECG_3
            csv/watch-export.csv           | 513.625 | 30     | I
            """)
    void theLayoutIsRead(String name, double rateHz, double seconds, String leads) {
        Read read = Read.of(sample(name));

        assertThat(read.rateHz).isEqualTo(rateHz);
        assertThat(read.seconds).isCloseTo(seconds, within(0.1));
        assertThat(String.join(", ", read.leads)).isEqualTo(leads);
        assertThat(read.notes).noneMatch(note -> note.contains("checksum") || note.contains("warning"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"csv/mitdb-101-elapsed-time.csv", "csv/mitdb-101-seconds.txt", "edf/mitdb-101-first-minute.edf"})
    void anExportHoldsTheSamplesOfItsRecord(String name) {
        Read export = Read.of(sample(name));
        Read record = Read.of(Prerequisites.recordings("mitdb").resolve("101.hea"));

        assertThat(export.rateHz).isEqualTo(360);
        assertThat(export.leads).containsExactly("II", "V1");
        for (int lead = 0; lead < 2; lead++) {
            assertThat(Arrays.copyOf(export.microvolts[lead], 10_800))
                    .containsExactly(Arrays.copyOf(record.microvolts[lead], 10_800), within(3f));
        }
    }

    @Test
    void aWatchExportIsInMicrovolts() {
        assertThat(Read.of(sample("csv/watch-export.csv")).microvolts[0]).startsWith(28, 26, 24);
    }

    @Test
    void aBdfTestSineHasItsFrequency() {
        Read read = Read.of(sample("edf/test_generator_datarec_generator_2.bdf"), Read.leads("sine 2.5Hz"));
        float[] sine = read.microvolts[0];

        long rises = IntStream.range(1, sine.length)
                .filter(i -> sine[i - 1] < 0 && sine[i] >= 0)
                .count();

        assertThat(rises / read.seconds).isCloseTo(2.5, within(0.05));
    }

    @Test
    void segmentsThatAreNullOrAbsentAreGaps() {
        try (Recording recording = Recording.open(sample("wfdb/p000878/p000878-2137-10-26-16-57.hea"))) {
            List<SampleBlock> blocks = new ArrayList<>();
            recording.forEachBlock(blocks::add);

            assertThat(blocks)
                    .extracting(SampleBlock::firstSample)
                    .as("the first segment has no ECG")
                    .containsExactly(5750L);
            assertThat(recording.seconds()).isEqualTo(52_725_000 / 125.0);
            assertThat(recording.notes()).anyMatch(note -> note.contains("30 of the segments are missing"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"flacformats", "mixedsignals"})
    void flacIsRefusedByName(String record) {
        assertThat(Read.refusal(sample("wfdb/" + record + ".hea"))).contains("(FLAC) is not supported");
    }

    @Test
    void anEegIsNotTakenForAnEcg() {
        assertThat(Read.refusal(sample("edf/test_subsecond.edf")))
                .contains("no channel is an ECG lead", "Fp1", "--leads");
    }
}
