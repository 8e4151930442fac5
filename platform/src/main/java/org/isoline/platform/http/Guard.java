package org.isoline.platform.http;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.HandlerType;
import io.javalin.http.Header;
import io.javalin.http.UnauthorizedResponse;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.isoline.platform.access.Access;
import org.isoline.platform.access.Caller;
import org.isoline.platform.access.Permission;
import org.isoline.platform.access.Session;
import org.jspecify.annotations.Nullable;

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
        if (request.header(Header.AUTHORIZATION) == null) {
            // Only a station learns of sign-outs, so a gateway cannot trust a cookie.
            if (permission == Permission.SEND) {
                throw new ForbiddenResponse("sending needs an API token");
            }
            if (!request.method().equals(HandlerType.GET)) {
                Requests.requireOwnPage(request);
            }
        }
        request.attribute(Requests.CALLER, caller);
        BooleanSupplier recheck = () ->
                identify(request).filter(now -> now.role().allows(permission)).isPresent();
        request.attribute(Requests.RECHECK, recheck);
    }

    /** A wrong token is not rescued by a good cookie. */
    Optional<Caller> identify(Context request) {
        String authorization = request.header(Header.AUTHORIZATION);
        if (authorization == null) {
            return Requests.session(request, access).map(Session::caller);
        }
        return bearerOf(authorization);
    }

    /** For a caller that is no browser. */
    boolean admitsToken(@Nullable String authorization, Permission permission) {
        return authorization != null
                && bearerOf(authorization)
                        .filter(caller -> caller.role().allows(permission))
                        .isPresent();
    }

    private Optional<Caller> bearerOf(String authorization) {
        if (!authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            return Optional.empty();
        }
        return access.byToken(authorization.substring(BEARER.length()).strip());
    }

    static UnauthorizedResponse unauthorized() {
        return new UnauthorizedResponse("sign in, or send a valid bearer token");
    }
}
