package org.isoline.station.signin;

import com.nimbusds.oauth2.sdk.GeneralException;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isoline.platform.access.Access;
import org.isoline.platform.access.AccessRole;
import org.isoline.platform.access.Permission;
import org.isoline.platform.access.Session;
import org.isoline.platform.http.Router;
import org.isoline.platform.http.Routes;
import org.isoline.station.audit.Audit;
import org.isoline.station.signin.OpenIdClient.Challenge;
import org.isoline.station.signin.OpenIdClient.Member;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Signing in with the hospital's accounts. Whatever fails leads back to the page, where local accounts still work. */
public final class OpenIdRoutes implements Routes {
    private static final Logger LOG = LoggerFactory.getLogger(OpenIdRoutes.class);
    private static final String START = "/session/openid";
    private static final String CALLBACK = START + "/callback";
    private static final Duration AT_PROVIDER = Duration.ofMinutes(10);

    /** A view of the station's own page, such as a pager's link leads to. */
    private static final Pattern VIEW = Pattern.compile("#/[\\w/%?&=:.~+-]{0,500}");

    private final Access access;
    private final Audit audit;
    private final @Nullable OpenIdSettings settings;
    private final URI station;

    /** A provider that hangs must not take every thread from the wards. */
    private final Semaphore calls = new Semaphore(8);

    private interface Step {
        String nextAddress(OpenIdSettings provider, OpenIdClient client) throws GeneralException, IOException;
    }

    public OpenIdRoutes(Access access, Audit audit, @Nullable OpenIdSettings settings, URI station) {
        this.access = access;
        this.audit = audit;
        this.settings = settings;
        this.station = station;
        if (settings != null) {
            access.trustProvider(settings::groundsFor);
        }
    }

    @Override
    public void register(Router router) {
        router.get(START, Permission.PUBLIC, request -> take(request, (provider, client) -> start(request, client)));
        router.get(
                CALLBACK,
                Permission.PUBLIC,
                request -> take(request, (provider, client) -> finish(request, provider, client)));
    }

    private void take(Context request, Step step) {
        String next = refusal("unavailable");
        if (settings != null && calls.tryAcquire()) {
            try {
                next = step.nextAddress(settings, new OpenIdClient(settings, URI.create(station + CALLBACK)));
            } catch (GeneralException | IOException failure) {
                LOG.warn("The OpenID provider could not be used: {}", failure.getMessage());
            } finally {
                calls.release();
            }
        }
        request.redirect(next, HttpStatus.SEE_OTHER);
    }

    private String start(Context request, OpenIdClient client) throws GeneralException, IOException {
        Challenge challenge = Challenge.random();
        String address = client.signInAddress(challenge, "login".equals(request.queryParam("prompt")))
                .toString();
        String view = Objects.requireNonNullElse(request.queryParam("next"), "");
        setChallenge(
                request,
                String.join(
                        "!",
                        challenge.state(),
                        challenge.nonce(),
                        challenge.verifier(),
                        VIEW.matcher(view).matches() ? view : ""),
                AT_PROVIDER);
        return address;
    }

    private String finish(Context request, OpenIdSettings provider, OpenIdClient client)
            throws GeneralException, IOException {
        String[] held = Objects.requireNonNullElse(request.cookie(challengeCookie()), "")
                .split("!", -1);
        setChallenge(request, "", Duration.ZERO);
        String state = Objects.requireNonNullElse(request.queryParam("state"), "");
        if (held.length != 4
                || !Stream.of(held).limit(3).allMatch(secret -> secret.matches("[\\w-]{43}"))
                || !same(held[0], state)) {
            return refusal("expired");
        }
        String code = Objects.requireNonNullElse(request.queryParam("code"), "");
        if (code.isBlank()) {
            return refusal("refused");
        }
        Member member = client.redeem(code, new Challenge(held[0], held[1], held[2]));
        Optional<AccessRole> role = provider.roleOf(member.groups());
        if (role.isEmpty()) {
            audit.record(Access.PROVIDER_PREFIX + member.name(), "sign-in-refused", null, request.ip());
            return refusal("no-role");
        }
        Session session = access.signInByProvider(member.name(), role.get());
        audit.record(session.caller().name(), "sign-in", null, request.ip());
        Cookies.setSession(request, access, session);
        return station + "/" + (VIEW.matcher(held[3]).matches() ? held[3] : "");
    }

    private String refusal(String cause) {
        return station + "/#/sign-in-failed/" + cause;
    }

    private String challengeCookie() {
        return access.cookieName() + "-openid";
    }

    /** Lax, as the browser comes back from another site. */
    private void setChallenge(Context request, String value, Duration lifetime) {
        Cookies.set(request, challengeCookie(), value, lifetime, "Lax");
    }

    private static boolean same(String one, String other) {
        return MessageDigest.isEqual(one.getBytes(StandardCharsets.UTF_8), other.getBytes(StandardCharsets.UTF_8));
    }
}
