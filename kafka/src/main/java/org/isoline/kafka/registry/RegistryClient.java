package org.isoline.kafka.registry;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.avro.Schema;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A client for Confluent Schema Registry's REST API, configured by Confluent's own property names.
 *
 * <p>Calls wait out an outage, however long, until the client is closed: a good record must never be taken for a bad
 * one. Callers cache the answers, so only a schema that they have not met before waits.
 */
public final class RegistryClient implements AutoCloseable {
    public static final String CONTENT_TYPE = "application/vnd.schemaregistry.v1+json";

    private static final Logger LOG = LoggerFactory.getLogger(RegistryClient.class);
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final Duration RETRY_PAUSE = Duration.ofMillis(500);
    private static final int ATTEMPTS_PER_WARNING = 20;
    private static final int NO_SUCH_SCHEMA = 40403;
    private static final Set<Integer> WORTH_RETRYING = Set.of(408, 429, 500, 502, 503, 504);

    private final RegistryProperties properties;
    private final HttpClient http;
    private final CountDownLatch closed = new CountDownLatch(1);

    /** A schema that the registry has shown or given this client, or -1. */
    private volatile int permittedId = -1;

    private record Answer(int status, JsonNode body) {
        boolean isRefusal() {
            return status / 100 == 4 && !WORTH_RETRYING.contains(status);
        }

        String describe() {
            return (status + " " + body.path("message").asText()).strip();
        }
    }

    public RegistryClient(Map<String, String> confluentProperties) {
        properties = new RegistryProperties(confluentProperties);
        HttpClient.Builder builder =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT);
        properties.tls().ifPresent(builder::sslContext);
        http = builder.build();
    }

    /** The id to write with. Registers the schema, or only looks it up if {@code auto.register.schemas} is false. */
    public int idOf(String subject, Schema schema) {
        String path = "/subjects/" + URLEncoder.encode(subject, StandardCharsets.UTF_8)
                + (properties.autoRegister() ? "/versions" : "");
        String body = JSON.createObjectNode().put("schema", schema.toString()).toString();
        for (int attempt = 0; ; attempt++) {
            Answer answer = ask(attempt, path, Optional.of(body));
            if (answer.status() == 200 && answer.body().path("id").isInt()) {
                int id = answer.body().path("id").asInt();
                permittedId = id;
                return id;
            }
            if (answer.status() != 0 && !WORTH_RETRYING.contains(answer.status())) {
                throw new IllegalStateException(
                        "the schema registry refuses the schema of " + subject + ": " + answer.describe());
            }
            pause(attempt, answer);
        }
    }

    /**
     * The schema's text.
     *
     * @throws SchemaUnavailableException when the registry has none with this id, or withholds this one while it shows
     *     others. One that refuses them all has an outage, such as an expired credential, and is waited for.
     */
    public String schemaWithId(int id) {
        for (int attempt = 0; ; attempt++) {
            Answer answer = askForSchema(attempt, id);
            if (answer.status() == 200 && answer.body().path("schema").isTextual()) {
                permittedId = id;
                return answer.body().path("schema").asText();
            }
            // A bare 404 may come from a proxy whose registry is away, so the code decides.
            if (answer.body().path("error_code").asInt() == NO_SUCH_SCHEMA) {
                throw new SchemaUnavailableException("the registry has no schema with id " + id, false);
            }
            // It is asked once more after the other, as an outage may have ended between the two.
            if (answer.isRefusal()
                    && permittedId >= 0
                    && askForSchema(attempt, permittedId).status() == 200
                    && askForSchema(attempt, id).isRefusal()) {
                throw new SchemaUnavailableException(
                        "the registry withholds the schema with id %d (HTTP %d)".formatted(id, answer.status()), true);
            }
            pause(attempt, answer);
        }
    }

    private Answer askForSchema(int attempt, int id) {
        return ask(attempt, "/schemas/ids/" + id, Optional.empty());
    }

    @Override
    public void close() {
        closed.countDown();
    }

    private Answer ask(int attempt, String path, Optional<String> body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(properties.url(attempt) + path))
                .timeout(TIMEOUT)
                .header("Accept", CONTENT_TYPE);
        properties.headers().forEach(request::header);
        body.ifPresent(
                json -> request.header("Content-Type", CONTENT_TYPE).POST(HttpRequest.BodyPublishers.ofString(json)));
        try {
            HttpResponse<String> response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
            return new Answer(response.statusCode(), parse(response.body()));
        } catch (IOException e) {
            return new Answer(0, JSON.createObjectNode().put("message", "no answer: " + e));
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private static JsonNode parse(String body) {
        try {
            return JSON.readTree(body);
        } catch (JsonProcessingException e) {
            return JSON.createObjectNode().put("message", "with a body that is not JSON");
        }
    }

    private void pause(int attempt, Answer answer) {
        if (attempt % ATTEMPTS_PER_WARNING == 0) {
            LOG.warn("Waiting for the schema registry at {} ({})", properties.url(attempt), answer.describe());
        }
        try {
            if (closed.await(RETRY_PAUSE.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new IllegalStateException("stopped while waiting for the schema registry");
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
