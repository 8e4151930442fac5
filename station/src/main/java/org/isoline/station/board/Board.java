package org.isoline.station.board;

import io.javalin.http.ServiceUnavailableResponse;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Follower;
import org.isoline.kafka.cluster.Received;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.topic.Topics;

/** The hospital as it stands now, followed from the topics: beds, open alarms, limits and the processors' health. */
public final class Board implements AutoCloseable {
    private static final Duration SYNC_TIMEOUT = Duration.ofSeconds(10);

    /** Older pages of an alarm that is still open are in its stay's history. */
    private static final Duration PAGES_SHOWN = Duration.ofDays(1);

    private final Cluster cluster;
    private final Clock clock;
    private final MonitoredBeds beds = new MonitoredBeds();
    private final OpenAlarms alarms = new OpenAlarms();
    private final Map<String, Command> limitsByScope = new ConcurrentHashMap<>();
    private final ProcessorHealth processors;
    private final Follower follower;
    private volatile boolean current;

    public Board(Cluster cluster, Duration staleAfter, Clock clock) {
        this.cluster = cluster;
        this.clock = clock;
        processors = new ProcessorHealth(staleAfter);
        Instant now = clock.instant();
        // Heartbeats share the alarms' reader, so that they stop when alarms cannot arrive.
        follower = cluster.follow("station-board")
                .fromStart(Topics.STAYS, beds::onStatus)
                .fromStart(Topics.PATIENTS, beds::onPatient)
                .fromStart(Topics.REFERENCES, beds::onReference)
                .fromStart(Topics.PRIORS, beds::onPriorEcg)
                .fromStart(Topics.LIMITS, limits -> limitsByScope.compute(limits.key(), (scope, old) -> limits.value()))
                .fromStart(Topics.ALARMS, values(alarm -> alarms.onAlarm(alarm, current)))
                .since(Topics.DELIVERIES, now.minus(PAGES_SHOWN), values(page -> alarms.onDelivery(page, current)))
                .since(Topics.HEARTBEATS, now, values(beat -> processors.onHeartbeat(beat, clock.instant())))
                .start();
    }

    public MonitoredBeds beds() {
        return beds;
    }

    public OpenAlarms alarms() {
        return alarms;
    }

    /** The overrides of "hospital", and of "ward:" and each ward's name. */
    public Map<String, Command> limitsByScope() {
        return Map.copyOf(limitsByScope);
    }

    public synchronized boolean hasCaughtUp() {
        if (!current && follower.hasCaughtUp()) {
            synchronized (alarms) {
                current = true;
                alarms.showAll();
            }
        }
        return current;
    }

    /** Why what the page shows cannot be taken as live, in words for a nurse. */
    public Optional<String> whyStale() {
        return hasCaughtUp()
                ? processors.trouble(cluster.partitions(), clock.instant())
                : Optional.of("The station is still reading the beds and alarms.");
    }

    /** Waits until the board shows everything committed so far. An answer from an older board could hide an alarm. */
    public void refresh() throws InterruptedException {
        try {
            follower.syncAvailable().get(SYNC_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException | CancellationException away) {
            throw new ServiceUnavailableResponse("the station is not up to date with Kafka; try again");
        }
    }

    public boolean isAlive() {
        return follower.isAlive();
    }

    @Override
    public void close() {
        follower.close();
    }

    private static <V> Consumer<Received<V>> values(Consumer<V> handler) {
        return received -> Optional.ofNullable(received.value()).ifPresent(handler);
    }
}
