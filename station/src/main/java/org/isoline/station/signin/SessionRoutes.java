package org.isoline.station.signin;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import io.javalin.http.Header;
import io.javalin.http.HttpStatus;
import io.javalin.http.TooManyRequestsResponse;
import io.javalin.http.UnauthorizedResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.isoline.platform.access.Access;
import org.isoline.platform.access.Permission;
import org.isoline.platform.access.Session;
import org.isoline.platform.access.SignIn;
import org.isoline.platform.http.Requests;
import org.isoline.platform.http.Router;
import org.isoline.platform.http.Routes;
import org.isoline.station.audit.Audit;
import org.isoline.station.json.ApiJson;
import org.jspecify.annotations.Nullable;

/** Signing in and out. These are outside /api, where a stranger gets nothing but 401. */
public record SessionRoutes(
        Access access, Audit audit, @Nullable OpenIdSettings openId) implements Routes {
    @Override
    public void register(Router router) {
        router.get("/session", Permission.PUBLIC, this::renew);
        router.post("/session", Permission.PUBLIC, this::signIn);
        router.delete("/session", Permission.PUBLIC, this::signOut);
    }

    private void renew(Context request) {
        Optional<Session> session = Requests.session(request, access);
        // Until then, a session that was signed out elsewhere could be given new life.
        if (audit.knowsSignOuts()) {
            session.ifPresent(known -> Cookies.setSession(request, access, known));
        }
        describe(request, session);
    }

    private void signIn(Context request) throws InterruptedException {
        Requests.requireOwnPage(request);
        JsonNode form = Requests.jsonObject(request);
        SignIn outcome = form.has("link")
                ? access.signInByLink(form.path("link").asText())
                : access.signIn(
                        form.path("name").asText(), form.path("password").asText(), request.ip());
        if (outcome instanceof SignIn.Throttled throttled) {
            long seconds = throttled.retryAfter().toSeconds() + 1;
            request.header(Header.RETRY_AFTER, Long.toString(seconds));
            throw new TooManyRequestsResponse("too many attempts; try again in " + seconds + " s");
        }
        if (outcome instanceof SignIn.Accepted accepted) {
            audit.record(accepted.session().caller().name(), "sign-in", null, request.ip());
            Cookies.setSession(request, access, accepted.session());
            describe(request, Optional.of(accepted.session()));
        } else if (form.has("link")) {
            throw new UnauthorizedResponse("this link has expired; use the one that was printed last");
        } else {
            // What was typed as the name is left out: it is often a password.
            audit.record("(unknown)", "sign-in-refused", null, request.ip());
            throw new UnauthorizedResponse("the name or the password is wrong");
        }
    }

    private void signOut(Context request) {
        Requests.requireOwnPage(request);
        Cookies.set(request, access.cookieName(), "", Duration.ZERO, "Strict");
        Requests.session(request, access).ifPresent(audit::signOut);
        request.status(HttpStatus.NO_CONTENT);
    }

    private void describe(Context request, Optional<Session> session) {
        request.json(ApiJson.object()
                .put("name", session.map(known -> known.caller().name()).orElse(null))
                .put(
                        "role",
                        session.map(known -> known.caller().role().toString()).orElse(null))
                .put(
                        "endsAt",
                        session.flatMap(Session::endsAt).map(Instant::toString).orElse(null))
                .put("hasAccounts", access.hasAccounts())
                .put("provider", openId == null ? null : openId.label()));
    }
}
