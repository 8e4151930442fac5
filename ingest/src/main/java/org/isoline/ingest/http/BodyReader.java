package org.isoline.ingest.http;

import io.javalin.http.Context;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.isoline.ingest.message.Allowance;
import org.isoline.ingest.message.BusyException;
import org.isoline.platform.input.BadInputException;

/** Gathers a request's body without holding a thread, so that slow senders cannot use up the server's. */
final class BodyReader implements ReadListener {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final int READ_BYTES = 16 << 10;

    private final ServletInputStream input;
    private final Allowance.Buffer body;
    private final CompletableFuture<InputStream> whole = new CompletableFuture<>();
    private final long startNanos = System.nanoTime();

    private BodyReader(ServletInputStream input, Allowance.Buffer body) {
        this.input = input;
        this.body = body;
    }

    /** Completes on one of the server's threads. The request must be in asynchronous mode. */
    static CompletableFuture<InputStream> read(Context request, Allowance.Buffer body) {
        try {
            BodyReader reader = new BodyReader(request.req().getInputStream(), body);
            reader.input.setReadListener(reader);
            return reader.whole;
        } catch (IOException e) {
            return CompletableFuture.failedFuture(cutShort(e));
        }
    }

    @Override
    public void onDataAvailable() throws IOException {
        byte[] bytes = new byte[READ_BYTES];
        try {
            while (!whole.isDone() && input.isReady()) {
                int length = input.read(bytes);
                if (length < 0) {
                    return;
                }
                body.append(bytes, 0, length);
                if (System.nanoTime() - startNanos > PATIENCE.toNanos()) {
                    throw new BadInputException("the body took longer than " + PATIENCE.toSeconds() + " s to arrive");
                }
            }
        } catch (BadInputException | BusyException refusal) {
            whole.completeExceptionally(refusal);
        }
    }

    @Override
    public void onAllDataRead() {
        whole.complete(body.content());
    }

    @Override
    public void onError(Throwable failure) {
        whole.completeExceptionally(cutShort(failure));
    }

    private static BadInputException cutShort(Throwable cause) {
        return new BadInputException("the request's body was cut short", cause);
    }
}
