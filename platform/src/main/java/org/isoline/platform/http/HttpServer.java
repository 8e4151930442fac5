package org.isoline.platform.http;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.Header;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.json.JavalinJackson;
import io.javalin.router.EndpointNotFound;
import io.javalin.util.JavalinBindException;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.isoline.platform.access.Access;
import org.isoline.platform.config.Tls;
import org.isoline.platform.input.BadInputException;
import org.isoline.platform.role.Role;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one HTTP server of a process: health, metrics, and the routes of each role. */
public final class HttpServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HttpServer.class);

    /** A live stream names every stay on the screen in its query. */
    private static final int MAX_HEADER_BYTES = 32 * 1024;

    /** A usual chunk is read from its socket at once. */
    private static final int INPUT_BUFFER_BYTES = 32 * 1024;

    /** Each holds one of the pool's threads for good. */
    private static final int MOST_SELECTORS = 16;

    private final HttpSettings settings;
    private final Guard guard;
    private final NonBlockingRoutes nonBlocking;
    private final Javalin javalin;
    private List<Route> routes = List.of();

    private HttpServer(HttpSettings settings, Access access, List<Routes> parts) {
        this.settings = settings;
        this.guard = new Guard(access);
        this.nonBlocking = new NonBlockingRoutes(guard, settings.tls() != null);
        this.javalin = Javalin.create(config -> configure(config, parts));
    }

    /**
     * Listens at once; {@code /ready} says when the roles are. Each role that implements {@link Routes} is served.
     *
     * @param otherRoutes routes that belong to no role
     */
    public static HttpServer start(
            HttpSettings settings,
            Access access,
            PrometheusMeterRegistry meters,
            List<? extends Role> roles,
            Routes... otherRoutes) {
        checkExposure(settings, access);
        List<Routes> parts = new ArrayList<>(List.of(otherRoutes));
        parts.add(new HealthRoutes(List.copyOf(roles), meters));
        roles.stream().filter(Routes.class::isInstance).map(Routes.class::cast).forEach(parts::add);
        HttpServer server = new HttpServer(settings, access, parts);
        try {
            server.javalin.start();
        } catch (JavalinBindException taken) {
            throw new BadInputException(
                    "cannot listen on " + settings.host() + " port " + settings.port()
                            + ": it is in use, or not this machine's address; choose another with --port",
                    taken);
        }
        return server;
    }

    /** Refuses to listen beyond loopback without credentials. Call it early to fail before anything slow starts. */
    public static void checkExposure(HttpSettings settings, Access access) {
        boolean loopback;
        try {
            loopback = InetAddress.getByName(settings.host()).isLoopbackAddress();
        } catch (UnknownHostException unknown) {
            throw new BadInputException("http.host: " + settings.host() + " is not a known name or address", unknown);
        }
        if (!loopback && !access.hasCredentials()) {
            throw new BadInputException(
                    "refusing to listen on " + settings.host()
                            + " without credentials: run 'isoline account add' or 'isoline token add', or set ISOLINE_API_TOKEN");
        }
    }

    public int port() {
        return javalin.port();
    }

    /** Where people reach it, with no closing slash. */
    public URI url() {
        return settings.withPort(port()).url();
    }

    public List<Route> routes() {
        return routes;
    }

    @Override
    public void close() {
        javalin.stop();
    }

    private void configure(JavalinConfig config, List<Routes> parts) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.maxRequestSize = Requests.SMALL_BODY_BYTES;
        config.http.prefer405over404 = true;
        config.jsonMapper(new JavalinJackson(new ObjectMapper(), false));
        config.jetty.addConnector(this::connector);
        config.jetty.modifyServer(server -> server.setHandler(nonBlocking));
        config.routes.exception(BadInputException.class, (bad, request) -> fail(request, 400, bad.getMessage()));
        config.routes.exception(HttpResponseException.class, this::refuse);
        config.routes.exception(Exception.class, (failure, request) -> {
            LOG.error("A {} request failed", request.method(), failure);
            fail(request, 500, Post.SERVER_FAILED);
        });
        Router router = new Router(config.routes, nonBlocking, guard);
        parts.forEach(part -> part.register(router));
        routes = router.routes();
    }

    private ServerConnector connector(Server server, HttpConfiguration http) {
        http.setRequestHeaderSize(MAX_HEADER_BYTES);
        Tls tls = settings.tls();
        HttpConnectionFactory plain = new HttpConnectionFactory(http);
        plain.setInputBufferSize(INPUT_BUFFER_BYTES);
        SslContextFactory.Server secure = null;
        if (tls != null) {
            secure = new SslContextFactory.Server();
            secure.setSslContext(tls.context());
            secure.setNeedClientAuth(tls.trust().isPresent());
            // Health checks call by address, which the certificate need not name.
            http.addCustomizer(new SecureRequestCustomizer(false));
        }
        ServerConnector connector = new ServerConnector(
                server,
                nonBlocking.resumingBeside(server.getThreadPool()),
                null,
                null,
                -1,
                Math.max(1, Math.min(Runtime.getRuntime().availableProcessors() / 2, MOST_SELECTORS)),
                AbstractConnectionFactory.getFactories(secure, plain));
        connector.setHost(settings.host());
        connector.setPort(settings.port());
        return connector;
    }

    /** A stranger is not told which paths under /api exist. */
    private void refuse(HttpResponseException refusal, Context request) {
        boolean noRoute =
                refusal instanceof EndpointNotFound || refusal.getStatus() == HttpStatus.METHOD_NOT_ALLOWED.getCode();
        boolean underApi = request.path().equals("/api") || request.path().startsWith("/api/");
        HttpResponseException answer =
                noRoute && underApi && guard.identify(request).isEmpty() ? Guard.unauthorized() : refusal;
        if (answer.getStatus() == HttpStatus.UNAUTHORIZED.getCode()) {
            request.header(Header.WWW_AUTHENTICATE, "Bearer");
        }
        fail(request, answer.getStatus(), answer.getMessage());
    }

    private static void fail(Context request, int status, @Nullable String reason) {
        request.status(status).json(Map.of("error", String.valueOf(reason)));
    }
}
