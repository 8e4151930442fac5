package org.isoline.ops.bench;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.ops.drill.Polling;
import org.isoline.ops.wiring.Backlog;
import org.isoline.platform.config.ConfigurationFile;
import org.isoline.processors.Processor;
import org.isoline.processors.ProcessorSettings;

/** How fast the pipeline and a pass-through topology work off the same backlog of chunks. */
final class Throughput {
    private static final int PASS_THROUGH_RUNS = 4;
    private static final Duration PATIENCE = Duration.ofMinutes(20);
    private static final Duration POLL = Duration.ofMillis(50);

    /** Both are timed by their commits, and the pass-through is done in a few seconds. */
    private static final ProcessorSettings SETTINGS = ProcessorSettings.read(
            ConfigurationFile.parse("processor: {streams: {commit.interval.ms: 200}}", Map.of()));

    private final Cluster cluster;
    private final Path folder;
    private long chunks;

    /** In seconds of one bed's signal per second. */
    record Result(double passThrough, double pipeline) {}

    Throughput(Cluster cluster, Path folder) {
        this.cluster = cluster;
        this.folder = folder;
    }

    Result measure(int beds, Duration each) {
        writeBacklog(beds, each);
        double pipeline;
        try (Processor ignored =
                Processor.start(cluster, SETTINGS, folder.resolve("pipeline"), new SimpleMeterRegistry())) {
            pipeline = rateOf(cluster.groupId("processor"));
        }
        // The first run only warms up.
        double[] rates = new double[PASS_THROUGH_RUNS];
        for (int run = 0; run < rates.length; run++) {
            String id = cluster.groupId("pass-through-" + run);
            try (PassThrough ignored = new PassThrough(cluster, SETTINGS, id, folder.resolve(id))) {
                rates[run] = rateOf(id);
            }
        }
        Arrays.sort(rates, 1, rates.length);
        return new Result(rates[PASS_THROUGH_RUNS / 2], pipeline);
    }

    /** Second by second over all beds, as a backlog lies after an outage. */
    private void writeBacklog(int beds, Duration each) {
        Load load = Load.simulated(beds, each, Instant.now().minus(each));
        try (Publisher publisher = cluster.publisher()) {
            Sender sender = new Sender(publisher);
            for (long second = 0; second < each.toSeconds(); second++) {
                for (int bed = 0; bed < beds; bed++) {
                    sender.send(load.next(bed));
                }
            }
            chunks = sender.flush();
        }
    }

    /** From committed offsets, between 30% and 95% of the backlog: start-up and an uneven finish are left out. */
    private double rateOf(String group) {
        try (Backlog backlog = new Backlog(cluster)) {
            long from = awaitCommitted(backlog, group, chunks * 30 / 100);
            long began = System.nanoTime();
            long to = awaitCommitted(backlog, group, Math.max(from + 1, chunks * 95 / 100));
            return (to - from) * 1e9 / (System.nanoTime() - began);
        }
    }

    private long awaitCommitted(Backlog backlog, String group, long atLeast) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (System.nanoTime() - deadline < 0) {
            long committed = backlog.committedBy(group);
            if (committed >= Math.min(atLeast, chunks)) {
                return committed;
            }
            Polling.pause(POLL);
        }
        throw new IllegalStateException(group + " did not get through the backlog");
    }
}
