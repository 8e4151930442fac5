package org.isoline.platform.http;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.Header;
import io.javalin.http.UnauthorizedResponse;
import java.util.Optional;
import org.isoline.platform.access.Access;
import org.isoline.platform.access.Caller;
import org.isoline.platform.access.Permission;

/** Finds a request's caller and checks the route's permission. */
final class Guard {
    private static final String BEARER = "Bearer ";

    private final Access access;

    Guard(Access access) {
        this.access = access;
    }

    void admit(Context request, Permission permission) {
        if (permission == Permission.PUBLIC) {
            return;
        }
        Caller caller = identify(request).orElseThrow(Guard::unauthorized);
        if (!caller.role().allows(permission)) {
            throw new ForbiddenResponse("the role " + caller.role() + " may not do this");
        }
        request.attribute(Requests.CALLER, caller);
    }

    Optional<Caller> identify(Context request) {
        String authorization = request.header(Header.AUTHORIZATION);
        if (authorization == null || !authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            return Optional.empty();
        }
        return access.byToken(authorization.substring(BEARER.length()).strip());
    }

    static UnauthorizedResponse unauthorized() {
        return new UnauthorizedResponse("sign in, or send a valid bearer token");
    }
}
