package org.isoline.station.census;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.isoline.platform.http.Requests;
import org.isoline.platform.input.BadInputException;
import org.isoline.platform.input.ShortText;
import org.isoline.schemas.avro.Sex;

/** The body of an admission or a transfer. A misspelt field is an error, not a loss. */
record AdmissionForm(JsonNode body) {
    private static final int MOST_YEARS = 130;

    static AdmissionForm read(Context request, String... fields) {
        JsonNode body = Requests.jsonObject(request);
        body.fieldNames().forEachRemaining(name -> {
            if (!List.of(fields).contains(name)) {
                throw new BadInputException(
                        "'%.40s' is not a field here; known are %s".formatted(name, String.join(", ", fields)));
            }
        });
        return new AdmissionForm(body);
    }

    String required(String field) {
        return text(field).orElseThrow(() -> new BadInputException(field + " is missing or empty"));
    }

    Optional<String> text(String field) {
        JsonNode value = body.path(field);
        if (value.isContainerNode()) {
            throw new BadInputException(field + " must be a single value");
        }
        return Optional.of(ShortText.cleaned(field, value.asText(""))).filter(text -> !text.isEmpty());
    }

    Optional<Integer> ageYears() {
        return text("ageYears").map(text -> {
            if (!text.matches("[0-9]{1,3}") || Integer.parseInt(text) > MOST_YEARS) {
                throw new BadInputException("ageYears must be a whole number from 0 to " + MOST_YEARS);
            }
            return Integer.valueOf(text);
        });
    }

    Optional<Sex> sex() {
        return text("sex").map(text -> switch (text.toLowerCase(Locale.ROOT)) {
            case "f", "female" -> Sex.FEMALE;
            case "m", "male" -> Sex.MALE;
            case "other", "unknown" -> Sex.UNKNOWN;
            default -> throw new BadInputException("sex must be female, male, other or unknown");
        });
    }
}
