package org.isoline.ingest.message;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Counts what became of one input's messages. */
public final class Traffic {
    private final Map<Outcome, Counter> counters = new EnumMap<>(Outcome.class);

    /** The label's values. */
    public enum Outcome {
        /** Durable. */
        STORED,
        /** Understood, and of no concern here. */
        IGNORED,
        /** Malformed, or beyond a limit. */
        REJECTED,
        /** Pushed back, to be sent again. */
        DEFERRED
    }

    public Traffic(MeterRegistry meters, String input) {
        for (Outcome outcome : Outcome.values()) {
            counters.put(
                    outcome,
                    Counter.builder("isoline_gateway_messages")
                            .description("Messages that reached the gateway")
                            .tags("input", input, "outcome", outcome.name().toLowerCase(Locale.ROOT))
                            .register(meters));
        }
    }

    public void count(Outcome outcome) {
        Objects.requireNonNull(counters.get(outcome)).increment();
    }
}
