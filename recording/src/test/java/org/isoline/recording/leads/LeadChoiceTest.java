package org.isoline.recording.leads;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isoline.recording.Read;
import org.isoline.recording.edf.EdfBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeadChoiceTest {
    @TempDir
    Path folder;

    private Path file(String unit, int span, String... labels) throws IOException {
        EdfBuilder edf = new EdfBuilder(3);
        Arrays.stream(labels).forEach(label -> edf.signal(label, unit, 100, sample -> sample % 100 == 50 ? span : 0));
        return Files.write(folder.resolve("leads.bdf"), edf.records(10));
    }

    private Path labelled(String... labels) throws IOException {
        return file("uV", 1000, labels);
    }

    @ParameterizedTest
    @CsvSource({
        "avr,aVR",
        "MLII,II",
        "ML2,II",
        "ECG II,II",
        "Lead I,I",
        "D3,III",
        "C4,V4",
        "v4r,V4R",
        "ECG 2,ECG 2",
        "CM5,CM5",
        "-aVR,-aVR"
    })
    void aLeadGetsItsStandardNameOrKeepsItsOwn(String label, String name) throws IOException {
        Read read = Read.of(labelled(label));

        assertThat(read.leads).containsExactly(name);
        assertThat(read.notes).isEmpty();
    }

    @Test
    void anUnknownLeadIsAnalysedUnderItsOwnNameWithANote() throws IOException {
        Read read = Read.of(labelled("II", "patch"));

        assertThat(read.leads).containsExactly("II", "patch");
        assertThat(read.notes).singleElement().asString().contains("'patch'", "--leads");
    }

    @Test
    void otherSensorsAreLeftOutWithANote() throws IOException {
        Read read = Read.of(labelled("Pleth", "II", "ABP", "Resp", "ECG HR"));

        assertThat(read.leads).containsExactly("II");
        assertThat(read.notes).containsExactly("left out as not ECG: 'Pleth', 'ABP', 'Resp', 'ECG HR'");
    }

    @Test
    void twoLeadsOfOneNameAreToldApart() throws IOException {
        assertThat(Read.of(labelled("ECG", "ECG")).leads).containsExactly("ECG", "ECG #2");
    }

    @Test
    void pastFifteenLeadsTheStandardOnesAreKept() throws IOException {
        Read read =
                Read.of(labelled(Stream.concat(IntStream.rangeClosed(1, 15).mapToObj(i -> "ECG " + i), Stream.of("V2"))
                        .toArray(String[]::new)));

        assertThat(read.leads).hasSize(15).contains("V2");
        assertThat(read.notes).singleElement().asString().contains("at most 15", "'ECG 15'");
    }

    @Test
    void theUserChoosesAndRenamesLeads() throws IOException {
        Path file = labelled("MLII", "EXG1", "EXG2");

        assertThat(Read.of(file, Read.leads("ii", "exg1=V1", "3=V5")).leads).containsExactly("II", "V1", "V5");
        assertThat(Read.refusal(file, Read.leads("V6"))).contains("asks for 'V6'", "'MLII', 'EXG1', 'EXG2'");
    }

    @ParameterizedTest
    @CsvSource({"mV,1200,too large,uV", "uV,2,too small,mV", "V,1,too large,mV"})
    void anAmplitudeThatCannotBeRightNamesTheLikelyUnit(String unit, int span, String verdict, String likely)
            throws IOException {
        assertThat(Read.of(file(unit, span, "II")).notes)
                .singleElement()
                .asString()
                .contains("warning", verdict, "look like " + likely);
    }
}
