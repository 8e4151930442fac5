package org.isoline.station;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.dialect.Dialects;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.util.Locale;

/** Holds answers to openapi.yaml, so that each test of a route also tests its description. */
final class ApiDescription {
    private static final SchemaRegistry SCHEMAS = SchemaRegistry.withDefaultDialect(Dialects.getOpenApi30());
    private static final JsonNode DOCUMENT = load();

    private ApiDescription() {}

    /** Fails unless the status is described, and so is every field of the body. */
    static void check(HttpRequest request, int status, JsonNode body) {
        String path = request.uri().getRawPath();
        JsonNode responses = DOCUMENT.path("paths").properties().stream()
                .filter(route -> path.matches(route.getKey().replaceAll("\\{\\w+}", "[^/]+")))
                .findFirst()
                .orElseThrow(() -> new AssertionError(path + " is not described"))
                .getValue()
                .path(request.method().toLowerCase(Locale.ROOT))
                .path("responses");
        JsonNode response = responses.path(status < 400 ? Integer.toString(status) : "default");
        assertThat(response.isObject()).as("%s describes %d", request, status).isTrue();
        if (response.has("$ref")) {
            response = DOCUMENT.at(response.get("$ref").asText().substring(1));
        }
        JsonNode schema = response.at("/content/application~1json/schema");
        assertThat(schema.isMissingNode())
                .as("%s has a body only if described", request)
                .isEqualTo(body.isMissingNode());
        if (schema instanceof ObjectNode described) {
            JsonNode whole = described.deepCopy().set("components", DOCUMENT.get("components"));
            assertThat(SCHEMAS.getSchema(whole).validate(body))
                    .as("%s", request)
                    .isEmpty();
        }
    }

    private static JsonNode load() {
        try {
            return closed(new YAMLMapper().readTree(Station.class.getResourceAsStream("page/openapi.yaml")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Readers must expect new fields, but the description may not fall behind them. */
    private static JsonNode closed(JsonNode node) {
        node.forEach(ApiDescription::closed);
        if (node instanceof ObjectNode schema && schema.has("properties")) {
            schema.put("additionalProperties", false);
        }
        return node;
    }
}
