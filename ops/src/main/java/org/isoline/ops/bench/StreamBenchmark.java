package org.isoline.ops.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.isoline.embedded.EmbeddedKafka;
import org.isoline.embedded.registry.EmbeddedRegistry;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.ClusterSettings;

/** Measures the pipeline on an embedded broker. Broker, load and processor share this process and its heap. */
public final class StreamBenchmark {
    /** Compaction would hide bytes that the changelogs took. */
    private static final Map<String, String> NO_COMPACTION = Map.of("log.cleaner.backoff.ms", "86400000");

    /** Each bed's signal in the throughput phase. */
    private static final Duration BACKLOG = Duration.ofMinutes(2);

    private final int beds;
    private final Duration hold;
    private final PrintWriter out;

    /** The beds are live for the length of {@code hold}. */
    public StreamBenchmark(int beds, Duration hold, PrintWriter out) {
        this.beds = beds;
        this.hold = hold;
        this.out = out;
    }

    /** Prints the figures as they come, and returns them all. */
    public ObjectNode run(Path folder) throws InterruptedException, ExecutionException {
        say("The engine alone, on one core");
        List<EngineBenchmark.Result> engine = EngineBenchmark.measure();
        engine.forEach(run -> say(
                "  %d beds for %d s: %,d bed-seconds a second; %,d bytes of state a bed",
                run.beds(), run.staySeconds(), run.bedSecondsPerSecond(), run.stateBytesPerBed()));
        try (EmbeddedKafka kafka =
                        EmbeddedKafka.start(folder.resolve("kafka"), 0, EmbeddedKafka.freePort(), NO_COMPACTION);
                EmbeddedRegistry registry = new EmbeddedRegistry(kafka.bootstrapServers(), 0);
                Cluster backlogged =
                        new Cluster(ClusterSettings.of(kafka.bootstrapServers(), registry.url(), "backlog"));
                Cluster live = new Cluster(ClusterSettings.of(kafka.bootstrapServers(), registry.url(), "live"));
                Admin admin = live.admin()) {
            say("Live: %,d beds for %d s", beds, hold.toSeconds());
            live.createTopics();
            LiveWard.Result held = new LiveWard(live, admin, folder.resolve("live")).measure(beds, hold);
            say(
                    "  latency p50 %d ms, p99 %d ms, at most %d ms; it grew by %d ms",
                    held.latencyP50Ms(), held.latencyP99Ms(), held.latencyMaxMs(), held.lagGrowthMs());
            say(
                    "  heap %d of %d MiB; %.2f cores; %.2f changelog bytes per input byte",
                    held.heapMiB(), held.heapLimitMiB(), held.processCores(), held.changelogBytesPerInputByte());

            // After the live phase, so that the pipeline is as warm as the pass-through.
            say("Throughput: %,d beds with %d s each to catch up on", beds, BACKLOG.toSeconds());
            backlogged.createTopics();
            Throughput.Result rates = new Throughput(backlogged, folder).measure(beds, BACKLOG);
            double ratio = rates.pipeline() / rates.passThrough();
            say(
                    "  pipeline %,.0f and pass-through %,.0f bed-seconds a second: %.3f",
                    rates.pipeline(), rates.passThrough(), ratio);

            ObjectMapper json = new ObjectMapper();
            return json.createObjectNode()
                    .put("passThroughBedSecondsPerSecond", Math.round(rates.passThrough()))
                    .put("pipelineBedSecondsPerSecond", Math.round(rates.pipeline()))
                    .put("pipelineOverPassThrough", ratio)
                    .put("changelogBytesPerInputByte", held.changelogBytesPerInputByte())
                    .put("cores", Runtime.getRuntime().availableProcessors())
                    .<ObjectNode>set("live", json.valueToTree(held))
                    .set("engine", json.valueToTree(engine));
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private void say(String format, Object... values) {
        out.println(String.format(Locale.ROOT, format, values));
    }
}
