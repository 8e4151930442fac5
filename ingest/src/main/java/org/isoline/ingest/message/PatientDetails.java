package org.isoline.ingest.message;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.isoline.platform.input.BadInputException;
import org.isoline.schemas.avro.Sex;
import org.isoline.schemas.avro.Troponin;
import org.jspecify.annotations.Nullable;

/** Facts about a patient, as on the patients topic. What is null or left out stays as it was. */
public record PatientDetails(
        @Nullable String name,
        @Nullable Integer ageYears,
        @Nullable Sex sex,
        @Nullable String chestPain,
        @Nullable Instant painOnset,
        Map<String, Double> riskFactors,
        List<Troponin> troponins) {
    public static final PatientDetails NONE = ofPerson(null, null, null);
    public static final int MAX_AGE_YEARS = 130;
    public static final int MAX_TROPONINS = 64;

    public PatientDetails {
        name = name == null || name.isBlank() ? null : Identifiers.optional("the name", name);
        if (ageYears != null && (ageYears < 0 || ageYears > MAX_AGE_YEARS)) {
            throw new BadInputException("the age must be from 0 to " + MAX_AGE_YEARS + " years");
        }
        if (troponins.size() > MAX_TROPONINS) {
            throw new BadInputException("a message may hold at most " + MAX_TROPONINS + " troponin results");
        }
        riskFactors = Map.copyOf(riskFactors);
        troponins = List.copyOf(troponins);
    }

    public static PatientDetails ofPerson(@Nullable String name, @Nullable Integer ageYears, @Nullable Sex sex) {
        return new PatientDetails(name, ageYears, sex, null, null, Map.of(), List.of());
    }

    public static PatientDetails ofTroponins(List<Troponin> results) {
        return new PatientDetails(null, null, null, null, null, Map.of(), results);
    }
}
