package org.isoline.ingest.http;

import io.javalin.http.Context;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.isoline.ingest.intake.BusyException;
import org.isoline.ingest.intake.MemoryBudget;
import org.isoline.ingest.intake.TooLargeException;
import org.isoline.platform.input.BadInputException;

/**
 * Gathers a request's body without holding a thread, so that slow senders cannot use up the server's.
 *
 * <p>A body that is refused is still read past, after the answer has gone: many clients look for an answer only when
 * they have sent everything, and would see a broken connection instead.
 */
final class BodyReader implements ReadListener {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final long MOST_READ_PAST_BYTES = 256 << 20;
    private static final int READ_BYTES = 16 << 10;

    private final ServletInputStream input;
    private final MemoryBudget.Buffer body;
    private final Consumer<RuntimeException> refusing;
    private final CompletableFuture<Boolean> done = new CompletableFuture<>();
    private final long startNanos = System.nanoTime();
    private long readBytes;
    private volatile boolean refused;

    private BodyReader(ServletInputStream input, MemoryBudget.Buffer body, Consumer<RuntimeException> refusing) {
        this.input = input;
        this.body = body;
        this.refusing = refusing;
    }

    /**
     * Completes on one of the server's threads, with false if the body was refused. The request must be in
     * asynchronous mode.
     */
    static CompletableFuture<Boolean> read(
            Context request, MemoryBudget.Buffer body, Consumer<RuntimeException> refusing) {
        BodyReader reader;
        try {
            reader = new BodyReader(request.req().getInputStream(), body, refusing);
        } catch (IOException e) {
            return CompletableFuture.failedFuture(new UncheckedIOException(e));
        }
        if (request.req().getContentLengthLong() > body.limitBytes()) {
            reader.refuse(TooLargeException.beyond(body.limitBytes()));
        }
        reader.input.setReadListener(reader);
        return reader.done;
    }

    @Override
    public void onDataAvailable() throws IOException {
        byte[] bytes = new byte[READ_BYTES];
        while (!done.isDone() && input.isReady()) {
            int length = input.read(bytes);
            if (length < 0) {
                return;
            }
            keep(bytes, length);
            readBytes += length;
            if (readBytes > MOST_READ_PAST_BYTES || System.nanoTime() - startNanos > PATIENCE.toNanos()) {
                giveUp("the body took longer than " + PATIENCE.toSeconds() + " s to arrive");
            }
        }
    }

    @Override
    public void onAllDataRead() {
        done.complete(!refused);
    }

    @Override
    public void onError(Throwable failure) {
        giveUp("the request's body was cut short");
    }

    private void keep(byte[] bytes, int length) {
        try {
            if (!refused) {
                body.append(bytes, 0, length);
            }
        } catch (TooLargeException | BusyException refusal) {
            refuse(refusal);
        }
    }

    private void giveUp(String reason) {
        if (!refused && !done.isDone()) {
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
