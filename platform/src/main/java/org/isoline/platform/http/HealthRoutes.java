package org.isoline.platform.http;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.isoline.platform.access.Permission;
import org.isoline.platform.role.Role;

/** What an orchestrator and Prometheus ask. None of it names a patient, so none of it needs a credential. */
record HealthRoutes(List<? extends Role> roles, PrometheusMeterRegistry meters) implements Routes {
    @Override
    public void register(Router router) {
        router.get(
                "/ready",
                Permission.PUBLIC,
                request -> answer(request, "ready", role -> role.whyDead().or(role::whyNotReady)));
        router.get("/live", Permission.PUBLIC, request -> answer(request, "live", Role::whyDead));
        router.get(
                "/metrics",
                Permission.PUBLIC,
                request -> request.contentType("text/plain; version=0.0.4; charset=utf-8")
                        .result(meters.scrape()));
    }

    private void answer(Context request, String healthy, Function<Role, Optional<String>> trouble) {
        String troubles = roles.stream()
                .flatMap(role -> trouble.apply(role).map(why -> role.name() + ": " + why + "\n").stream())
                .collect(Collectors.joining());
        request.status(troubles.isEmpty() ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE)
                .contentType("text/plain; charset=utf-8")
                .result(troubles.isEmpty() ? healthy + "\n" : troubles);
    }
}
