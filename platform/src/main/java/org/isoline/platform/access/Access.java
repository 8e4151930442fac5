package org.isoline.platform.access;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.isoline.platform.access.Credentials.Account;
import org.isoline.platform.input.BadInputException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells whose a token, password, link or session cookie is. Thread-safe. */
public final class Access {
    private static final Logger LOG = LoggerFactory.getLogger(Access.class);

    // No account can take these names, as its own cannot hold a colon.
    private static final Caller ENVIRONMENT = new Caller("token:ISOLINE_API_TOKEN", AccessRole.ADMINISTRATOR);
    private static final Caller GUEST = new Caller("link:demo", AccessRole.CLINICIAN);

    /** Starts the name of someone whom the hospital's provider signed in. */
    public static final String PROVIDER_PREFIX = "openid:";

    private static final Duration HASHING_WAIT = Duration.ofSeconds(5);

    private final AccountsFile file;
    private final @Nullable String apiToken;
    private final Clock clock;
    private final GuessLimiter guesses = new GuessLimiter();
    private final Map<String, Instant> signedOut = new ConcurrentHashMap<>();

    /** One at a time, so that a flood of guesses cannot take the cores from the analysis. */
    private final Semaphore hashing = new Semaphore(1, true);

    private volatile @Nullable String link;
    private volatile @Nullable Function<AccessRole, String> providerGrounds;
    private String stamp;
    private Credentials credentials;

    private Access(AccountsFile file, @Nullable String apiToken, Clock clock) {
        this.file = file;
        this.apiToken = apiToken == null || apiToken.isBlank() ? null : apiToken.strip();
        this.clock = clock;
        stamp = file.stamp();
        credentials = file.read();
    }

    /**
     * Reads the accounts file, which need not exist, now and whenever it changes.
     *
     * @param apiToken the value of {@code ISOLINE_API_TOKEN}, which has every right
     */
    public static Access open(Path accountsFile, @Nullable String apiToken, Clock clock) {
        return new Access(new AccountsFile(accountsFile), apiToken, clock);
    }

    public boolean hasCredentials() {
        return apiToken != null || hasAccounts() || !credentials().tokens().isEmpty();
    }

    public boolean hasAccounts() {
        return !credentials().accounts().isEmpty();
    }

    public Optional<Caller> byToken(String token) {
        if (apiToken != null && Secrets.same(token, apiToken)) {
            return Optional.of(ENVIRONMENT);
        }
        String hash = Secrets.sha256(token);
        return credentials().tokens().entrySet().stream()
                .filter(entry -> Secrets.same(hash, entry.getValue().sha256()))
                .map(entry ->
                        new Caller("token:" + entry.getKey(), entry.getValue().role()))
                .findFirst();
    }

    public SignIn signIn(String typedName, String password, String address) throws InterruptedException {
        String name = Credentials.folded(typedName);
        if (!hashing.tryAcquire(HASHING_WAIT.toMillis(), TimeUnit.MILLISECONDS)) {
            return new SignIn.Throttled(HASHING_WAIT);
        }
        try {
            Optional<Duration> wait = guesses.charge(name, address, clock.instant());
            if (wait.isPresent()) {
                return new SignIn.Throttled(wait.get());
            }
            Account account = credentials().accounts().get(name);
            boolean matches = (account == null ? PasswordHash.DECOY : account.password()).matches(password);
            if (account == null || !matches) {
                return new SignIn.Refused();
            }
            guesses.refund(name, address);
            return accept(new Caller(name, account.role()));
        } finally {
            hashing.release();
        }
    }

    /**
     * A link that signs in as a clinician for as long as this process runs. Its secret is in the fragment, which no
     * server or proxy logs. A process that has made no link accepts no session that began with one.
     */
    public synchronized URI signInLink(URI station) {
        if (link == null) {
            file.createIfMissing();
            link = Secrets.random(18);
        }
        return URI.create(station + "/#/sign-in/" + link);
    }

    /** Accepts sessions that the hospital's provider began, for as long as the grounds for their role stay the same. */
    public void trustProvider(Function<AccessRole, String> grounds) {
        file.createIfMissing();
        providerGrounds = grounds;
    }

