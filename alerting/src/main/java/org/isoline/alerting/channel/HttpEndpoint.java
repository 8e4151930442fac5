package org.isoline.alerting.channel;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntPredicate;
import org.isoline.platform.config.Secret;
import org.isoline.platform.config.Section;
import org.isoline.platform.config.Spellings;
import org.isoline.platform.config.Tls;
import org.jspecify.annotations.Nullable;

/** An address that takes JSON by POST. Redirects are not followed, and the timeout covers the whole answer. */
public final class HttpEndpoint {
    /** A mistaken header must not silence a page for longer than this. */
    private static final Duration LONGEST_RETRY_AFTER = Duration.ofHours(1);

    private final URI url;
    private final Duration timeout;
    private final Optional<String> authorization;
    private final Optional<Tls> tls;
    private @Nullable HttpClient client;

    public HttpEndpoint(URI url, Duration timeout) {
        this(url, timeout, Optional.empty(), Optional.empty());
    }

    private HttpEndpoint(URI url, Duration timeout, Optional<String> authorization, Optional<Tls> tls) {
        this.url = url;
        this.timeout = timeout;
        this.authorization =
                authorization.or(() -> Optional.ofNullable(url.getUserInfo()).map(HttpEndpoint::basic));
        this.tls = tls;
    }

    /** With the section's {@code bearer-token}, or {@code username} and {@code password}, and its {@code tls}. */
    public static HttpEndpoint read(Section section, URI url, Duration timeout) {
        Optional<String> bearer = section.secret("bearer-token").map(Secret::value);
        if (bearer.isPresent() && !bearer.get().matches("[!-~]+")) {
            throw section.problem("bearer-token", "holds a space or another character that a header cannot carry");
        }
        Optional<String> basic = ReceiverLogin.read(section)
                .map(login -> basic(login.username() + ":" + login.password().value()));
        return new HttpEndpoint(
                url, timeout, bearer.map(token -> "Bearer " + token).or(() -> basic), Tls.forClient(section));
    }

    /** The section's {@code url}, or its {@code secret-url} for an address that is itself the credential. */
    public static URI urlIn(Section section) {
        Optional<URI> plain = section.url("url");
        try {
            return section.secret("secret-url")
                    .map(secret -> Spellings.url(secret.value()))
                    .or(() -> plain)
                    .orElseThrow(() -> section.problem("url", "is missing"));
        } catch (IllegalArgumentException e) {
            throw section.problem("secret-url", "is " + e.getMessage());
        }
    }

    /** Makes one attempt; {@code isFinal} picks the statuses after which the protocol forbids another. */
    public DeliveryOutcome post(byte[] json, Map<String, String> headers, IntPredicate isFinal) {
        HttpRequest.Builder request = HttpRequest.newBuilder(url)
                .timeout(timeout)
                .header("Content-Type", "application/json")
                .header("User-Agent", "Isoline")
                .POST(HttpRequest.BodyPublishers.ofByteArray(json));
        headers.forEach(request::header);
        authorization.ifPresent(value -> request.header("Authorization", value));
        CompletableFuture<HttpResponse<Void>> answer =
                client().sendAsync(request.build(), HttpResponse.BodyHandlers.discarding());
        try {
            return outcomeOf(answer.get(timeout.toMillis(), TimeUnit.MILLISECONDS), isFinal);
        } catch (ExecutionException | TimeoutException e) {
            return DeliveryOutcome.retry(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return DeliveryOutcome.retry("the pager is stopping");
        } finally {
            answer.cancel(true);
        }
    }

    private static DeliveryOutcome outcomeOf(HttpResponse<Void> response, IntPredicate isFinal) {
        int status = response.statusCode();
        String detail = "HTTP " + status;
        if (status / 100 == 2) {
            return DeliveryOutcome.delivered(detail);
        }
        if (isFinal.test(status)) {
            return DeliveryOutcome.failed(detail);
        }
        Duration wait = response.headers()
                .firstValue("Retry-After")
                .map(HttpEndpoint::waitIn)
                .orElse(Duration.ZERO);
        return new DeliveryOutcome(
                DeliveryOutcome.Status.RETRYING, detail, Collections.min(List.of(wait, LONGEST_RETRY_AFTER)));
    }

    /** The header holds either seconds or a date. */
    private static Duration waitIn(String header) {
        if (header.matches("\\d{1,15}")) {
            return Duration.ofSeconds(Long.parseLong(header));
        }
        try {
            return Duration.between(Instant.now(), DateTimeFormatter.RFC_1123_DATE_TIME.parse(header, Instant::from));
        } catch (DateTimeParseException e) {
            return Duration.ZERO;
        }
    }

    /** Made at first use, as a client starts a thread and reading the configuration must not. */
    private synchronized HttpClient client() {
        if (client == null) {
            // The offer to upgrade to HTTP/2 confuses simple receivers.
            HttpClient.Builder builder =
                    HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(timeout);
            tls.ifPresent(settings -> builder.sslContext(settings.context()));
            client = builder.build();
        }
        return client;
    }

    private static String basic(String userAndPassword) {
        return "Basic " + Base64.getEncoder().encodeToString(userAndPassword.getBytes(StandardCharsets.UTF_8));
    }
}
