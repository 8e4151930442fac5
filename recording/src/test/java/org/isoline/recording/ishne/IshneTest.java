package org.isoline.recording.ishne;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isoline.recording.Strips.assertHolds;
import static org.isoline.recording.Strips.lead;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.context.PatientContext.Sex;
import org.isoline.recording.Read;
import org.isoline.recording.Strips;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

public class IshneTest {
    @TempDir
    Path folder;

    /** aVF, a bipolar lead, and V1 without a resolution, after 31 bytes of free text. */
    public static byte[] holter(int frames, int announced) {
        return ByteBuffer.allocate(553 + 6 * frames)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("ISHNE1.0".getBytes(StandardCharsets.US_ASCII))
                .putInt(10, 31)
                .putInt(14, announced)
                .putInt(22, 553)
                .put(128, words(2, 0, 9, 8, 1980, 8, 8, 2020, 1, 1, 2021, 7, 30, 15, 3, 10, 1, 11))
                .put(206, words(2500, 10_000, -9))
                .put(272, words(500))
                .put(553, words(Strips.interleaved(lead(0, frames), lead(1, frames), lead(2, frames))))
                .array();
    }

    private static byte[] words(int... values) {
        return Strips.words(ByteOrder.LITTLE_ENDIAN, values);
    }

    @ParameterizedTest
    @ValueSource(ints = {5000, 15_000, 30_000})
    void theSizeMayCountFramesSamplesOrBytes(int announced) throws IOException {
        Read read = Read.of(Files.write(folder.resolve("h.ecg"), holter(5000, announced)));
        assertThat(read.leads).containsExactly("aVF", "ECG 2");
        assertHolds(read.microvolts[0], lead(0, 5000), 2.5);
        assertHolds(read.microvolts[1], lead(1, 5000), 10);
        assertThat(read.patient).isEqualTo(PatientContext.of(39, Sex.FEMALE));
        assertThat(read.recordedAt).isEqualTo(LocalDateTime.parse("2020-08-08T07:30:15"));
        assertThat(read.notes).singleElement().asString().contains("'V1' is not calibrated");
    }

    @Test
    void aLeadFaultIsMissingAndAFileCutShortIsReadWithANote() throws IOException {
        byte[] bytes = ByteBuffer.wrap(holter(500, 8_056_200))
                .put(553, words(Short.MIN_VALUE))
                .array();
        Read read = Read.of(Files.write(folder.resolve("h.ecg"), bytes));
        assertThat(read.seconds).isEqualTo(1);
        assertThat(read.microvolts[0][0]).isNaN();
        assertThat(read.notes).anyMatch(note -> note.contains("cut short"));
    }
}
