package org.isoline.alerting.delivery;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.isoline.alerting.channel.DeliveryOutcome;
import org.isoline.schemas.avro.Page;
import org.isoline.schemas.avro.PageKind;

/** The pager's metrics. Their only open label is a receiver's name, which the configuration bounds. */
public final class PagingMeters {
    private final MeterRegistry registry;
    private final AtomicInteger onDuty = new AtomicInteger();
    private final Map<String, Levels> levels = new HashMap<>();

    private record Levels(AtomicInteger pending, AtomicInteger failing) {}

    public PagingMeters(MeterRegistry registry, Set<String> receivers) {
        this.registry = registry;
        Gauge.builder("isoline_pager_on_duty", onDuty::get)
                .description("1 in the copy that is paging")
                .register(registry);
        for (String receiver : receivers) {
            Levels level = new Levels(new AtomicInteger(), new AtomicInteger());
            levels.put(receiver, level);
            Gauge.builder("isoline_pages_pending", level.pending()::get)
                    .description("Pages being tried; more may wait in the outbox")
                    .tag("receiver", receiver)
                    .register(registry);
            Gauge.builder("isoline_receiver_failing", level.failing()::get)
                    .description("1 while PAGING_FAILED is raised for the receiver")
                    .tag("receiver", receiver)
                    .register(registry);
            Arrays.stream(DeliveryOutcome.Status.values())
                    .forEach(status -> attempts(receiver, status).increment(0));
        }
    }

    public void onDuty(boolean now) {
        onDuty.set(now ? 1 : 0);
        if (!now) {
            levels.keySet().forEach(receiver -> level(receiver, 0, false));
        }
    }

    public void level(String receiver, int pending, boolean failing) {
        Levels level = Objects.requireNonNull(levels.get(receiver));
        level.pending().set(pending);
        level.failing().set(failing ? 1 : 0);
    }

    public void count(Attempt attempt) {
        Page page = attempt.page();
        attempts(page.getReceiver(), attempt.outcome().status()).increment();
        if (attempt.outcome().isDelivered() && page.getKind() == PageKind.SOUND) {
            Timer.builder("isoline_page_delay")
                    .description("From deciding to wake a receiver until it has the page")
                    .tag("receiver", page.getReceiver())
                    .serviceLevelObjectives(Duration.ofSeconds(1), Duration.ofSeconds(5), Duration.ofSeconds(30))
                    .register(registry)
                    .record(Duration.between(page.getCreatedAt(), attempt.at()));
        }
    }

    private Counter attempts(String receiver, DeliveryOutcome.Status status) {
        return Counter.builder("isoline_page_attempts")
                .description("Attempts to deliver a page")
                .tags("receiver", receiver, "outcome", status.label())
                .register(registry);
    }
}
