package org.isoline.ecg.engine;

import java.util.Objects;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.snapshot.Fields;

/** The health record as {@link Fields}. */
final class PatientFields {
    private PatientFields() {}

    static PatientContext transfer(PatientContext patient, Fields fields) {
        int age = fields.transfer("ageYears", Objects.requireNonNullElse(patient.ageYears(), Integer.MIN_VALUE));
        long onset = fields.transfer(
                "painOnsetMicros", Objects.requireNonNullElse(patient.painOnsetMicros(), Long.MIN_VALUE));
        return new PatientContext(
                age == Integer.MIN_VALUE ? null : age,
                fields.transfer("sex", patient.sex()),
                fields.transfer("chestPain", patient.chestPain()),
                onset == Long.MIN_VALUE ? null : onset,
                fields.numbers("riskFactors", patient.riskFactors()),
                fields.list(
                        "troponins",
                        patient.troponins(),
                        () -> new PatientContext.Troponin(0, "", 0, false),
                        PatientFields::transfer));
    }

    private static PatientContext.Troponin transfer(PatientContext.Troponin result, Fields fields) {
        return new PatientContext.Troponin(
                fields.transfer("drawnAtMicros", result.drawnAtMicros()),
                fields.transfer("assay", result.assay()),
                fields.transfer("nanogramsPerLitre", result.nanogramsPerLitre()),
                fields.transfer("below", result.below()));
    }
}
