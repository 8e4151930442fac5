package org.isoline.ingest.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.isoline.ingest.intake.BusyException;
import org.isoline.ingest.intake.Intake;
import org.isoline.ingest.json.ChunkJson;
import org.isoline.ingest.json.PatientJson;
import org.isoline.ingest.message.Message;
import org.isoline.ingest.message.PatientEvent;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.platform.input.BadInputException;

/** The samples and context routes of a running Isoline, as an intake. */
public final class RemoteIntake implements Intake {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    private static final Set<Integer> WORTH_RETRYING = Set.of(408, 429, 502, 503, 504);
    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT_TIMEOUT)
            .build();
    private final URI api;
    private final String token;
    private volatile boolean answered;

    /** {@code url} is where the station is. */
    public RemoteIntake(URI url, String token) {
        api = URI.create(url.toString().replaceFirst("/+$", "") + "/api/v1/");
        this.token = token;
    }

    @Override
    public CompletableFuture<Void> submit(Message message) {
        if (message instanceof SignalMessage signal) {
            return post(api.resolve("samples"), ChunkJson.write(signal));
        }
        if (message instanceof PatientEvent event && event.kind() == PatientEvent.Kind.UPDATE) {
            return post(api.resolve("context"), PatientJson.ageAndSex(event));
        }
        throw new IllegalArgumentException("only signal, age and sex are sent");
    }

    private CompletableFuture<Void> post(URI route, byte[] body) {
        HttpRequest request = HttpRequest.newBuilder(route)
                .timeout(TIMEOUT)
                .header("Authorization", "Bearer " + token)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                .build();
        return http.sendAsync(request, HttpResponse.BodyHandlers.ofString()).handle((response, failure) -> {
            if (failure == null) {
                check(route, response);
                return null;
            }
            // An address that has never answered is more likely mistyped than restarting.
            String reason = "no answer from " + route + " (" + failure.getCause() + ")";
            throw answered
                    ? new BusyException(reason)
                    : new IllegalStateException(reason + "; is Isoline running there? --url names another");
        });
    }

    private void check(URI route, HttpResponse<String> response) {
        answered = true;
        int status = response.statusCode();
        if (status != 202) {
            String reason = route + " answers " + status + reasonIn(response.body());
            throw WORTH_RETRYING.contains(status) ? new BusyException(reason) : new BadInputException(reason);
        }
    }

    private static String reasonIn(String body) {
        try {
            JsonNode error = JSON.readTree(body).path("error");
            return error.isTextual() ? ": " + error.asText().replaceAll("\\p{Cc}", " ") : "";
        } catch (JsonProcessingException notIsoline) {
            return "";
        }
    }
}
