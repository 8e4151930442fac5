package org.isoline.ops.bench;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.isoline.embedded.EmbeddedKafka;
import org.isoline.embedded.registry.EmbeddedRegistry;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.ClusterSettings;
import org.isoline.kafka.cluster.Follower;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.kafka.cluster.Received;
import org.isoline.ops.drill.ApiClient;
import org.isoline.ops.drill.ChildProcess;
import org.isoline.ops.drill.Polling;
import org.isoline.schemas.avro.BeatBatch;
import org.isoline.schemas.topic.Topics;

/** Two processors share live beds and stand by for each other. One is killed, and the other takes its beds. */
public final class TakeoverBenchmark {
    /** Long enough for the JVMs to have compiled what they need, as those of a running ward have. */
    private static final Duration BEFORE_KILL = Duration.ofMinutes(2);

    private static final Duration AFTER_KILL = Duration.ofSeconds(40);
    private static final Duration LONGEST_START = Duration.ofMinutes(3);
    private static final Duration LIVE = Duration.ofSeconds(2);

    /** Kafka's own default, which the embedded broker shortens. */
    private static final Map<String, String> AS_IN_A_HOSPITAL =
            Map.of("transaction.abort.timed.out.transaction.cleanup.interval.ms", "10000");

    private final int bedsEach;
    private final Map<String, Instant> lastResults = new HashMap<>();
    private Instant killedAt = Instant.MAX;
    private Instant lastLateAt = Instant.MIN;
    private Duration longestBlind = Duration.ZERO;

    /**
     * What the kill cost.
     *
     * @param blindSeconds the longest that any bed went without a committed result
     * @param liveAfterSeconds from the kill until no result was over 2 s late any more
     */
    public record Result(int bedsOfKilled, int bedsInAll, double blindSeconds, double liveAfterSeconds) {}

    public TakeoverBenchmark(int bedsEach) {
        this.bedsEach = bedsEach;
    }

    public Result run(Path folder, PrintWriter out) throws InterruptedException {
        out.printf(Locale.ROOT, "Takeover: two processors with about %,d beds each%n", bedsEach);
        int[] ports = {EmbeddedKafka.freePort(), EmbeddedKafka.freePort()};
        try (EmbeddedKafka kafka = EmbeddedKafka.start(folder.resolve("kafka"), 0, AS_IN_A_HOSPITAL);
                EmbeddedRegistry registry = new EmbeddedRegistry(kafka.bootstrapServers(), 0);
                Cluster cluster = new Cluster(
                        ClusterSettings.of(kafka.bootstrapServers(), registry.url(), ClusterSettings.DEFAULT_PREFIX))) {
            cluster.createTopics();
            List<String> address =
                    List.of("--bootstrap-server=" + kafka.bootstrapServers(), "--registry-url=" + registry.url());
            try (ChildProcess killed = processor(folder, ports[0], address);
                    ChildProcess survivor = processor(folder, ports[1], address);
                    Publisher publisher = cluster.publisher();
                    Follower ignored = cluster.follow("bench")
                            .fromStart(Topics.BEATS, this::note)
                            .start()) {
                Polling.until(
                        "two processors to share the partitions",
                        LONGEST_START,
                        () -> IntStream.of(ports)
                                .allMatch(port -> 2 * metric(port, "partitions") == cluster.partitions()));
                Load load = Load.written(2 * bedsEach, BEFORE_KILL.plus(AFTER_KILL));
                Sender sender = new Sender(publisher);
                sender.play(load, BEFORE_KILL);
                int bedsOfKilled = metric(ports[0], "beds");
                noteKill();
                killed.kill();
                sender.play(load, AFTER_KILL);
                Result result = result(bedsOfKilled, load.beds());
                sender.flush();
                if (!survivor.isAlive()) {
                    throw new IllegalStateException("the second processor ended: " + survivor.output());
                }
                out.printf(
                        Locale.ROOT,
                        "  %,d beds lost their processor: at most %.1f s without results, and all were live again after %.1f s%n",
                        result.bedsOfKilled(),
                        result.blindSeconds(),
                        result.liveAfterSeconds());
                return result;
            }
        }
    }

    private static ChildProcess processor(Path folder, int port, List<String> address) {
        List<String> arguments = new ArrayList<>(
                List.of("process", "--port=" + port, "--data-dir=" + folder.resolve("processor-" + port)));
        arguments.addAll(address);
        return ChildProcess.isoline(
                ChildProcess.ownJavaOptions(), arguments, Map.of(), folder.resolve("processor-" + port + ".log"));
    }

    private static int metric(int port, String name) {
        ApiClient api = new ApiClient(port, "");
        return api.isReady()
                ? api.metrics().getOrDefault("isoline_processor_" + name, 0.0).intValue()
                : 0;
    }

    private synchronized void noteKill() {
        killedAt = Instant.now();
        lastLateAt = killedAt;
    }

    private synchronized void note(Received<BeatBatch> received) {
        Instant now = Instant.now();
        Instant before = lastResults.put(received.key(), now);
        BeatBatch batch = received.value();
        if (now.isAfter(killedAt) && before != null && batch != null) {
            longestBlind = Collections.max(List.of(longestBlind, Duration.between(before, now)));
            lastLateAt = batch.getChunkArrivedAt().plus(LIVE).isBefore(now) ? now : lastLateAt;
        }
    }

    /** A bed that has not come back counts as blind until now. */
    private synchronized Result result(int bedsOfKilled, int beds) {
        Instant now = Instant.now();
        Duration stillBlind =
                Duration.between(lastResults.size() < beds ? killedAt : Collections.min(lastResults.values()), now);
        return new Result(
                bedsOfKilled,
                beds,
                Math.max(longestBlind.toMillis(), stillBlind.toMillis()) / 1e3,
                Duration.between(killedAt, stillBlind.compareTo(LIVE) > 0 ? now : lastLateAt)
                                .toMillis()
                        / 1e3);
    }
}
