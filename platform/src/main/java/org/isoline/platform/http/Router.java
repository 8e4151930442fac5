package org.isoline.platform.http;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.ServiceUnavailableResponse;
import java.util.ArrayList;
import java.util.List;
import org.isoline.platform.access.Permission;

/**
 * The only way to add a route, so that none can lack a permission. A handler may throw {@code BadInputException} for a
 * 400, or one of Javalin's {@code HttpResponseException}s; either is answered as {@code {"error": message}}.
 */
public final class Router {
    private final RoutesConfig javalin;
    private final NonBlockingRoutes nonBlocking;
    private final Guard guard;
    private final List<Route> routes = new ArrayList<>();

    Router(RoutesConfig javalin, NonBlockingRoutes nonBlocking, Guard guard) {
        this.nonBlocking = nonBlocking;
        this.javalin = javalin;
        this.guard = guard;
    }

    public void get(String path, Permission permission, Handler handler) {
        add(HandlerType.GET, path, permission, handler);
    }

    public void post(String path, Permission permission, Handler handler) {
        add(HandlerType.POST, path, permission, handler);
    }

    /** A route for devices, which need a token with the right to send. */
    public void postNonBlocking(String path, Post.Handler handler) {
        nonBlocking.add(path, handler);
        // Only a caller who was not admitted comes this way, and the guard tells them why.
        post(path, Permission.SEND, request -> {
            throw new ServiceUnavailableResponse("the token has only just become valid; send this again");
        });
    }

    public void put(String path, Permission permission, Handler handler) {
        add(HandlerType.PUT, path, permission, handler);
    }

    public void delete(String path, Permission permission, Handler handler) {
        add(HandlerType.DELETE, path, permission, handler);
    }

    List<Route> routes() {
        return List.copyOf(routes);
    }

    private void add(HandlerType method, String path, Permission permission, Handler handler) {
        routes.add(new Route(method.name(), path, permission));
        javalin.addHttpHandler(method, path, request -> {
            guard.admit(request, permission);
            handler.handle(request);
        });
    }
}
