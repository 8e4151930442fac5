package org.isoline.ingest.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.isoline.ingest.message.Identifiers;
import org.isoline.ingest.message.Numbers;
import org.isoline.ingest.message.PatientDetails;
import org.isoline.ingest.message.PatientEvent;
import org.isoline.ingest.message.PatientEvent.Kind;
import org.isoline.ingest.message.TroponinResult;
import org.isoline.platform.input.BadInputException;
import org.isoline.schemas.avro.Sex;
import org.isoline.schemas.avro.Troponin;
import org.jspecify.annotations.Nullable;

/** The JSON of admissions, discharges, clinical context and lab results. A misspelt field is an error, not a loss. */
public final class PatientJson {
    public static final int MAX_BYTES = 64 << 10;

    private static final List<String> CHEST_PAINS = List.of("typical", "atypical", "non-anginal", "none");

    private final Map<String, Map.Entry<String, JsonNode>> unread = new LinkedHashMap<>();
    private final List<String> known = new ArrayList<>();

    private PatientJson(InputStream json) {
        for (Map.Entry<String, JsonNode> field : LenientJson.tree(json).properties()) {
            if (unread.put(LenientJson.folded(field.getKey()), field) != null) {
                throw new BadInputException(Identifiers.quote(field.getKey()) + " is given twice");
            }
        }
    }

    /** An admission or, for a patient who is in another bed, a transfer. */
    public static PatientEvent admission(InputStream json) {
        PatientJson body = new PatientJson(json);
        return body.event(Kind.PLACE, body.text("fromBed"), body.text("ward"), body.details());
    }

    public static PatientEvent discharge(InputStream json) {
        return new PatientJson(json).event(Kind.END, "", "", PatientDetails.NONE);
    }

    public static PatientEvent context(InputStream json) {
        PatientJson body = new PatientJson(json);
        return body.event(Kind.UPDATE, "", "", body.details());
    }

    /** What {@link #context} reads, for a bed. */
    public static byte[] ageAndSex(PatientEvent event) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("bed", event.bed())
                .put("ageYears", event.details().ageYears())
                .put("sex", Objects.toString(event.details().sex(), ""))
                .toString()
                .getBytes(StandardCharsets.UTF_8);
    }

    public static PatientEvent troponin(InputStream json) {
        PatientJson body = new PatientJson(json);
        Troponin result = TroponinResult.of(
                LenientJson.instant("drawnAt", body.text("drawnAt")),
                body.text("assay"),
                body.text("troponin"),
                body.text("unit"));
        return body.event(Kind.UPDATE, "", "", PatientDetails.ofTroponins(List.of(result)));
    }

    private PatientEvent event(Kind kind, String former, String ward, PatientDetails details) {
        String recordNumber = text("recordNumber");
        String bed = text("bed");
        if (!unread.isEmpty()) {
            throw new BadInputException("%s is not a field here; known are %s"
                    .formatted(
                            Identifiers.quote(unread.values().iterator().next().getKey()), String.join(", ", known)));
        }
        return new PatientEvent(kind, recordNumber, former, bed, ward, details);
    }

    private PatientDetails details() {
        Map<String, Double> riskFactors = new HashMap<>();
        number("restingSystolicMmHg", 30, 350).ifPresent(value -> riskFactors.put("restingSystolicMmHg", value));
        // The lower bound turns away a value in mmol/L.
        number("cholesterolMgPerDl", 30, 2000).ifPresent(value -> riskFactors.put("cholesterolMgPerDl", value));
        for (String flag : List.of("fastingGlucoseHigh", "exerciseAngina")) {
            flag(flag).ifPresent(value -> riskFactors.put(flag, value ? 1.0 : 0.0));
        }
        String painOnset = text("painOnset");
        return new PatientDetails(
                text("name"),
                number("ageYears", 0, PatientDetails.MAX_AGE_YEARS)
                        .map(Double::intValue)
                        .orElse(null),
                sex(),
                chestPain(),
                painOnset.isEmpty() ? null : LenientJson.instant("painOnset", painOnset),
                riskFactors,
                List.of());
    }

    private @Nullable Sex sex() {
        return switch (LenientJson.folded(text("sex"))) {
            case "" -> null;
            case "f", "female" -> Sex.FEMALE;
            case "m", "male" -> Sex.MALE;
            case "u", "unknown", "o", "other" -> Sex.UNKNOWN;
            default -> throw new BadInputException("sex must be female, male, other or unknown");
        };
    }

    private @Nullable String chestPain() {
        String given = LenientJson.folded(text("chestPain"));
        return given.isEmpty()
                ? null
                : CHEST_PAINS.stream()
                        .filter(pain -> LenientJson.folded(pain).equals(given))
                        .findFirst()
                        .orElseThrow(() ->
                                new BadInputException("chestPain must be one of " + String.join(", ", CHEST_PAINS)));
    }

    private Optional<Double> number(String field, int min, int max) {
        String text = text(field);
        double value = Numbers.parse(text);
        if (!text.isEmpty() && !(value >= min && value <= max)) {
            throw new BadInputException("%s must be a number from %d to %d".formatted(field, min, max));
        }
        return text.isEmpty() ? Optional.empty() : Optional.of(value);
    }

    private Optional<Boolean> flag(String field) {
        return LenientJson.flag(field, text(field));
    }

    private String text(String field) {
        known.add(field);
        Map.Entry<String, JsonNode> given = unread.remove(LenientJson.folded(field));
        if (given == null) {
            return "";
        }
        JsonNode value = given.getValue();
        if (value.isContainerNode()) {
            throw new BadInputException(field + " must be a single value");
        }
        return value.isDouble() && Double.isFinite(value.doubleValue())
                ? value.decimalValue().toPlainString()
                : value.asText("").strip();
    }
}
