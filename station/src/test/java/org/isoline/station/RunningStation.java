package org.isoline.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Follower;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.platform.access.Access;
import org.isoline.platform.http.HttpServer;
import org.isoline.platform.http.HttpSettings;
import org.isoline.schemas.topic.Topic;

/** One copy of the station on a real broker. The test plays the other roles, by writing to their topics. */
final class RunningStation implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(1);
    static final String ADMINISTRATOR = "token:ISOLINE_API_TOKEN";

    private static final String TOKEN = "a-token-for-this-test";
    private static final String[] AS_ADMINISTRATOR = {"Authorization", "Bearer " + TOKEN};
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient CLIENT = HttpClient.newHttpClient();

    private final Cluster cluster;
    private final Publisher publisher;
    private final Station station;
    private final HttpServer server;

    record Answer(int status, JsonNode body, HttpHeaders headers) {}

    RunningStation(Cluster cluster, Path accountsFile) {
        this(cluster, accountsFile, StationSettings.DEFAULT, HttpSettings.DEFAULT.withPort(0));
    }

    RunningStation(Cluster cluster, Path accountsFile, StationSettings settings, HttpSettings http) {
        this.cluster = cluster;
        publisher = cluster.publisher();
        Access access = Access.open(accountsFile, TOKEN, Clock.systemUTC());
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        station = Station.start(
                cluster,
                settings,
                access,
                http.url(),
                (tried, ward, span, mustWait) -> {
                    throw new UnsupportedOperationException("this test has no engine");
                },
                meters,
                Clock.systemUTC());
        server = HttpServer.start(http, access, meters, List.of(station));
        await().atMost(PATIENCE).until(() -> station.whyNotReady().isEmpty());
    }

    <V extends SpecificRecord> void publish(Topic<V> topic, String key, V value) {
        publisher.send(topic, key, value).join();
    }

    <V extends SpecificRecord> void publishAll(Topic<V> topic, Stream<V> values, Function<V, String> keyOf) {
        values.map(value -> publisher.send(topic, keyOf.apply(value), value))
                .toList()
                .forEach(CompletableFuture::join);
    }

    /** Everything on a topic so far. */
    <V extends SpecificRecord> List<V> written(Topic<V> topic) {
        List<V> values = new CopyOnWriteArrayList<>();
        try (Follower follower = cluster.follow("test")
                .fromStart(topic, received -> values.add(received.value()))
                .start()) {
            follower.sync().join();
        }
        return values;
    }

    JsonNode get(String path) {
        Answer answer = call("GET", path, "");
        assertThat(answer.status()).as("%s", answer.body()).isEqualTo(200);
        return answer.body();
    }

    /** As an administrator, unless headers are given. */
    Answer call(String method, String path, String body, String... headers) {
        HttpRequest request = request(path, headers)
                .method(method, BodyPublishers.ofString(body))
                .build();
        HttpResponse<String> response =
                CLIENT.sendAsync(request, BodyHandlers.ofString()).join();
        JsonNode json = parse(response.body());
        ApiDescription.check(request, response.statusCode(), json);
        return new Answer(response.statusCode(), json, response.headers());
    }

    HttpResponse<byte[]> download(String path) {
        return CLIENT.sendAsync(request(path).build(), BodyHandlers.ofByteArray())
                .join();
    }

    LiveStream live(String query, String... headers) {
        HttpResponse<Stream<String>> response = CLIENT.sendAsync(
                        request("/api/v1/live?" + query, headers).build(), BodyHandlers.ofLines())
                .join();
        assertThat(response.statusCode()).isEqualTo(200);
        return new LiveStream(response.body());
    }

    static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        server.close();
        station.close();
        publisher.close();
    }

    private HttpRequest.Builder request(String path, String... headers) {
        return HttpRequest.newBuilder(URI.create(server.url() + path))
                .headers(headers.length == 0 ? AS_ADMINISTRATOR : headers);
    }
}
