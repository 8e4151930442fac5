package org.isoline.ops.drill;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;

/** Calls the HTTP API of a process on loopback. */
public final class ApiClient {
    private static final ObjectMapper JSON = new ObjectMapper();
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

    public Answer get(String path) {
        return send(request(path));
    }

    public Answer post(String path, String json) {
        return send(request(path)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json)));
    }

    /** All leads must have the same scale. */
    public Answer postSamples(String bed, Instant streamStart, SignalLayout layout, SampleBlock block) {
        ObjectNode chunk = JSON.createObjectNode()
                .put("bed", bed)
                .put("stream", streamStart.toString())
                .put("streamStart", streamStart.toString())
                .put("firstSample", block.firstSample())
                .put("sampleRateHz", layout.sampleRateHz())
                .put("microvoltsPerUnit", layout.microvoltsPerUnit().get(0));
        ObjectNode leads = chunk.putObject("leads");
        for (int lead = 0; lead < block.counts().length; lead++) {
            ArrayNode counts = leads.putArray(layout.leads().get(lead));
            for (short count : block.counts()[lead]) {
                counts.add(count == SampleBlock.MISSING ? null : Integer.valueOf(count));
            }
        }
        return post("/api/v1/samples", chunk.toString());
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
