package org.isoline.ingest.http;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.util.thread.Invocable;
import org.isoline.ingest.intake.BusyException;
import org.isoline.ingest.intake.MemoryBudget;
import org.isoline.ingest.intake.TooLargeException;
import org.isoline.platform.http.Post;
import org.isoline.platform.input.BadInputException;

/**
 * Gathers a request's body without holding a thread, so that slow senders cannot use up the server's.
 *
 * <p>A body that is refused is still read past, after the answer has gone: many clients look for an answer only when
 * they have sent everything, and would see a broken connection instead.
 */
final class BodyReader implements Invocable.Task {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final long MOST_READ_PAST_BYTES = 256 << 20;

    /** Past this many bytes the reading goes on in the pool, so that it keeps no other socket waiting. */
    static final int MOST_BYTES_IN_PASSING = 64 << 10;

    private final Post post;
    private final MemoryBudget.Buffer body;
    private final Consumer<RuntimeException> refusing;
    private final CompletableFuture<Boolean> done = new CompletableFuture<>();
    private final long startNanos = System.nanoTime();
    private long readBytes;
    private boolean refused;

    private BodyReader(Post post, MemoryBudget.Buffer body, Consumer<RuntimeException> refusing) {
        this.post = post;
        this.body = body;
        this.refusing = refusing;
    }

    /** Completes with false if the body was refused. */
    static CompletableFuture<Boolean> read(Post post, MemoryBudget.Buffer body, Consumer<RuntimeException> refusing) {
        BodyReader reader = new BodyReader(post, body, refusing);
        if (post.body().getLength() > body.limitBytes()) {
            reader.refuse(TooLargeException.beyond(body.limitBytes()));
        }
        reader.run();
        return reader.done;
    }

    @Override
    public InvocationType getInvocationType() {
        return InvocationType.NON_BLOCKING;
    }

    @Override
    public void run() {
        readOn(false);
    }

    private void readOn(boolean inPool) {
        try {
            while (!done.isDone()) {
                if (!inPool && readBytes > MOST_BYTES_IN_PASSING) {
                    post.pool().execute(() -> readOn(true));
                    return;
                }
                Content.Chunk chunk = post.body().read();
                if (chunk == null) {
                    post.body().demand(this);
                    return;
                }
                take(chunk);
            }
        } catch (RuntimeException failure) {
            done.completeExceptionally(failure);
        }
    }

    private void take(Content.Chunk chunk) {
        if (Content.Chunk.isFailure(chunk)) {
            giveUp("the request's body was cut short");
            return;
        }
        readBytes += chunk.remaining();
        try {
            if (!refused) {
                body.append(chunk.getByteBuffer());
            }
        } catch (TooLargeException | BusyException refusal) {
            refuse(refusal);
        } finally {
            chunk.release();
        }
        if (chunk.isLast()) {
            done.complete(!refused);
        } else if (readBytes > MOST_READ_PAST_BYTES || System.nanoTime() - startNanos > PATIENCE.toNanos()) {
            giveUp("the body took longer than " + PATIENCE.toSeconds() + " s to arrive");
        }
    }

    private void giveUp(String reason) {
        if (!refused) {
            refuse(new BadInputException(reason));
        }
        done.complete(false);
    }

    private void refuse(RuntimeException refusal) {
        refused = true;
        body.close();
        refusing.accept(refusal);
    }
}
