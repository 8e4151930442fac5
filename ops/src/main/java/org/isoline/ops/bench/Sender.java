package org.isoline.ops.bench;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.topic.Topics;

/** Publishes chunks without waiting for each, and remembers a failure. */
final class Sender {
    private static final Duration TICK = Duration.ofMillis(10);

    private final Publisher publisher;
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    private long sent;

    Sender(Publisher publisher) {
        this.publisher = publisher;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The failure is kept for flush().
    void send(SampleChunk chunk) {
        publisher
                .send(Topics.SAMPLES, chunk.getStay(), chunk)
                .whenComplete((stored, error) -> failure.compareAndSet(null, error));
        sent++;
    }

    /** Spreads the beds evenly over each second. Returns how far it fell behind, in nanoseconds. */
    long play(Load load, Duration length) throws InterruptedException {
        long began = System.nanoTime();
        long behind = 0;
        for (long chunk = 0; chunk < load.beds() * length.toSeconds(); chunk++) {
            long early = began + chunk * 1_000_000_000 / load.beds() - System.nanoTime();
            if (early > 0) {
                TimeUnit.NANOSECONDS.sleep(Math.max(early, TICK.toNanos()));
            }
            behind = Math.max(behind, -early);
            send(load.next((int) (chunk % load.beds())));
        }
        return behind;
    }

    /** Returns the number of chunks once all are stored. */
    long flush() {
        publisher.flush();
        Throwable error = failure.get();
        if (error != null) {
            throw new IllegalStateException("the broker did not take the load: " + error.getMessage(), error);
        }
        return sent;
    }
}
