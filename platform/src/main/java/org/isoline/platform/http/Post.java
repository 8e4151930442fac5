package org.isoline.platform.http;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.isoline.platform.input.BadInputException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One request to a route that holds no thread while it waits. */
public final class Post {
    static final String SERVER_FAILED = "the server failed; its log has the cause";

    private static final Logger LOG = LoggerFactory.getLogger(Post.class);

    private final Request request;
    private final Response response;
    private final Executor pool;
    private final Executor answering;

    /** Null until an answer with a body has been sent. */
    private volatile @Nullable CompletableFuture<Void> written;

    /** It runs on a thread that serves many sockets, and so leaves long or blocking work to {@link #pool}. */
    public interface Handler {
        /** Completes when the request may end. Unless it was given another answer by then, that is 202. */
        CompletableFuture<Void> handle(Post post);
    }

    Post(Request request, Response response, Executor pool, Executor answering) {
        this.request = request;
        this.response = response;
        this.pool = pool;
        this.answering = answering;
    }

    public Executor pool() {
        return pool;
    }

    public Content.Source body() {
        return request;
    }

    /** Whether the sender holds its body back until it is read. */
    public boolean awaitsContinue() {
        return request.getHeaders().contains(HttpHeader.EXPECT);
    }

    /** Empty if there is none. */
    public String query(String name) {
        try {
            return Objects.requireNonNullElse(
                    Request.extractQueryParameters(request).getValue(name), "");
        } catch (RuntimeException garbled) {
            throw new BadInputException("the query is not encoded as a URL must be", garbled);
        }
    }

    public HttpFields.Mutable answerHeaders() {
        return response.getHeaders();
    }

    /** Sends {@code {"error": reason}} at once, even while the body is still arriving. */
    public void refuse(int status, String reason) {
        String json = JsonNodeFactory.instance.objectNode().put("error", reason).toString();
        answer(status, "application/json", json.getBytes(StandardCharsets.UTF_8));
    }

    public void answer(int status, String contentType, byte[] body) {
        Callback.Completable writing = new Callback.Completable();
        written = writing;
        response.setStatus(status);
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, contentType);
        response.write(true, ByteBuffer.wrap(body), writing);
    }

    /** The answer is written by another thread than the one that completes it, which has every bed's to store. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback gets the outcome.
    void serve(Handler handler, Callback callback) {
        response.setStatus(HttpStatus.ACCEPTED_202);
        CompletableFuture.completedFuture(this)
                .thenCompose(handler::handle)
                .whenCompleteAsync((done, failure) -> end(failure, callback), answering);
    }

    private void end(@Nullable Throwable failure, Callback callback) {
        if (failure != null) {
            LOG.error("A POST request failed", failure);
            if (written == null) {
                refuse(HttpStatus.INTERNAL_SERVER_ERROR_500, SERVER_FAILED);
            }
        }
        CompletableFuture<Void> writing = written;
        if (writing == null) {
            callback.succeeded();
        } else {
            callback.completeWith(writing);
        }
    }
}
