package org.isoline.ops.drill;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Collectors;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.json.ChunkJson;
import org.isoline.ingest.message.SignalMessage;

/** Calls the HTTP API of a process on loopback. */
public final class ApiClient {
    private static final int ACCEPTED = 202;
    private static final int FIRST_SERVER_ERROR = 500;
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    private final int port;
    private final String token;

    /** The status is 0 when there was no answer. */
    public record Answer(int status, String body) {}

    public ApiClient(int port, String token) {
        this.port = port;
        this.token = token;
    }

    public String url() {
        return "http://127.0.0.1:" + port;
    }

    public boolean isReady() {
        return get("/ready").status() == 200;
    }

    /** Isoline's own, by name with labels, as Prometheus writes it. */
    public Map<String, Double> metrics() {
        return get("/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith("isoline_"))
                .collect(Collectors.toMap(
                        line -> line.substring(0, line.lastIndexOf(' ')),
                        line -> Double.parseDouble(line.substring(line.lastIndexOf(' ')))));
    }

    public Answer get(String path) {
        return send(request(path));
    }

    public Answer post(String path, String json) {
        return send(request(path)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json)));
    }

    public Answer postSamples(String bed, Instant streamStart, SignalLayout layout, SampleBlock block) {
        byte[] chunk = ChunkJson.write(
                new SignalMessage(bed, "", "", streamStart.toString(), streamStart, layout, block, false));
        return post("/api/v1/samples", new String(chunk, StandardCharsets.UTF_8));
    }

    /** Repeats the chunk until it is accepted, as a bedside monitor does. */
    void deliverSamples(String bed, Instant streamStart, SignalLayout layout, SampleBlock block) {
        Polling.until("the gateway to take a chunk of " + bed, Installation.PATIENCE, () -> {
            Answer answer = postSamples(bed, streamStart, layout, block);
            if (answer.status() > ACCEPTED && answer.status() < FIRST_SERVER_ERROR) {
                throw new IllegalStateException("the gateway refused a good chunk: " + answer);
            }
            return answer.status() == ACCEPTED;
        });
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(url() + path))
                .timeout(TIMEOUT)
                .header("Authorization", "Bearer " + token);
    }

    private static Answer send(HttpRequest.Builder request) {
        try {
            HttpResponse<String> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
            return new Answer(response.statusCode(), response.body());
        } catch (IOException e) {
            return new Answer(0, e.toString());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        }
    }
}
