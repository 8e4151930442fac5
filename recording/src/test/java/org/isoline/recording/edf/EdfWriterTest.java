package org.isoline.recording.edf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdfWriterTest {
    private static final Instant START = Instant.parse("2026-03-01T08:00:00.250Z");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"250, 5, 1000, EDF+C", "257.14, 0.4883, 1000, EDF+C", "360, 1000, 400000, EDF+D"})
    void whatIsWrittenIsReadBackWithItsGap(double rateHz, double microvolts, int resumesAt, String kind)
            throws IOException {
        Path file = folder.resolve("a.edf");
        SignalLayout layout = new SignalLayout(rateHz, List.of("II"), List.of(microvolts));
        try (EdfWriter writer = new EdfWriter(file, layout, START, new EdfWriter.Subject("", "", ""))) {
            writer.write(ramp(0, 400));
            writer.write(ramp(300, 600));
            writer.write(ramp(resumesAt, resumesAt + 500));
        }

        assertThat(header(file).substring(192, 197)).isEqualTo(kind);
        try (Recording recording = Recording.open(file)) {
            assertThat(recording.layout().leads()).containsExactly("II");
            assertThat(recording.layout().sampleRateHz()).isCloseTo(rateHz, within(1e-3));
            float[] read = recording.readMicrovolts()[0];
            for (int i : new int[] {0, 399, 599, resumesAt, resumesAt + 499}) {
                assertThat(read[i])
                        .as("sample %s", i)
                        .isCloseTo((float) (i % 7 * microvolts), within((float) microvolts / 2));
            }
            assertThat(read[700]).isNaN();
        }
    }

    @Test
    void aNameStaysWithinItsFieldAsAscii() throws IOException {
        Path file = folder.resolve("a.edf");
        EdfWriter.Subject subject = new EdfWriter.Subject("12 34", "F", "Zo\u00eb\nO'Neil " + "x".repeat(200));
        try (EdfWriter writer =
                new EdfWriter(file, new SignalLayout(250, List.of("II"), List.of(5.0)), START, subject)) {
            writer.write(ramp(0, 250));
        }

        assertThat(header(file)).matches("[ -~]+").startsWith("0       12_34 F X Zoe?O'Neil_xx");
        assertThat(header(file).substring(88, 184))
                .startsWith("Startdate 01-MAR-2026")
                .endsWith("01.03.2608.00.00");
    }

    private static String header(Path file) throws IOException {
        return new String(Files.readAllBytes(file), 0, 768, StandardCharsets.ISO_8859_1);
    }

    private static SampleBlock ramp(int from, int to) {
        short[] counts = new short[to - from];
        for (int i = from; i < to; i++) {
            counts[i - from] = (short) (i % 7);
        }
        return new SampleBlock(from, new short[][] {counts});
    }
}
