package org.isoline.recording.scp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isoline.recording.Strips.assertHolds;
import static org.isoline.recording.Strips.lead;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.context.PatientContext.Sex;
import org.isoline.recording.Read;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScpTest {
    @TempDir
    Path folder;

    private Path file(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("ecg.scp"), bytes);
    }

    private Read assertReadWithin(byte[] bytes, double microvolts) throws IOException {
        Read read = Read.of(file(bytes));
        assertThat(read.rateHz).isEqualTo(500);
        assertThat(read.leads).containsExactly("II", "V5");
        assertHolds(read.microvolts[0], lead(0, ScpBuilder.SAMPLES), 5, microvolts);
        assertHolds(read.microvolts[1], lead(1, ScpBuilder.SAMPLES), 5, microvolts);
        return read;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void everyCodingOfSamplesOrDifferencesIsLossless(int differences) throws IOException {
        for (ScpBuilder scp : List.of(
                new ScpBuilder(),
                new ScpBuilder().defaultTable(),
                new ScpBuilder().ownTables(),
                new ScpBuilder().dummyTable(ByteOrder.LITTLE_ENDIAN),
                new ScpBuilder().dummyTable(ByteOrder.BIG_ENDIAN))) {
            Read read = assertReadWithin(scp.rhythm(differences).build(), 0.01);
            assertThat(read.patient).isEqualTo(PatientContext.of(71, Sex.FEMALE));
            assertThat(read.recordedAt).isEqualTo(LocalDateTime.parse("2019-12-31T23:59:58"));
            assertThat(read.notes).isEmpty();
        }
    }

    @Test
    void theReferenceBeatIsAddedBack() throws IOException {
        assertReadWithin(new ScpBuilder().defaultTable().subtracted(1).build(), 0.01);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void bimodalCompressionIsUndoneToWithinACount(int factor) throws IOException {
        assertThat(assertReadWithin(
                                new ScpBuilder()
                                        .defaultTable()
                                        .subtracted(factor)
                                        .build(),
                                5.01)
                        .notes)
                .singleElement()
                .asString()
                .contains("one sample in " + factor);
    }

    @Test
    void bimodalSamplesThatDoNotFitTheirZonesAreRefused() throws IOException {
        byte[] oneWideZone = ScpBuilder.words(600, 81, 1, 0, 21, 0, 101, 0, 320, 0, 1, 0, 1000, 0);
        assertThat(Read.refusal(file(new ScpBuilder()
                        .defaultTable()
                        .subtracted(4)
                        .section(4, oneWideZone)
                        .build())))
                .contains("bimodal compression is not supported");
    }

    @Test
    void aWrongChecksumRefusesTheFileOnlyIfItShowsDamageToTheSignal() throws IOException {
        byte[] good = new ScpBuilder().defaultTable().rhythm(2).build();
        byte[] edited = good.clone();
        edited[91]++;
        assertThat(assertReadWithin(edited, 0.01).notes)
                .singleElement()
                .asString()
                .contains("but not that of its signal");
        assertThat(assertReadWithin(
                                new ScpBuilder().withoutChecksums().rhythm(0).build(), 0.01)
                        .notes)
                .singleElement()
                .asString()
                .contains("checksums are wrong or absent");
        edited[good.length - 50]++;
        assertThat(Read.refusal(file(edited))).contains("the checksum of its rhythm (section 6) is wrong");
        assertThat(Read.refusal(file(Arrays.copyOf(good, good.length - 50)))).contains("cut short");
        assertThat(Read.refusal(file(new ScpBuilder().section(5, new byte[20]).build())))
                .contains("only the reference beat");
    }
}
