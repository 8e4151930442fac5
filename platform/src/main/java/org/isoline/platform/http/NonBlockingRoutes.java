package org.isoline.platform.http;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.isoline.platform.access.Permission;

/**
 * Serves the routes that devices post to on the few threads that watch the sockets, and hands every other request to
 * Javalin on a pooled thread. For a chunk, the servlet layers and the changes of thread would cost more than reading
 * it.
 */
final class NonBlockingRoutes extends Handler.Wrapper {
    private final Guard guard;
    private final boolean overTls;
    private final Map<String, Post.Handler> routes = new HashMap<>();
    private final ExecutorService answering =
            Executors.newFixedThreadPool(Math.max(1, Runtime.getRuntime().availableProcessors() / 2), task -> {
                Thread thread = new Thread(task, "gateway-answers");
                thread.setDaemon(true);
                return thread;
            });

    /** @param overTls then the pool reads the sockets, as a wave of handshakes would hold up every other connection */
    NonBlockingRoutes(Guard guard, boolean overTls) {
        this.overTls = overTls;
        this.guard = guard;
    }

    void add(String path, Post.Handler handler) {
        routes.put(path, handler);
        routes.put(path + "/", handler);
    }

    /** For the connector. After an answer it looks for the next request, which need not wake a pooled thread either. */
    Executor resumingBeside(Executor pool) {
        return task -> (task instanceof Connection ? answering : pool).execute(task);
    }

    @Override
    public InvocationType getInvocationType() {
        return overTls ? InvocationType.BLOCKING : InvocationType.NON_BLOCKING;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        SecurityHeaders.add(request, response);
        Post.Handler route = HttpMethod.POST.is(request.getMethod())
                ? routes.get(request.getHttpURI().getPath())
                : null;
        Executor pool = getServer().getThreadPool();
        if (route != null && guard.admitsToken(request.getHeaders().get(HttpHeader.AUTHORIZATION), Permission.SEND)) {
            new Post(request, response, pool, answering).serve(route, callback);
        } else {
            pool.execute(() -> passOn(request, response, callback));
        }
        return true;
    }

    private void passOn(Request request, Response response, Callback callback) {
        try {
            if (!super.handle(request, response, callback)) {
                Response.writeError(request, response, callback, HttpStatus.NOT_FOUND_404);
            }
        } catch (Exception | StackOverflowError failure) {
            Response.writeError(request, response, callback, failure);
        }
    }

    @Override
    protected void doStop() throws Exception {
        super.doStop();
        answering.shutdown();
    }
}
