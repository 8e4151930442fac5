package org.isoline.ops.drill;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.isoline.ecg.simulation.Script;
import org.isoline.kafka.cluster.Follower;
import org.isoline.kafka.cluster.Received;
import org.isoline.schemas.avro.BeatBatch;
import org.isoline.schemas.avro.StayStatus;
import org.isoline.schemas.topic.Topics;

/** Beds that send in real time, to show for how long an injury leaves any of them without results. */
final class BlindTimeProbe implements AutoCloseable {
    /** Enough to reach each of four partitions. */
    private static final int BEDS = 12;

    private static final Duration CHUNK = Duration.ofMillis(500);
    private static final String PREFIX = "probe-";

    private final ScheduledExecutorService sender = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> sending;
    private final Follower results;
    private final Set<String> stays = new HashSet<>();
    private final Map<String, Instant> lastResult = new HashMap<>();
    private final Map<String, Instant> newestAnalysed = new HashMap<>();
    private Duration longestBlind = Duration.ZERO;

    BlindTimeProbe(Installation site) {
        Instant start = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        List<Device> devices = IntStream.range(0, BEDS)
                .mapToObj(bed -> new Device(PREFIX + bed, Script.patient(bed).leads("II"), start, site.gateway()))
                .toList();
        results = site.cluster()
                .follow("probe")
                .fromStart(Topics.STAYS, this::noteStay)
                .fromStart(Topics.BEATS, this::noteResult)
                .start();
        sending = sender.scheduleAtFixedRate(
                () -> devices.forEach(device -> device.send(CHUNK)), 0, CHUNK.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Waits until every bed's signal from after this call is analysed, and returns the longest gap since the last call. */
    Duration awaitRecovery() {
        Instant asked = Instant.now();
        Polling.until("results from every bed", Installation.PATIENCE, () -> {
            if (sending.isDone()) {
                throw new IllegalStateException("the gateway stopped taking the live beds' signal");
            }
            return analysedPast(asked);
        });
        synchronized (this) {
            Duration blind = longestBlind;
            longestBlind = Duration.ZERO;
            return blind;
        }
    }

    @Override
    public void close() {
        sender.shutdownNow();
        results.close();
    }

    private synchronized boolean analysedPast(Instant moment) {
        return newestAnalysed.size() == BEDS && newestAnalysed.values().stream().allMatch(moment::isBefore);
    }

    private synchronized void noteStay(Received<StayStatus> received) {
        StayStatus status = received.value();
        if (status != null && status.getBed().startsWith(PREFIX)) {
            stays.add(received.key());
        }
    }

    private synchronized void noteResult(Received<BeatBatch> received) {
        BeatBatch batch = received.value();
        if (batch == null || !stays.contains(received.key())) {
            return;
        }
        Instant now = Instant.now();
        Instant before = lastResult.put(received.key(), now);
        if (before != null && Duration.between(before, now).compareTo(longestBlind) > 0) {
            longestBlind = Duration.between(before, now);
        }
        newestAnalysed.put(received.key(), Instant.EPOCH.plus(batch.getAnalysedToMicros(), ChronoUnit.MICROS));
    }
}
