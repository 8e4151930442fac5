package org.isoline.recording.edf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.isoline.ecg.context.PatientContext;
import org.isoline.recording.Read;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EdfTest {
    @TempDir
    Path folder;

    private final EdfBuilder edf = new EdfBuilder(2).signal("ECG II", "uV", 100, sample -> sample);

    private Path file(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("night.edf"), bytes);
    }

    @Test
    void withARecordCountOfMinusOneTheLengthComesFromTheSize() throws IOException {
        Read read = Read.of(file(edf.announcing(-1).records(7)));

        assertThat(read.seconds).isEqualTo(7);
        assertThat(read.microvolts[0]).hasSize(700).endsWith(698, 699);
    }

    @Test
    void aDiscontinuousFileKeepsItsGap() throws IOException {
        Read read = Read.of(file(edf.at(0.5, 1.5, 10.5)));

        assertThat(read.seconds).isEqualTo(11);
        assertThat(Arrays.copyOfRange(read.microvolts[0], 198, 201)).containsExactly(198, 199, Float.NaN);
        assertThat(Arrays.copyOfRange(read.microvolts[0], 999, 1002)).containsExactly(Float.NaN, 200, 201);
    }

    @Test
    void recordsOutOfOrderAreRefused() throws IOException {
        assertThat(Read.refusal(file(edf.at(0, 5, 2, 9)))).contains("data record 3 is not in order of time");
    }

    @Test
    void theWholeRecordsOfAFileThatIsCutShortAreUsed() throws IOException {
        byte[] whole = edf.records(5);

        Read read = Read.of(file(Arrays.copyOf(whole, whole.length - 250)));

        assertThat(read.seconds).isEqualTo(3);
        assertThat(read.notes).singleElement().asString().contains("cut short", "3 of the 5");
    }

    @Test
    void aFileCutInsideItsHeaderIsRefused() throws IOException {
        assertThat(Read.refusal(file(Arrays.copyOf(edf.records(1), 300)))).contains("ends inside its EDF header");
    }

    @Test
    void aSleepStudyGivesOnlyItsEcg() throws IOException {
        Read read = Read.of(file(edf.signal("C3", "uV", 200, sample -> 1)
                .signal("EEG Fpz-Cz", "uV", 200, sample -> 1)
                .signal("SpO2", "%", 1, sample -> 97)
                .records(2)));

        assertThat(read.leads).containsExactly("II");
        assertThat(read.rateHz).isEqualTo(100);
        assertThat(read.notes).containsExactly("left out as not ECG: 'C3', 'EEG Fpz-Cz', 'SpO2'");
    }

    @Test
    void aBdfLeadWithALargeOffsetKeepsItsResolution() throws IOException {
        float[] lead = Read.of(file(new EdfBuilder(3)
                        .signal("V2", "uV", 100, sample -> -250_000 + 7 * sample)
                        .records(2)))
                .microvolts[0];

        assertThat(lead[1] - lead[0]).isEqualTo(7);
        assertThat(lead[199] - lead[0]).isEqualTo(7 * 199);
    }

    @Test
    void oneUncalibratedLeadCostsOnlyItself() throws IOException {
        byte[] bytes = new EdfBuilder(2)
                .signal("II", "uV", 100, sample -> sample)
                .signal("V5", "uV", 100, sample -> sample)
                .signal("V6", "", 100, sample -> sample)
                .records(2);
        overwrite(bytes, 256 + 104 * 3 + 8, "32767 ");

        Read read = Read.of(file(bytes));

        assertThat(read.leads).containsExactly("II");
        assertThat(read.notes).hasSize(2).allMatch(note -> note.matches(".*'V[56]' is not calibrated.*"));
        assertThat(Read.refusal(file(bytes), Read.leads("V5"))).contains("'V5' is not calibrated");
    }

    @Test
    void anOddByteOutsideTheFieldsThatDescribeTheSignalChangesNothing() throws IOException {
        byte[] good =
                new EdfBuilder(2).signal("II", "uV", 100, sample -> sample).records(2);
        float[][] expected = Read.of(file(good)).microvolts;
        for (int at : new int[] {7, 8, 100, 170, 178, 186, 200, 240, 250, 255, 271, 280, 359, 400, 479, 500}) {
            for (String odd : new String[] {"\0", "\u00e9", "\u0081"}) {
                byte[] bytes = good.clone();
                overwrite(bytes, at, odd);
                assertThat(Read.of(file(bytes)).microvolts).isDeepEqualTo(expected);
            }
        }
    }

    @Test
    void edfPlusGivesAgeSexAndTime() throws IOException {
        byte[] bytes = edf.at(0, 1);
        overwrite(bytes, 8, "MCH-1 F 02-MAY-1951 Doe_Jane");

        Read read = Read.of(file(bytes));

        assertThat(read.patient).isEqualTo(PatientContext.of(74, PatientContext.Sex.FEMALE));
        assertThat(read.recordedAt).isEqualTo("2026-01-01T12:00:00");
    }

    private static void overwrite(byte[] bytes, int at, String text) {
        System.arraycopy(text.getBytes(StandardCharsets.ISO_8859_1), 0, bytes, at, text.length());
    }

    @Test
    void theContentCountsAndNotTheExtension() throws IOException {
        assertThat(Read.of(Files.write(folder.resolve("night.rec"), edf.records(2))).seconds)
                .isEqualTo(2);
    }

    @Test
    void aGapOfYearsIsRefused() throws IOException {
        assertThat(Read.refusal(file(edf.at(0, 99_000_000)))).containsAnyOf("at most a year", "when it starts");
    }
}
