package org.isoline.ingest.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.isoline.ecg.signal.SampleBlock.MISSING;

import java.util.List;
import java.util.Optional;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.intake.RecordingIntake;
import org.isoline.ingest.waveform.SkippedWaveforms;
import org.isoline.ingest.waveform.TimedSamples;
import org.isoline.platform.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FhirJsonTest {
    static final String OBSERVATION = """
            {"resourceType": "Observation", "status": "final", "code": {"coding": [{"code": "131328"}]},
             "subject": {"identifier": {"value": "MRN-1"}}, "effectiveDateTime": "2026-12-21T10:00:00+01:00",
             "component": [
              {"code": {"coding": [{"system": "urn:iso:std:iso:11073:10101", "code": "131334"}]},
               "valueSampledData": {"origin": {"value": 0.1, "code": "mV"}, "period": 2.78, "factor": 0.005, "dimensions": 1, "data": "1 -2  E\\n4"}},
              {"code": {"text": "Pleth"}, "valueSampledData": {"period": 10, "data": "1"}}]}""";
    static final FhirJson.Hints HINTS =
            new FhirJson.Hints("", "", number -> Optional.of("ICU-7").filter(bed -> number.equals("MRN-1")));

    private final SkippedWaveforms skipped = new SkippedWaveforms();

    private static String withComponents(String... codingsAndValues) {
        return OBSERVATION.replaceFirst(
                "(?s)\"component\".*", "component: [" + String.join(",", codingsAndValues) + "]}");
    }

    private static String component(String codings, double factor, String data) {
        return "{code: {coding: [%s]}, valueSampledData: {origin: {code: 'uV'}, period: 4, factor: %s, data: '%s'}}"
                .formatted(codings, factor, data);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {code: '272730000'} | II
            {code: 'LP7387-6'} | II
            {code: '257472005', display: 'Ableitung'} | aVF
            {code: 'local', display: 'Lead site V1'} | V1
            {code: '131328', display: 'MDC_ECG_ELEC_POTL'}, {code: 'LP7394-2'} | V6
            {code: '131340'} | V4R
            {code: '131403'} | ECG 75
            {code: '131328'} | ECG
            """)
    void aLeadIsKnownInEachSystemOfCodes(String codings, String lead) {
        assertThat(read(withComponents(component(codings, 1, "1 2")))
                        .waveforms()
                        .layout(250)
                        .leads())
                .containsExactly(lead);
        assertThat(skipped.warning()).isEmpty();
    }

    @Test
    void theComponentsOfOneLeadAreJoinedInOrder() {
        String one = "{code: '131329'}";
        TimedSamples batch =
                read(withComponents(component(one, 1, "1 2"), component(one, 2, "3 E"), component(one, 1, "5")));
        assertThat(batch.waveforms().block(0).counts()).isDeepEqualTo(new short[][] {{1, 2, 6, MISSING, 5}});
    }

    @Test
    void aWaveformThatMayBeALeadIsNeverLeftOutInSilence() {
        read(OBSERVATION);
        assertThat(skipped.warning()).as("for a pleth").isEmpty();
        read(withComponents(
                component("{code: '131329'}", 1, "1"),
                component("{code: 'ch2'}", 1, "1"),
                "{code: {text: 'V5'}, valueString: '1 2'}"));
        assertThat(skipped.warning())
                .hasValue("not monitored: 'ch2' is not known as an ECG lead; 'V5' is not sent as valueSampledData");
    }

    @Test
    void samplesAreOriginPlusFactorTimesDataInTheAdmittedPatientsBed() {
        TimedSamples batch = read(OBSERVATION);
        assertThat(batch)
                .returns("ICU-7", TimedSamples::bed)
                .returns("MRN-1", TimedSamples::patient)
                .returns(RecordingIntake.START, TimedSamples::start);
        assertThat(batch.waveforms().layout(batch.sampleRateHz()))
                .isEqualTo(new SignalLayout(360, List.of("V4"), List.of(5.0)));
        assertThat(batch.waveforms().block(0).counts()[0]).containsExactly(21, 18, MISSING, 24);
    }

    @Test
    void aBundlesObservationsOfOneMomentAreOneBatch() {
        String second = OBSERVATION
                .replace("131334", "131330")
                .replace("\"period\": 2.78", "\"interval\": 0.00278, \"intervalUnit\": \"s\"");
        TimedSamples batch = read(
                "{resourceType: 'Bundle', entry: [{resource: %s}, {resource: %s}]}".formatted(OBSERVATION, second));
        assertThat(batch.waveforms().layout(360).leads()).containsExactly("II", "V4");
    }

    @Test
    void aLocationOrTheAddressNamesTheBedAndTheAddressAMissingUnit() {
        assertThat(read(OBSERVATION.replace("\"subject\"", "focus: [{reference: 'Location/CCU-1'}], subject"))
                        .bed())
                .isEqualTo("CCU-1");
        TimedSamples batch = FhirJson.read(
                        RecordingIntake.utf8(OBSERVATION.replace(", \"code\": \"mV\"", "")),
                        new FhirJson.Hints("B", "mV", HINTS.bedOfPatient()),
                        skipped)
                .get(0);
        assertThat(batch.bed()).isEqualTo("B");
        assertThat(batch.waveforms().layout(360).microvoltsPerUnit()).containsExactly(5.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MRN-1 | MRN-2 | the bed is not known
            "mV" | "" | ?unit=
            "dimensions": 1 | "dimensions": 2 | dimensions must be 1
            final | entered-in-error | no valid Observation
            1 -2 | 1 x | sample 1 of 'V4'
            "Observation" | "Patient" | resourceType
            """)
    void whatCannotBeKnownIsNotGuessed(String usual, String other, String reason) {
        assertThatThrownBy(() -> read(OBSERVATION.replace(usual, other)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aDocumentOfVeryManyValuesIsRefusedBeforeItFillsTheHeap() {
        assertThatThrownBy(() -> read("{entry: [" + "{},".repeat(1_000_000) + "]}"))
                .hasMessageContaining("too many values");
    }

    private TimedSamples read(String json) {
        List<TimedSamples> batches = FhirJson.read(RecordingIntake.utf8(json), HINTS, skipped);
        assertThat(batches).hasSize(1);
        return batches.get(0);
    }
}
