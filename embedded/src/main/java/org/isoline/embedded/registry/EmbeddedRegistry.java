package org.isoline.embedded.registry;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.isoline.embedded.registry.Subjects.Version;
import org.isoline.kafka.registry.RegistryClient;

/** Serves the Avro part of Confluent Schema Registry's REST API on loopback, and keeps its schemas in Kafka. */
public final class EmbeddedRegistry implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final SchemaLog log;
    private final Subjects subjects;
    private final Javalin server;

    /** Returns once it serves; port 0 is any free one. */
    public EmbeddedRegistry(String bootstrapServers, int port) {
        this(Map.of("bootstrap.servers", bootstrapServers), port);
    }

    public EmbeddedRegistry(Map<String, Object> kafkaClientProperties, int port) {
        log = new SchemaLog(kafkaClientProperties);
        subjects = new Subjects(log);
        server = Javalin.create(config -> {
                    config.startup.showJavalinBanner = false;
                    config.startup.showOldJavalinVersionWarning = false;
                    addRoutes(config.routes);
                })
                .start("127.0.0.1", port);
    }

    public int port() {
        return server.port();
    }

    public String url() {
        return "http://127.0.0.1:" + port();
    }

    @Override
    public void close() {
        server.stop();
        log.close();
    }

    private void addRoutes(RoutesConfig routes) {
        routes.get("/subjects", answering(request -> subjects.names()));
        routes.get(
                "/subjects/{subject}/versions",
                answering(request -> subjects.versionsOf(subject(request)).stream()
                        .map(Version::version)
                        .toList()));
        routes.get("/subjects/{subject}/versions/{version}", answering(request -> describe(version(request))));
        routes.post(
                "/subjects/{subject}/versions",
                answering(request -> Map.of("id", subjects.register(subject(request), schema(request)))));
        routes.post("/subjects/{subject}", answering(this::lookUp));
        routes.get("/schemas/ids/{id}", answering(this::schemaWithId));
        routes.post("/compatibility/subjects/{subject}/versions/{version}", answering(this::testCompatibility));
        for (String path : List.of("/config", "/config/{subject}")) {
            routes.get(path, answering(this::level));
            routes.put(path, answering(this::setLevel));
        }
    }

    private Object lookUp(Context request) {
        subjects.versionsOf(subject(request));
        return describe(subjects.find(subject(request), schema(request))
                .orElseThrow(() -> new RegistryError(40403, "Schema not found")));
    }

    private Object schemaWithId(Context request) {
        return Map.of(
                "schema",
                subjects.schemaWithId(numberOrZero(request.pathParam("id"))).toString());
    }

    private Object testCompatibility(Context request) {
        List<String> objections = subjects.objections(subject(request), schema(request), List.of(version(request)));
        return Map.of("is_compatible", objections.isEmpty(), "messages", objections);
    }

    private Object level(Context request) {
        return Map.of("compatibilityLevel", subjects.ownLevel(subject(request)).orElse(subjects.globalLevel()));
    }

    private Object setLevel(Context request) {
        try {
            Compatibility level =
                    Compatibility.valueOf(body(request).path("compatibility").asText());
            subjects.setLevel(subject(request), level);
            return Map.of("compatibility", level);
        } catch (IllegalArgumentException e) {
            throw new RegistryError(42203, "Invalid compatibility level; valid are " + List.of(Compatibility.values()));
        }
    }

    private Version version(Context request) {
        List<Version> versions = subjects.versionsOf(subject(request));
        String asked = request.pathParam("version");
        int number = asked.equals("latest") || asked.equals("-1") ? versions.size() : numberOrZero(asked);
        if (number < 1 || number > versions.size()) {
            throw new RegistryError(40402, "Version " + asked + " not found.");
        }
        return versions.get(number - 1);
    }

    private static int numberOrZero(String text) {
        return text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
    }

    private static String subject(Context request) {
        return request.pathParamMap().getOrDefault("subject", Subjects.GLOBAL);
    }

    private static Schema schema(Context request) {
        String text = body(request).path("schema").asText();
        try {
            return new Schema.Parser().parse(text);
        } catch (RuntimeException e) {
            throw new RegistryError(42201, "Invalid Avro schema: " + e.getMessage());
        }
    }

    private static JsonNode body(Context request) {
        // A web page can post plain text to loopback without asking, but not JSON.
        if (!String.valueOf(request.contentType()).matches("application/([^;]*\\+)?json.*")) {
            throw new RegistryError(415, "The content type must be " + RegistryClient.CONTENT_TYPE);
        }
        try {
            return JSON.readTree(request.body());
        } catch (JsonProcessingException e) {
            throw new RegistryError(400, "The body is not JSON: " + e.getOriginalMessage());
        }
    }

    private static Object describe(Version found) {
        return Map.of(
                "subject",
                found.subject(),
                "version",
                found.version(),
                "id",
                found.id(),
                "schema",
                found.schema().toString());
    }

    private static Handler answering(Function<Context, Object> answer) {
        return request -> {
            Object body;
            try {
                body = answer.apply(request);
            } catch (RegistryError e) {
                request.status(e.status());
                body = Map.of("error_code", e.code(), "message", String.valueOf(e.getMessage()));
            }
            request.contentType(RegistryClient.CONTENT_TYPE).result(JSON.writeValueAsBytes(body));
        };
    }
}
