package org.isoline.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.stream.IntStream;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.context.PatientContext.Sex;
import org.isoline.testkit.Prerequisites;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real carts' files, against the values that other readers get from them. */
class HospitalSamplesTest {
    private static final double PULSE_MICROVOLT_SAMPLES = 1000 * 100;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "muse/muse-1.xml, , UNKNOWN, ",
        "aecg/aecg-1.xml, 46, MALE, 2002-11-22T09:10:00",
        "sierra/sierra-1.03.xml, 50, MALE, 2011-12-01T07:27:34",
        "sierra/sierra-1.04.xml, 60, MALE, 2010-01-19T15:19:22",
        "dicom/dicom-1.dcm, 42, FEMALE, 2013-01-25T10:59:19",
        "scp/scp-1.scp, 52, MALE, 2002-11-22T09:10:00",
        "ishne/ishne-1.ecg, , UNKNOWN, 2008-11-05T05:09:00"
    })
    void eachIsKnownByItsContentAndReadAsOthersReadIt(
            String name, @Nullable Integer age, Sex sex, @Nullable LocalDateTime time) throws IOException {
        Path samples = Prerequisites.recordings("hospital");
        JsonNode expected = new ObjectMapper()
                .readTree(samples.resolve(name.replaceFirst("\\w+$", "expected.json"))
                        .toFile());
        Read read = Read.of(Files.copy(samples.resolve(name), folder.resolve("export.bin")));

        assertThat(read.rateHz).isEqualTo(expected.get("sampleRateHz").asDouble());
        assertThat(read.leads)
                .isEqualTo(expected.get("leads")
                        .valueStream()
                        .map(JsonNode::asText)
                        .toList());
        assertThat(read.patient).isEqualTo(PatientContext.of(age, sex));
        assertThat(read.recordedAt).isEqualTo(time);
        boolean pulse = name.startsWith("sierra");
        assertThat(read.notes).hasSize(pulse ? 1 : 0).allMatch(note -> note.contains("calibration pulse"));
        for (int lead = 0; lead < read.leads.size(); lead++) {
            float[] values = read.microvolts[lead];
            String label = read.leads.get(lead);
            assertThat(values).hasSize(expected.get("sampleCount").asInt());
            for (int i = 0; i < 20; i++) {
                assertThat((double) values[i])
                        .isCloseTo(
                                expected.at("/first20Microvolts/" + label + "/" + i)
                                        .asDouble(),
                                within(0.01));
            }
            double sum = IntStream.range(0, values.length)
                    .mapToDouble(i -> Float.isNaN(values[i]) ? 0 : values[i])
                    .sum();
            assertThat(sum + (pulse ? PULSE_MICROVOLT_SAMPLES : 0))
                    .as(label)
                    .isCloseTo(expected.at("/sumMicrovolts/" + label).asDouble(), within(pulse ? 200 : 0.5));
        }
    }
}
