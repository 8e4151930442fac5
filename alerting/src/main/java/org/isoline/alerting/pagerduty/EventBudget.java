package org.isoline.alerting.pagerduty;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.isoline.platform.config.Secret;

/** PagerDuty takes about 120 events a minute for a routing key. A quarter of them is kept for high alarms. Thread-safe. */
final class EventBudget {
    private static final int EVENTS = 120;
    private static final int EVENTS_BELOW_HIGH = 90;
    private static final Duration WINDOW = Duration.ofMinutes(1);

    /** Receivers with one key share its limit. */
    private static final Map<List<Object>, EventBudget> BY_KEY = new ConcurrentHashMap<>();

    private final List<Instant> spent = new ArrayList<>();

    static EventBudget of(URI service, Secret routingKey) {
        return BY_KEY.computeIfAbsent(List.of(service, routingKey), key -> new EventBudget());
    }

    /** Spends these events, or says how long to wait for them. */
    synchronized Optional<Duration> spend(int events, boolean high, Instant now) {
        spent.removeIf(at -> at.isAfter(now.plus(WINDOW)) || !at.plus(WINDOW).isAfter(now));
        int tooMany = spent.size() + events - (high ? EVENTS : EVENTS_BELOW_HIGH);
        if (tooMany > 0) {
            return Optional.of(Duration.between(now, spent.get(tooMany - 1).plus(WINDOW)));
        }
        spent.addAll(Collections.nCopies(events, now));
        return Optional.empty();
    }
}
