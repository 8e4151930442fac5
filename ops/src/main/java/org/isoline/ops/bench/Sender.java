package org.isoline.ops.bench;

import java.util.concurrent.atomic.AtomicReference;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.topic.Topics;

/** Publishes chunks without waiting for each, and remembers a failure. */
final class Sender {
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
