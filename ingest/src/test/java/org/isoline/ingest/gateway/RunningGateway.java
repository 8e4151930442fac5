package org.isoline.ingest.gateway;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.isoline.ingest.intake.RecordingIntake;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.platform.access.Access;
import org.isoline.platform.config.ConfigurationFile;
import org.isoline.platform.http.HttpServer;
import org.isoline.platform.http.HttpSettings;

/** A gateway behind a real HTTP server. */
final class RunningGateway implements AutoCloseable {
    static final String TOKEN = "test-token-with-every-right";
    static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final Gateway gateway;
    final HttpServer server;
    private final PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

    RunningGateway(Cluster cluster, Path folder, String yaml) {
        this(cluster, folder, yaml, Clock.systemUTC());
    }

    RunningGateway(Cluster cluster, Path folder, String yaml, Clock clock) {
        gateway = Gateway.start(
                cluster, GatewaySettings.read(ConfigurationFile.parse(yaml, Map.of())), folder, meters, clock);
        server = HttpServer.start(
                HttpSettings.DEFAULT.withPort(0),
                Access.open(folder.resolve("accounts.json"), TOKEN, clock),
                meters,
                List.of(gateway));
    }

    HttpResponse<String> post(String route, String json) {
        return post(route, HttpRequest.BodyPublishers.ofString(json));
    }

    HttpResponse<String> post(String route, HttpRequest.BodyPublisher body) {
        HttpRequest request = HttpRequest.newBuilder(server.url().resolve("/api/v1/" + route))
                .timeout(PATIENCE)
                .header("Authorization", "Bearer " + TOKEN)
                .POST(body)
                .build();
        return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
    }

    int postSecond(String bed, int number) {
        return post("samples", RecordingIntake.contentOf(RecordingIntake.second(bed, "s", "", number)))
                .statusCode();
    }

    double gauge(String name) {
        return meters.get("isoline_gateway_" + name).gauge().value();
    }

    @Override
    public void close() {
        server.close();
        gateway.close();
    }
}
