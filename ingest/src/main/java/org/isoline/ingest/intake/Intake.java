package org.isoline.ingest.intake;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.isoline.ingest.message.Message;

/** Where every input hands its messages in. Thread-safe. */
public interface Intake {
    /** Completes once the message is durable, or fails with a {@link BusyException}. */
    CompletableFuture<Void> submit(Message message);

    /** Notes why a bed's signal was refused, so that the alarm for its silence can say so. It never waits. */
    default void refused(String bed, String reason) {}

    /** Returns once the message is durable. */
    default void store(Message message) {
        await(submit(message));
    }

    /** Waits for a submission, and throws what it failed with. */
    static void await(CompletableFuture<Void> submission) {
        try {
            submission.get();
        } catch (ExecutionException failed) {
            throw failed.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failed);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BusyException("the gateway is stopping");
        }
    }
}
