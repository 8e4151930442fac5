package org.isoline.ingest.intake;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.isoline.ingest.message.Identifiers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts what became of one input's messages. */
public final class InputMeters {
    private static final Logger LOG = LoggerFactory.getLogger(InputMeters.class);
    private static final Duration BETWEEN_WARNINGS = Duration.ofSeconds(10);

    private final String input;
    private final AtomicLong nextWarningNanos = new AtomicLong(System.nanoTime());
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

    public InputMeters(MeterRegistry meters, String input) {
        this.input = input;
        for (Outcome outcome : Outcome.values()) {
            counters.put(
                    outcome,
                    Counter.builder("isoline_gateway_messages")
                            .description("Messages that reached the gateway")
                            .tags("input", input, "outcome", outcome.name().toLowerCase(Locale.ROOT))
                            .register(meters));
        }
    }

    /** Counts a refusal, and now and then logs one, as few devices show the answers that they get. */
    public void refused(RuntimeException refusal) {
        count(refusal instanceof BusyException ? Outcome.DEFERRED : Outcome.REJECTED);
        long due = nextWarningNanos.get();
        if (System.nanoTime() - due >= 0
                && nextWarningNanos.compareAndSet(due, System.nanoTime() + BETWEEN_WARNINGS.toNanos())) {
            // A field out of place can put a patient's name into the quoted part.
            LOG.warn(
                    "Refused a message over {}: {}",
                    input,
                    Identifiers.withoutQuotes(String.valueOf(refusal.getMessage())));
        }
    }

    public void count(Outcome outcome) {
        Objects.requireNonNull(counters.get(outcome)).increment();
    }
}
