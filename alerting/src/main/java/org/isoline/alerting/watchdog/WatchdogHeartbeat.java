package org.isoline.alerting.watchdog;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.isoline.alerting.channel.DeliveryOutcome;
import org.isoline.kafka.cluster.Cluster;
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
    private final AnalysisProgress analysis;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "pager-heartbeat");
        thread.setDaemon(true);
        return thread;
    });
    private final ScheduledFuture<?> beating;
    private boolean unheard;

    public WatchdogHeartbeat(
            Cluster cluster,
            WatchdogSettings settings,
            AnalysisProgress analysis,
            BooleanSupplier paging,
            Clock clock) {
        this.analysis = analysis;
        this.cluster = cluster;
        this.settings = settings;
        this.paging = paging;
        this.clock = clock;

        long millis = settings.every().toMillis();
        beating = timer.scheduleWithFixedDelay(this::beat, millis, millis, TimeUnit.MILLISECONDS);
    }

    public boolean isAlive() {
        return !beating.isDone();
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }

    private void beat() {
        Instant now = clock.instant();
        long current = analysis.partitionsPast(now.minus(STALE_AFTER));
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
