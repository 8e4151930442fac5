package org.isoline.ops.bench;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.LogDirDescription;
import org.apache.kafka.clients.admin.ReplicaInfo;
import org.apache.kafka.common.TopicPartition;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Follower;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.ops.drill.Polling;
import org.isoline.processors.Processor;
import org.isoline.processors.ProcessorSettings;
import org.isoline.schemas.topic.Topics;

/** Holds many beds in real time, and times each chunk from the producer to a read-committed consumer of its beats. */
final class LiveWard {
    /** Every bed is admitted within the same second, which no hospital does, so that burst is not timed. */
    private static final Duration SETTLING = Duration.ofSeconds(25);

    private static final Duration DRAIN = Duration.ofMinutes(1);
    private static final double MEBIBYTE = 1 << 20;

    private final Cluster cluster;
    private final Admin admin;
    private final Path folder;

    /**
     * @param lagGrowthMs the median latency of the last quarter, less that of the first
     * @param heapMiB in use after a full collection, the broker's and the load's included
     * @param chunksAnswered the share of chunks whose beats were seen
     * @param loadBehindMs the furthest that the load fell behind real time
     */
    record Result(
            int beds,
            long seconds,
            long latencyP50Ms,
            long latencyP99Ms,
            long latencyMaxMs,
            long lagGrowthMs,
            double chunksAnswered,
            long loadBehindMs,
            long heapMiB,
            long heapLimitMiB,
            double processCores,
            double changelogBytesPerInputByte) {}

    private record Stored(long samples, long changelogs) {}

    LiveWard(Cluster cluster, Admin admin, Path folder) {
        this.cluster = cluster;
        this.admin = admin;
        this.folder = folder;
    }

    Result measure(int beds, Duration hold) throws InterruptedException, ExecutionException {
        Latencies latencies = new Latencies(Math.toIntExact(beds * hold.toSeconds()));
        try (Processor processor =
                        Processor.start(cluster, ProcessorSettings.DEFAULT, folder, new SimpleMeterRegistry());
                Publisher publisher = cluster.publisher();
                Follower ignored = cluster.follow("bench")
                        .fromStart(Topics.BEATS, latencies::note)
                        .start()) {
            Polling.until("the processor", DRAIN, () -> processor.whyNotReady().isEmpty());
            Load load = Load.simulated(beds, SETTLING.plus(hold), Instant.now().minusSeconds(1));
            Sender sender = new Sender(publisher);
            sender.play(load, SETTLING);
            Stored before = stored();
            Duration cpuBefore = cpuTime();
            latencies.timeChunksFrom(Instant.now());
            long behindNanos = sender.play(load, hold);
            double cores = (double) cpuTime().minus(cpuBefore).toMillis() / hold.toMillis();
            sender.flush();
            latencies.awaitAll(DRAIN);
            Stored after = stored();
            System.gc();
            Runtime jvm = Runtime.getRuntime();
            return new Result(
                    beds,
                    hold.toSeconds(),
                    latencies.percentile(50),
                    latencies.percentile(99),
                    latencies.percentile(100),
                    latencies.growth(),
                    latencies.shareAnswered(),
                    TimeUnit.NANOSECONDS.toMillis(behindNanos),
                    Math.round((jvm.totalMemory() - jvm.freeMemory()) / MEBIBYTE),
                    Math.round(jvm.maxMemory() / MEBIBYTE),
                    cores,
                    (double) (after.changelogs() - before.changelogs()) / (after.samples() - before.samples()));
        }
    }

    private Stored stored() throws InterruptedException, ExecutionException {
        long samples = 0;
        long changelogs = 0;
        for (LogDirDescription directory : admin.describeLogDirs(List.of(1))
                .allDescriptions()
                .get()
                .values()
                .iterator()
                .next()
                .values()) {
            for (Map.Entry<TopicPartition, ReplicaInfo> replica :
                    directory.replicaInfos().entrySet()) {
                String topic = replica.getKey().topic();
                if (topic.equals(cluster.nameOf(Topics.SAMPLES))) {
                    samples += replica.getValue().size();
                } else if (topic.startsWith(cluster.settings().prefix()) && topic.endsWith("-changelog")) {
                    changelogs += replica.getValue().size();
                }
            }
        }
        return new Stored(samples, changelogs);
    }

    private static Duration cpuTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    }
}
