package org.isoline.processors.topology;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Clock;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.ordering.Reception;
import org.isoline.schemas.avro.Heartbeat;

/** What this processor's partitions are doing, for metrics and health. Thread-safe. */
public final class PartitionActivity {
    private static final long OVERLOADED_FROM_MILLIS = 2000;

    private final MeterRegistry meters;
    private final Clock clock;
    private final Map<Integer, Heartbeat> heartbeats = new ConcurrentHashMap<>();
    private final Map<Reception, Counter> chunks = new EnumMap<>(Reception.class);
    private final Set<Integer> toRestate = ConcurrentHashMap.newKeySet();
    private final Counter rejected;
    private final Counter failures;
    private final Timer alarmLatency;

    public PartitionActivity(MeterRegistry meters, Clock clock) {
        this.meters = meters;
        this.clock = clock;
        for (Reception reception : Reception.values()) {
            chunks.put(
                    reception,
                    Counter.builder("isoline.processor.chunks")
                            .description(
                                    "Chunks, by what became of them; like every counter here, it includes aborted transactions")
                            .tag("outcome", reception.name().toLowerCase(Locale.ROOT))
                            .register(meters));
        }
        rejected = Counter.builder("isoline.processor.rejected")
                .description("Records that could not be used")
                .register(meters);
        failures = Counter.builder("isoline.processor.analysis.failures")
                .description("Exceptions in a patient's analysis")
                .register(meters);
        alarmLatency = Timer.builder("isoline.processor.alarm.latency")
                .description("From a chunk's arrival at its gateway to the alarm that it raised")
                .serviceLevelObjectives(
                        Duration.ofMillis(250), Duration.ofSeconds(1), Duration.ofSeconds(5), Duration.ofSeconds(30))
                .register(meters);
        Gauge.builder("isoline.processor.lag.seconds", () -> lagMillis() / 1000.0)
                .description("How far the slowest partition is behind; under 2 when all is well")
                .register(meters);
        Gauge.builder("isoline.processor.live.delay.seconds", () -> liveDelayMillis() / 1000.0)
                .description("How much later than usual live beds are analysed, time in their senders included")
                .register(meters);
        Gauge.builder("isoline.processor.partitions", heartbeats::size)
                .description("Partitions that this processor monitors")
                .register(meters);
        Gauge.builder("isoline.processor.beds", this::beds)
                .description("Beds that this processor monitors")
                .register(meters);
    }

    /** Whether this partition has been at work since it was last assigned. */
    public boolean runs(int partition) {
        return heartbeats.containsKey(partition);
    }

    /** How far the slowest partition is behind. It goes on growing while one is stalled. */
    public long lagMillis() {
        long now = clock.millis();
        return heartbeats.values().stream()
                .mapToLong(beat -> now - beat.getAt().toEpochMilli() + beat.getLagMillis())
                .max()
                .orElse(0);
    }

    /** Whether live beds are analysed late on any partition. They all share this processor's cores. */
    public boolean isOverloaded() {
        return liveDelayMillis() > OVERLOADED_FROM_MILLIS;
    }

    private long liveDelayMillis() {
        return heartbeats.values().stream()
                .mapToLong(Heartbeat::getLiveDelayMillis)
                .max()
                .orElse(0);
    }

    /** How long the partition that has been still for longest has been so. */
    public long stalledMillis() {
        long now = clock.millis();
        return heartbeats.values().stream()
                .mapToLong(beat -> now - beat.getAt().toEpochMilli())
                .max()
                .orElse(0);
    }

    private int beds() {
        return heartbeats.values().stream().mapToInt(Heartbeat::getStays).sum();
    }

    /** Has a partition's open alarms told again, as some of their events may have been lost. */
    public void askToRestate(int partition) {
        toRestate.add(partition);
    }

    boolean takeRequestToRestate(int partition) {
        return toRestate.remove(partition);
    }

    void beat(Heartbeat heartbeat) {
        heartbeats.put(heartbeat.getPartition(), heartbeat);
    }

    void left(int partition) {
        heartbeats.remove(partition);
    }

    void received(Reception reception) {
        Objects.requireNonNull(chunks.get(reception)).increment();
    }

    public void rejected() {
        rejected.increment();
    }

    void analysisFailed() {
        failures.increment();
    }

    void told(AlarmEvent event) {
        Counter.builder("isoline.processor.alarm.events")
                .description("Alarm events")
                .tags(
                        "condition",
                        event.condition().name(),
                        "event",
                        event.kind().label())
                .register(meters)
                .increment();
    }

    /** From a chunk's arrival at its gateway to the alarm that it raised. */
    void raisedAfter(long micros) {
        alarmLatency.record(Math.max(0, micros), TimeUnit.MICROSECONDS);
    }
}
