package org.isoline.alerting.watchdog;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.isoline.alerting.channel.DeliveryOutcome;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Follower;
import org.isoline.kafka.cluster.Received;
import org.isoline.schemas.avro.Heartbeat;
import org.isoline.schemas.topic.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Calls the watchdog for as long as an alarm could get from a bed to a receiver: this copy is paging, and a processor
 * is keeping up with every partition.
 */
public final class WatchdogHeartbeat implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WatchdogHeartbeat.class);
    private static final Duration STALE_AFTER = Duration.ofSeconds(30);

    private final Cluster cluster;
    private final WatchdogSettings settings;
    private final BooleanSupplier paging;
    private final Clock clock;
    private final Map<Integer, Instant> analysedUpTo = new ConcurrentHashMap<>();
    private final Follower follower;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "pager-heartbeat");
        thread.setDaemon(true);
        return thread;
    });
    private final ScheduledFuture<?> beating;
    private boolean unheard;

    public WatchdogHeartbeat(Cluster cluster, WatchdogSettings settings, BooleanSupplier paging, Clock clock) {
        this.cluster = cluster;
        this.settings = settings;
        this.paging = paging;
        this.clock = clock;
        follower = cluster.follow("pager-heartbeat")
                .since(Topics.HEARTBEATS, clock.instant().minus(STALE_AFTER), this::take)
                .start();
        long millis = settings.every().toMillis();
        beating = timer.scheduleWithFixedDelay(this::beat, millis, millis, TimeUnit.MILLISECONDS);
    }

    public boolean isAlive() {
        return follower.isAlive() && !beating.isDone();
    }

    @Override
    public void close() {
        timer.shutdownNow();
        follower.close();
    }

    private void take(Received<Heartbeat> received) {
        Heartbeat beat = received.value();
        if (beat != null) {
            analysedUpTo.put(beat.getPartition(), beat.getAt().minusMillis(beat.getLagMillis()));
        }
    }

    private void beat() {
        Instant now = clock.instant();
        long current = analysedUpTo.values().stream()
                .filter(now.minus(STALE_AFTER)::isBefore)
                .count();
        if (!paging.getAsBoolean() || current < cluster.partitions()) {
            return;
        }
        String body = JsonNodeFactory.instance
                .objectNode()
                .put("type", "heartbeat")
                .put("timestamp", now.toString())
                .toString();
        DeliveryOutcome outcome =
                settings.endpoint().post(body.getBytes(StandardCharsets.UTF_8), Map.of(), status -> false);
        if (!outcome.isDelivered() && !unheard) {
            LOG.warn("The heartbeat did not reach the watchdog: {}", outcome.detail());
        }
        unheard = !outcome.isDelivered();
    }
}
