package org.isoline.alerting;

import static org.awaitility.Awaitility.await;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.avro.specific.SpecificRecord;
import org.awaitility.core.ThrowingRunnable;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Follower;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.platform.access.Access;
import org.isoline.platform.http.HttpServer;
import org.isoline.platform.http.HttpSettings;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;
import org.isoline.testkit.TestCluster;

/** A real broker with topics of its own, and the pagers that a test runs on it. */
final class Installation implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(2);

    final Cluster cluster = TestCluster.fresh();
    final Publisher publisher = cluster.publisher();
    final PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

    private final Path folder;
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();

    Installation(Path folder) {
        this.folder = folder;
    }

    static void eventually(ThrowingRunnable assertion) {
        await().atMost(PATIENCE).untilAsserted(assertion);
    }

    static void awaitAllDelivered(Pager pager) {
        pager.whenAllDelivered()
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join();
    }

    Endpoint endpoint() throws IOException {
        return keep(new Endpoint());
    }

    Pager pager(String yaml) {
        return pager(yaml, URI.create("https://isoline.example"), Clock.systemUTC());
    }

    /** Returns once it is ready. */
    Pager pager(String yaml, URI ownUrl, Clock clock) {
        Pager pager = keep(Pager.start(cluster, Exchange.settings(yaml), folder, ownUrl, meters, clock));
        await().atMost(PATIENCE).until(() -> pager.whyNotReady().isEmpty());
        return pager;
    }

    URI serve(Pager pager) {
        Access access = Access.open(folder.resolve("accounts.json"), null, Clock.systemUTC());
        return keep(HttpServer.start(HttpSettings.DEFAULT.withPort(0), access, meters, List.of(pager)))
                .url();
    }

    void publish(AlarmRecord... events) {
        CompletableFuture.allOf(Arrays.stream(events)
                        .map(event -> publisher.send(Topics.ALARMS, event.getStay(), event))
                        .toArray(CompletableFuture[]::new))
                .join();
    }

    <V extends SpecificRecord> List<V> read(Topic<V> topic) {
        List<V> values = new ArrayList<>();
        try (Follower follower = cluster.follow("test")
                .fromStart(topic, received -> values.add(received.value()))
                .start()) {
            follower.sync().join();
        }
        return values;
    }

    @Override
    public void close() throws Exception {
        for (AutoCloseable part : parts) {
            part.close();
        }
        publisher.close();
        cluster.close();
    }

    private <T extends AutoCloseable> T keep(T part) {
        parts.push(part);
        return part;
    }
}
