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
    private final AtomicLong nextRefusalNanos = new AtomicLong(System.nanoTime());
    private final AtomicLong nextSkipNanos = new AtomicLong(System.nanoTime());
    private final AtomicLong nextDropNanos = new AtomicLong(System.nanoTime());
    private final Counter skips;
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
        DEFERRED,
        /** Lost, as it could be neither stored nor pushed back. */
        DROPPED
    }

    public InputMeters(MeterRegistry meters, String input) {
        this.input = input;
        skips = Counter.builder("isoline_gateway_skipped_waveforms")
                .description("Messages with a waveform that may be an ECG lead, and is not monitored")
                .tags("input", input)
                .register(meters);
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
        if (isDue(nextRefusalNanos)) {
            // A field out of place can put a patient's name into the quoted part.
            LOG.warn(
                    "Refused a message over {}: {}",
                    input,
                    Identifiers.withoutQuotes(String.valueOf(refusal.getMessage())));
        }
    }

    /** For a message that was taken without some of its waveforms. */
    public void skipped(String warning) {
        skips.increment();
        if (isDue(nextSkipNanos)) {
            LOG.warn("Part of a message over {} is {}", input, Identifiers.withoutQuotes(warning));
        }
    }

    /** Returns whether this one was also logged, which is now and then. */
    public boolean dropped(String reason) {
        count(Outcome.DROPPED);
        boolean due = isDue(nextDropNanos);
        if (due) {
            LOG.error("Signal over {} is lost: {}", input, reason);
        }
        return due;
    }

    private static boolean isDue(AtomicLong nextNanos) {
        long due = nextNanos.get();
        return System.nanoTime() - due >= 0
                && nextNanos.compareAndSet(due, System.nanoTime() + BETWEEN_WARNINGS.toNanos());
    }

    public void count(Outcome outcome) {
        Objects.requireNonNull(counters.get(outcome)).increment();
    }
}
