package org.isoline.ingest.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.isoline.ingest.intake.RecordingIntake;
import org.isoline.ingest.message.PatientDetails;
import org.isoline.ingest.message.PatientEvent;
import org.isoline.schemas.avro.Sex;
import org.isoline.schemas.avro.Troponin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatientJsonTest {
    static final String ADMISSION = """
            {"recordNumber": "007", "bed": "ICU-7", "ward": "ICU", "name": "Doe, Test", "ageYears": 61, "sex": "Female",
             "chestPain": "Non-anginal", "painOnset": "2026-12-21T09:00:00Z", "cholesterolMgPerDl": 240, "exerciseAngina": true}""";
    static final String RESULT = """
            {"bed": "ICU-7", "troponin": 14, "unit": "ng/L", "assay": "roche-hs-ctnt", "drawnAt": "2026-12-21T09:00:00Z"}""";

    @Test
    void anAdmissionCarriesItsContext() {
        assertThat(PatientJson.admission(RecordingIntake.utf8(ADMISSION)))
                .isEqualTo(PatientEvent.of(
                        PatientEvent.Kind.PLACE,
                        "007",
                        "ICU-7",
                        "ICU",
                        new PatientDetails(
                                "Doe, Test",
                                61,
                                Sex.FEMALE,
                                "non-anginal",
                                RecordingIntake.START,
                                Map.of("cholesterolMgPerDl", 240.0, "exerciseAngina", 1.0),
                                List.of())));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            14 | ng/L | 14 | false
            0.052 | ng/mL | 52 | false
            0.0005 | ug/L | 0.5 | false
            "0,052" | \u00b5g/l | 52 | false
            "< 5" | pg/mL | 5 | true
            ">10000" | ng/L | 10000 | false
            """)
    void troponinIsConvertedExactly(String value, String unit, double nanogramsPerLitre, boolean below) {
        assertThat(PatientJson.troponin(
                                RecordingIntake.utf8(RESULT.replace("14", value).replace("ng/L", unit)))
                        .details()
                        .troponins())
                .containsExactly(new Troponin(RecordingIntake.START, "roche-hs-ctnt", nanogramsPerLitre, below));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            14 | "1,400" | thousands separator
            ng/L | mmol/L | unit must be
            roche-hs-ctnt | roche | abbott-hs-ctni
            "assay" | "essay" | 'essay' is not a field here
            "ICU-7" | null | neither a record number nor a bed
            """)
    void aDoubtfulResultIsRefused(String usual, String other, String reason) {
        assertThatThrownBy(() -> PatientJson.troponin(RecordingIntake.utf8(RESULT.replace(usual, other))))
                .hasMessageContaining(reason);
    }

    @Test
    void cholesterolInMillimolesIsRefused() {
        assertThatThrownBy(() -> PatientJson.admission(RecordingIntake.utf8(ADMISSION.replace("240", "6.2"))))
                .hasMessageContaining("from 30 to 2000");
    }
}
