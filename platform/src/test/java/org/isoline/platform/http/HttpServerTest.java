package org.isoline.platform.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.isoline.platform.access.Access;
import org.isoline.platform.access.Permission;
import org.isoline.platform.access.SignIn;
import org.isoline.platform.config.ConfigurationFile;
import org.isoline.platform.config.Section;
import org.isoline.platform.config.Tls;
import org.isoline.testkit.Certificates;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HttpServerTest {
    private static final String TOKEN = "a-token-for-this-test";

    private static final HttpClient CLIENT = HttpClient.newHttpClient();

    @TempDir
    static Path folder;

    private static Access access;
    private static HttpServer server;
    private static String cookie;

    @BeforeAll
    static void start() {
        access = Access.open(folder.resolve("accounts.json"), TOKEN, Clock.systemUTC());
        server = serve(HttpSettings.DEFAULT.withPort(0));
        String link = access.signInLink(server.url()).toString();
        SignIn.Accepted guest = (SignIn.Accepted) access.signInByLink(link.substring(link.lastIndexOf('/') + 1));
        cookie = access.cookieName() + "=" + access.cookieFor(guest.session());
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void aCookieChangesNothingUnlessTheRequestComesFromTheOwnPage() throws Exception {
        assertThat(post("Cookie", cookie, "X-Isoline-Page", "1", "Sec-Fetch-Site", "same-origin"))
                .isEqualTo(200);
        assertThat(post("Cookie", cookie)).isEqualTo(403);
        assertThat(post("Cookie", cookie, "X-Isoline-Page", "1", "Sec-Fetch-Site", "cross-site"))
                .isEqualTo(403);
        assertThat(post("Cookie", cookie, "X-Isoline-Page", "1", "Sec-Fetch-Site", "same-site"))
                .isEqualTo(403);
    }

    @Test
    void noOtherSiteIsGrantedAnything() throws Exception {
        HttpResponse<String> preflight = send(to("/api/echo")
                .method("OPTIONS", BodyPublishers.noBody())
                .headers("Origin", "https://other.example", "Access-Control-Request-Method", "POST"));
        assertThat(preflight.statusCode()).isEqualTo(401);
        assertThat(preflight.headers().map().keySet()).noneMatch(name -> name.startsWith("access-control"));
    }

    @Test
    void aTokenNeedsNoPageAndAWrongOneIsNotRescuedByACookie() throws Exception {
        assertThat(post("Authorization", "bearer " + TOKEN)).isEqualTo(200);
        assertThat(post("Authorization", "Bearer wrong", "Cookie", cookie, "X-Isoline-Page", "1"))
                .isEqualTo(401);
    }

    @Test
    void aStrangerIsNotToldWhichPathsExist() throws Exception {
        assertThat(send(to("/api/nothing")).statusCode()).isEqualTo(401);
        assertThat(send(to("/api/nothing").header("Cookie", cookie)).statusCode())
                .isEqualTo(404);
    }

    @Test
    void everyAnswerCarriesTheContentSecurityPolicy() throws Exception {
        for (String path : List.of("/ready", "/nothing", "/api/echo", "/broken")) {
            assertThat(send(to(path))
                            .headers()
                            .firstValue("Content-Security-Policy")
                            .orElse(""))
                    .as(path)
                    .contains("default-src 'none'", "frame-ancestors 'none'")
                    .doesNotContain("unsafe");
        }
    }

    @Test
    void aFailureKeepsItsCauseFromTheCaller() throws Exception {
        HttpResponse<String> answer = send(to("/broken"));
        assertThat(answer.statusCode()).isEqualTo(500);
        assertThat(answer.body()).doesNotContain("private");
    }

    @Test
    void aBodyIsLimitedInSizeAndDepthEvenWhenItsLengthIsNotAnnounced() throws Exception {
        byte[] large = new byte[Requests.SMALL_BODY_BYTES + 1];
        HttpRequest.Builder request = to("/api/echo").header("Authorization", "Bearer " + TOKEN);
        assertThat(send(request.POST(BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large))))
                        .statusCode())
                .isEqualTo(413);
        assertThat(send(request.POST(BodyPublishers.ofString("{\"a\":".repeat(40) + 1 + "}".repeat(40))))
                        .statusCode())
                .isEqualTo(400);
    }

    @Test
    void listeningBeyondLoopbackNeedsCredentials() {
        HttpSettings everywhere = HttpSettings.DEFAULT.withHost("0.0.0.0");
        Access none = Access.open(folder.resolve("absent.json"), null, Clock.systemUTC());
        assertThatThrownBy(() -> HttpServer.checkExposure(everywhere, none))
                .hasMessageContaining("without credentials");
        assertThatCode(() -> HttpServer.checkExposure(everywhere, access)).doesNotThrowAnyException();
        assertThatCode(() -> HttpServer.checkExposure(HttpSettings.DEFAULT, none))
                .doesNotThrowAnyException();
    }

    @Test
    void tlsIsOneSettingAndCanDemandAClientCertificate() throws Exception {
        Certificates.make(folder, "key");
        String key = "key-store: %s, key-store-password: {env: PASSWORD}".formatted(folder.resolve("key.p12"));
        String trust = "trusted-certificates: " + folder.resolve("key.pem");
        try (HttpServer secure = serve(HttpSettings.read(withTls(key)).withPort(0))) {
            assertThat(ready(secure, trust).headers().firstValue("Strict-Transport-Security"))
                    .isPresent();
            assertThatThrownBy(() ->
                            send(HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + secure.port() + "/ready"))))
                    .isInstanceOf(IOException.class);
        }
        try (HttpServer mutual =
                serve(HttpSettings.read(withTls(key + ", " + trust)).withPort(0))) {
            assertThat(ready(mutual, key + ", " + trust).statusCode()).isEqualTo(200);
            assertThatThrownBy(() -> ready(mutual, trust)).isInstanceOf(IOException.class);
        }
    }

    private static HttpServer serve(HttpSettings settings) {
        return HttpServer.start(
                settings, access, new PrometheusMeterRegistry(PrometheusConfig.DEFAULT), List.of(), router -> {
                    router.post("/api/echo", Permission.RESPOND, request -> request.json(Requests.jsonObject(request)));
                    router.get("/broken", Permission.PUBLIC, request -> {
                        throw new IllegalStateException("a private detail");
                    });
                });
    }

    private static Section withTls(String keys) {
        return ConfigurationFile.parse("tls: {" + keys + "}", Map.of("PASSWORD", Certificates.PASSWORD));
    }

    private static HttpResponse<String> ready(HttpServer secure, String clientKeys)
            throws IOException, InterruptedException {
        return HttpClient.newBuilder()
                .sslContext(Tls.forClient(withTls(clientKeys)).orElseThrow().context())
                .build()
                .send(HttpRequest.newBuilder(secure.url().resolve("/ready")).build(), BodyHandlers.ofString());
    }

    private static int post(String... headers) throws IOException, InterruptedException {
        return send(to("/api/echo").headers(headers).POST(BodyPublishers.noBody()))
                .statusCode();
    }

    private static HttpRequest.Builder to(String path) {
        return HttpRequest.newBuilder(server.url().resolve(path));
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return CLIENT.send(request.build(), BodyHandlers.ofString());
    }
}
