package org.isoline.station.signin;

import io.javalin.http.Context;
import io.javalin.http.Header;
import java.time.Duration;
import org.isoline.platform.access.Access;
import org.isoline.platform.access.Session;

/** Sets cookies that no script can read. */
final class Cookies {
    private Cookies() {}

    static void setSession(Context request, Access access, Session session) {
        set(request, access.cookieName(), access.cookieFor(session), Session.IDLE_LIFETIME, "Strict");
    }

    static void set(Context request, String name, String value, Duration lifetime, String sameSite) {
        // Behind a proxy that ends TLS, only the proxy knows the scheme. A false claim harms nobody but its sender.
        boolean secure = request.req().isSecure() || "https".equalsIgnoreCase(request.header("X-Forwarded-Proto"));
        request.res()
                .addHeader(
                        Header.SET_COOKIE,
                        "%s=%s; Max-Age=%s; Path=/; HttpOnly; SameSite=%s%s"
                                .formatted(name, value, lifetime.toSeconds(), sameSite, secure ? "; Secure" : ""));
    }
}
