package org.isoline.alerting.watchdog;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.isoline.alerting.escalation.AnalysisState;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Follower;
import org.isoline.kafka.cluster.Heartbeats;
import org.isoline.schemas.avro.Heartbeat;
import org.isoline.schemas.topic.Topics;
import org.jspecify.annotations.Nullable;

/** How far the processors have come on each partition, by their heartbeats. Thread-safe. */
public final class AnalysisProgress implements AutoCloseable {
    /** Longer than any takeover or restart. */
    public static final Duration STOPPED_AFTER = Duration.ofMinutes(1);

    /** A partition is late once it has been far behind for this long: time enough to work off a short restart. */
    private static final Duration LATE_AFTER = Duration.ofSeconds(3);

    private static final Duration CAUGHT_UP = Duration.ofSeconds(5);
    private static final Duration READ_BACK = Duration.ofMinutes(10);

    private final Cluster cluster;
    private final Clock clock;
    private final Follower follower;
    private final Map<Integer, Progress> partitions = new ConcurrentHashMap<>();

    /** @param farBehindSince null while it keeps up */
    record Progress(
            Instant analysedUpTo,
            Instant advancedAt,
            int beds,
            Duration behind,
            @Nullable Instant farBehindSince,
            boolean late) {
        /** A partition without a leader still has heartbeats, with a lag that grows as fast as time passes. */
        static Progress after(@Nullable Progress before, Heartbeat beat) {
            Instant upTo = Heartbeats.analysedUpTo(beat);
            Duration behind = Duration.ofMillis(Math.max(beat.getLagMillis(), beat.getLiveDelayMillis()));
            Instant since = null;
            // Nobody waits behind a recording that is played fast.
            if (behind.compareTo(Heartbeats.FAR_BEHIND) > 0 && beat.getLiveBeds() > 0) {
                since = before == null || before.farBehindSince == null ? beat.getAt() : before.farBehindSince;
            }
            boolean late = (before != null && before.late)
                    ? behind.compareTo(CAUGHT_UP) > 0
                    : since != null && !beat.getAt().isBefore(since.plus(LATE_AFTER));
            Instant advancedAt = before != null && before.analysedUpTo.equals(upTo) ? before.advancedAt : beat.getAt();
            return new Progress(upTo, advancedAt, beat.getStays(), behind, since, late);
        }
    }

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

    /** It never says that all is well while a partition has not been heard of. */
    public Optional<AnalysisState> state() {
        Instant since = clock.instant().minus(STOPPED_AFTER);
        int unwatched = 0;
        int late = 0;
        Duration behind = Duration.ZERO;
        for (Progress progress : partitions.values()) {
            if (progress.advancedAt().isBefore(since)) {
                unwatched += progress.beds();
            } else if (progress.late()) {
                late += progress.beds();
                behind = Collections.max(List.of(behind, progress.behind()));
            }
        }
        boolean known = !partitions.isEmpty()
                && follower.hasCaughtUp()
                && (unwatched + late > 0 || partitions.size() >= cluster.partitions());
        return known ? Optional.of(new AnalysisState(unwatched, late, behind)) : Optional.empty();
    }

    public boolean isAlive() {
        return follower.isAlive();
    }

    @Override
    public void close() {
        follower.close();
    }

    private void take(Heartbeat beat) {
        partitions.compute(beat.getPartition(), (partition, before) -> Progress.after(before, beat));
    }
}
