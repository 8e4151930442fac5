package org.isoline.alerting.watchdog;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Follower;
import org.isoline.schemas.avro.Heartbeat;
import org.isoline.schemas.topic.Topics;

/** How far the processors have come on each partition, by their heartbeats. Thread-safe. */
public final class AnalysisProgress implements AutoCloseable {
    /** Longer than any takeover or restart. */
    public static final Duration STOPPED_AFTER = Duration.ofMinutes(1);

    private static final Duration READ_BACK = Duration.ofMinutes(10);

    private final Cluster cluster;
    private final Clock clock;
    private final Follower follower;
    private final Map<Integer, Progress> partitions = new ConcurrentHashMap<>();

    private record Progress(Instant analysedUpTo, Instant advancedAt, int beds) {}

    public AnalysisProgress(Cluster cluster, Clock clock) {
        this.cluster = cluster;
        this.clock = clock;
        follower = cluster.follow("pager-heartbeat")
                .since(
                        Topics.HEARTBEATS,
                        clock.instant().minus(READ_BACK),
                        received -> Optional.ofNullable(received.value()).ifPresent(this::take))
                .start();
    }

    /** How many partitions have been analysed up to this time. */
    long partitionsPast(Instant time) {
        return partitions.values().stream()
                .map(Progress::analysedUpTo)
                .filter(time::isBefore)
                .count();
    }

    /** How many beds are on partitions whose analysis has stopped. It is never 0 while a partition has not been heard of. */
    public OptionalInt unwatchedBeds() {
        Instant since = clock.instant().minus(STOPPED_AFTER);
        int beds = partitions.values().stream()
                .filter(progress -> progress.advancedAt().isBefore(since))
                .mapToInt(Progress::beds)
                .sum();
        boolean known = !partitions.isEmpty()
                && follower.hasCaughtUp()
                && (beds > 0 || partitions.size() >= cluster.partitions());
        return known ? OptionalInt.of(beds) : OptionalInt.empty();
    }

    public boolean isAlive() {
        return follower.isAlive();
    }

    @Override
    public void close() {
        follower.close();
    }

    /** A partition without a leader still has heartbeats, with a lag that grows as fast as time passes. */
    private void take(Heartbeat beat) {
        Instant upTo = beat.getAt().minusMillis(beat.getLagMillis());
        partitions.merge(
                beat.getPartition(),
                new Progress(upTo, beat.getAt(), beat.getStays()),
                (before, now) ->
                        before.analysedUpTo().equals(upTo) ? new Progress(upTo, before.advancedAt(), now.beds()) : now);
    }
}
