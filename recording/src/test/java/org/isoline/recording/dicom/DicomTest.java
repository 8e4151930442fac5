package org.isoline.recording.dicom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isoline.recording.Strips.assertHolds;
import static org.isoline.recording.Strips.lead;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.context.PatientContext.Sex;
import org.isoline.recording.Read;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DicomTest {
    private static final int[] ONE = lead(0, 1250);
    private static final int[] TWO = lead(1, 1250);

    @TempDir
    Path folder;

    private final DicomBuilder dicom = new DicomBuilder(DicomBuilder.EXPLICIT, false);

    private Path file(byte[] bytes) throws IOException {
        return Files.write(Files.createTempFile(folder, "IM", ""), bytes);
    }

    private byte[] strip(String label, int offsetMs, String code, int[] counts, byte[]... first) {
        return dicom.group(label, offsetMs, new byte[][] {dicom.channel(code, "")}, new int[][] {counts}, first);
    }

    @ParameterizedTest
    @CsvSource({",false", ",true", ".1,false", ".1,true", ".2,false", ".2,true", ".1.99,true", ".4.50,true"})
    void everyTransferSyntaxGivesTheRhythmAndNotTheMedian(String suffix, boolean delimited) throws IOException {
        DicomBuilder in = new DicomBuilder(DicomBuilder.IMPLICIT + (suffix == null ? "" : suffix), delimited);
        byte[][] channels = {in.channel("2:62", "aVR, augmented voltage, right"), in.channel("5.6.3-9-4", "Brustwand 2")
        };
        Read read = Read.of(file(in.file(
                in.group("", 0, channels, new int[][] {lead(2, 600), lead(3, 600)}),
                in.group("", 0, channels, new int[][] {ONE, TWO}))));
        assertThat(read.leads).containsExactly("aVR", "V2");
        assertHolds(read.microvolts[0], ONE, 5);
        assertHolds(read.microvolts[1], TWO, 5);
        assertThat(read.patient).isEqualTo(PatientContext.of(63, Sex.MALE));
        assertThat(read.recordedAt).isEqualTo(LocalDateTime.parse("2024-01-31T08:09:10"));
        assertThat(read.notes).isEmpty();
    }

    @Test
    void theColumnsOfAPrintedReportFollowOneAnotherUnderItsRhythmStrip() throws IOException {
        Read read = Read.of(file(dicom.file(
                strip("", 0, "2:1", ONE), strip("", 2500, "2:3", TWO), strip("RHYTHM", 0, "2:2", lead(4, 2500)))));
        assertThat(read.leads).containsExactly("I", "V1", "II");
        assertThat(read.microvolts[0][1250]).isNaN();
        assertHolds(Arrays.copyOfRange(read.microvolts[1], 1250, 2500), TWO, 5);
    }

    @Test
    void unsignedSamplesTakeTheirBaselineAndPaddingIsMissing() throws IOException {
        int[] stored = Arrays.stream(ONE).map(count -> count + 40_000).toArray();
        stored[0] = 0xffff;
        byte[][] channel = {dicom.channel("2:1", "", dicom.text(0x003a0213, "DS", "-200"))};
        Read read = Read.of(file(dicom.file(dicom.group(
                "",
                0,
                channel,
                new int[][] {stored},
                dicom.text(0x54001006, "CS", "US"),
                dicom.element(0x5400100a, "OW", dicom.words(0xffff))))));
        assertThat(read.microvolts[0][0]).isNaN();
        assertHolds(Arrays.copyOfRange(read.microvolts[0], 1, 1250), Arrays.copyOfRange(ONE, 1, 1250), 5);
    }

    @Test
    void theOriginalGoesBeforeAFilteredCopyAndAPaddingOfZeroHidesNoSample() throws IOException {
        Read read = Read.of(file(dicom.file(
                strip("", 0, "2:1", TWO, dicom.text(0x003a0004, "CS", "DERIVED")),
                strip("", 0, "2:1", ONE, dicom.element(0x5400100a, "OW", dicom.words(0))))));
        assertThat(ONE).contains(0);
        assertHolds(read.microvolts[0], ONE, 5);
    }

    @Test
    void aLeadWithoutSensitivityAndAPressureAreLeftOutWithNotes() throws IOException {
        byte[][] channels = {
            dicom.channel("2:2", ""),
            dicom.channel("2:7", "", dicom.text(0x003a0210, "DS", "")),
            dicom.channel(
                    "G-DB22", "Aortic pressure", dicom.sequence(0x003a0211, dicom.text(0x00080100, "SH", "mm[Hg]")))
        };
        Read read = Read.of(file(dicom.file(dicom.group("", 0, channels, new int[][] {ONE, TWO, TWO}))));
        assertThat(read.leads).containsExactly("II");
        assertThat(read.notes.toString()).contains("'V5' is not calibrated", "Aortic pressure");
    }

    @Test
    void aFileWithoutPreambleIsReadAndOneCutShortAsFarAsItGoes() throws IOException {
        byte[] whole = dicom.file(strip("RHYTHM", 0, "2:2", ONE));
        Read read = Read.of(file(Arrays.copyOfRange(whole, 132, whole.length - 501)));
        assertHolds(read.microvolts[0], Arrays.copyOf(ONE, 999), 5);
        assertThat(read.notes).singleElement().asString().contains("999 of the 1250");
    }

    @Test
    void whatIsNotSupportedIsRefusedByName() throws IOException {
        assertThat(Read.refusal(file(dicom.file(strip("MEDIAN BEAT", 0, "2:2", ONE)))))
                .contains("only a median beat");
        assertThat(Read.refusal(file(dicom.fileOf(dicom.text(0x00420011, "OB", "%PDF")))))
                .contains("encapsulated PDF");
        assertThat(Read.refusal(file(dicom.fileOf(dicom.text(0x7fe00010, "OW", "")))))
                .contains("DICOM image");
        assertThat(Read.refusal(file(dicom.file(strip("", 0, "2:2", ONE, dicom.text(0x54001006, "CS", "MB"))))))
                .contains("mu-law");
        assertThat(Read.refusal(file(new DicomBuilder("1.2.840.113619.5.2", false).file())))
                .contains("transfer syntax '1.2.840.113619.5.2'");
        DicomBuilder delimited = new DicomBuilder(DicomBuilder.EXPLICIT, true);
        byte[] nested = {};
        for (int depth = 0; depth < 20; depth++) {
            nested = delimited.sequence(0x00400555, nested);
        }
        assertThat(Read.refusal(file(delimited.fileOf(nested)))).contains("nested at most 16 deep");
    }
}
