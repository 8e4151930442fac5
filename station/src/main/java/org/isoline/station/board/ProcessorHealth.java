package org.isoline.station.board;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.isoline.schemas.avro.Heartbeat;

/** Tells from heartbeats whether every bed is being analysed as its signal arrives. Thread-safe. */
final class ProcessorHealth {
    private final Duration staleAfter;
    private final Map<Integer, Heard> latest = new ConcurrentHashMap<>();

    /** Timed on this machine's clock, so that a processor's clock need not agree with it. */
    private record Heard(Instant at, Duration lag) {}

    ProcessorHealth(Duration staleAfter) {
        this.staleAfter = staleAfter;
    }

    void onHeartbeat(Heartbeat heartbeat, Instant now) {
        long lagMillis = Math.max(heartbeat.getLagMillis(), heartbeat.getLiveDelayMillis());
        latest.put(heartbeat.getPartition(), new Heard(now, Duration.ofMillis(lagMillis)));
    }

    Optional<String> trouble(int partitions, Instant now) {
        List<Heard> reporting = latest.values().stream()
                .filter(heard -> heard.at().plus(staleAfter).isAfter(now))
                .toList();
        if (reporting.isEmpty()) {
            return Optional.of("No processor is reporting. No bed is being analysed, and no alarm can be raised.");
        }
        if (reporting.size() < partitions) {
            return Optional.of("A processor has stopped reporting. Some beds are not being analysed.");
        }
        return reporting.stream()
                .map(Heard::lag)
                .max(Comparator.naturalOrder())
                .filter(lag -> lag.compareTo(staleAfter) >= 0)
                .map(lag -> "Analysis is " + lag.toSeconds() + " s behind. Numbers and alarms are late.");
    }
}