    public Session signInByProvider(String name, AccessRole role) {
        return begin(new Caller(PROVIDER_PREFIX + name, role));
    }

    public SignIn signInByLink(String secret) {
        String expected = link;
        return expected != null && Secrets.same(secret, expected) ? accept(GUEST) : new SignIn.Refused();
    }

    /** Differs between installations, as a browser shares its cookies among all ports of a host. */
    public String cookieName() {
        return "isoline-"
                + Secrets.sign(credentials().sessionKey(), "cookie name").substring(0, 8);
    }

    /** The cookie's value for a session, renewed as of now. */
    public String cookieFor(Session session) {
        Caller caller = session.caller();
        // No account holds a provider's user, so the cookie carries their role.
        String name = caller.name().startsWith(PROVIDER_PREFIX) ? caller.role() + ":" + caller.name() : caller.name();
        String claims = String.join(
                ".",
                session.id(),
                Secrets.encode(Secrets.utf8(name)),
                Long.toString(session.began().getEpochSecond()),
                Long.toString(session.renewedAt(clock.instant()).expires().getEpochSecond()));
        return claims + "." + signature(claims, name);
    }

    public Optional<Session> byCookie(String cookie) {
        String[] parts = cookie.split("\\.", -1);
        if (parts.length != 5) {
            return Optional.empty();
        }
        String name;
        try {
            name = new String(Base64.getUrlDecoder().decode(parts[1]), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException garbled) {
            return Optional.empty();
        }
        if (!Secrets.same(parts[4], signature(cookie.substring(0, cookie.lastIndexOf('.')), name))) {
            return Optional.empty();
        }
        return callerNamed(name)
                .map(caller -> new Session(parts[0], caller, secondsIn(parts[2]), secondsIn(parts[3])))
                .filter(session -> session.expires().isAfter(clock.instant()) && !signedOut.containsKey(session.id()));
    }

    /** Refuses the session from now on, even if a copy of its cookie was kept. */
    public void signOut(String sessionId) {
        Instant now = clock.instant();
        signedOut.values().removeIf(now::isAfter);
        signedOut.put(sessionId, now.plus(Session.IDLE_LIFETIME));
    }

    private SignIn accept(Caller caller) {
        return new SignIn.Accepted(begin(caller));
    }

    private Session begin(Caller caller) {
        Instant now = clock.instant();
        return new Session(Secrets.random(16), caller, now, now).renewedAt(now);
    }

    private Optional<Caller> providersUser(String cookieName) {
        return Arrays.stream(AccessRole.values())
                .filter(role -> providerGrounds != null && cookieName.startsWith(role + ":" + PROVIDER_PREFIX))
                .findAny()
                .map(role -> new Caller(cookieName.substring(role.toString().length() + 1), role));
    }

    private Optional<Caller> callerNamed(String name) {
        if (name.equals(GUEST.name())) {
            return link == null ? Optional.empty() : Optional.of(GUEST);
        }
        return Optional.ofNullable(credentials().accounts().get(name))
                .map(account -> new Caller(name, account.role()))
                .or(() -> providersUser(name));
    }

    /** Covers the password's hash, or a provider's groups, so that changing them ends the sessions. */
    private String signature(String claims, String name) {
        Credentials now = credentials();
        Account account = now.accounts().get(name);
        String grounds = account != null
                ? account.password().hash()
                : providersUser(name)
                        .map(user -> Objects.requireNonNull(providerGrounds).apply(user.role()))
                        .orElse("");
        return Secrets.sign(now.sessionKey(), claims + "." + grounds);
    }

    private static Instant secondsIn(String text) {
        return Instant.ofEpochSecond(Long.parseLong(text));
    }

    private synchronized Credentials credentials() {
        String now = file.stamp();
        if (!now.equals(stamp)) {
            stamp = now;
            try {
                credentials = file.read();
            } catch (BadInputException unusable) {
                LOG.error("Keeping the accounts as they were: {}", unusable.getMessage());
            }
        }
        return credentials;
    }
}
