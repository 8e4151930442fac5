package org.isoline.station;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.isoline.embedded.EmbeddedKafka;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.platform.access.AccessRole;
import org.isoline.platform.access.AccountsFile;
import org.isoline.platform.config.ConfigurationFile;
import org.isoline.platform.http.HttpSettings;
import org.isoline.schemas.topic.Topics;
import org.isoline.testkit.OpenIdProvider;
import org.isoline.testkit.TestCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Signing in at a real OpenID provider, by a client that keeps cookies and follows redirects as a browser does. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OpenIdIT {
    private static final String PASSWORD = "a long enough password";

    private static OpenIdProvider provider;
    private static Cluster cluster;
    private static RunningStation station;
    private static URI url;

    private final HttpClient browser = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .cookieHandler(new CookieManager())
            .build();

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        HttpSettings http = HttpSettings.DEFAULT.withPort(EmbeddedKafka.freePort());
        url = http.url();
        provider = new OpenIdProvider(url, folder.resolve("provider.log"));
        Path file = Files.writeString(folder.resolve("isoline.yaml"), provider.settings("SECRET"));
        new AccountsFile(folder.resolve("accounts.json")).addAccount("local", AccessRole.CLINICIAN, PASSWORD);
        cluster = TestCluster.fresh(1);
        station = new RunningStation(
                cluster,
                folder.resolve("accounts.json"),
                StationSettings.read(ConfigurationFile.read(file, Map.of("SECRET", OpenIdProvider.CLIENT_SECRET))),
                http);
    }

    @AfterAll
    static void stop() {
        if (station != null) {
            station.close();
            cluster.close();
            provider.close();
        }
    }

    private HttpResponse<String> get(URI address, String user) {
        return browser.sendAsync(
                        HttpRequest.newBuilder(address).header("X-User", user).build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
    }

    /** Follows redirects up to the first address that begins so. */
    private URI follow(URI start, String user, String until) {
        URI next = start;
        do {
            HttpResponse<String> answer = get(next, user);
            assertThat(answer.statusCode()).as(answer.body()).isEqualTo(303);
            next = next.resolve(answer.headers().firstValue("Location").orElseThrow());
        } while (!next.toString().startsWith(until));
        return next;
    }

    private URI callbackFor(String user, String query) {
        return follow(url.resolve("/session/openid" + query), user, url + "/session/openid/callback");
    }

    private String landingOf(URI callback) {
        return follow(callback, "", url + "/")
                .toString()
                .substring(url.toString().length());
    }

    private JsonNode session() {
        return RunningStation.parse(get(url.resolve("/session"), "").body());
    }

    @ParameterizedTest
    @CsvSource({"anna, clinician", "root, administrator", "wall, viewer"})
    void aPersonGetsTheStrongestRoleOfTheirGroupsAndTheViewThatTheyAskedFor(String user, String role) {
        assertThat(landingOf(callbackFor(user, "?next=%23/stay/a"))).isEqualTo("/#/stay/a");

        assertThat(session().path("name").asText()).isEqualTo("openid:" + user);
        assertThat(session().path("role").asText()).isEqualTo(role);
        assertThat(session().path("endsAt").isNull()).isEqualTo(role.equals("viewer"));
        assertThat(get(url.resolve("/api/v1/alarms"), "").statusCode()).isEqualTo(200);
        assertThat(station.written(Topics.AUDIT))
                .anyMatch(entry -> entry.getActor().equals("openid:" + user)
                        && entry.getAction().equals("sign-in"));
    }

    @ParameterizedTest
    @CsvSource({"guest, no-role", "'', refused"})
    void someoneWithoutAGroupOrWhomTheProviderRefusesStaysOut(String user, String cause) {
        assertThat(landingOf(callbackFor(user, ""))).isEqualTo("/#/sign-in-failed/" + cause);
        assertThat(get(url.resolve("/api/v1/alarms"), "").statusCode()).isEqualTo(401);
    }

    @Test
    void anAnswerThatWasMeantForAnotherSignInIsRefused() {
        URI others = new OpenIdIT().callbackFor("root", "");
        assertThat(landingOf(others)).endsWith("/expired");

        URI own = callbackFor("wall", "");
        String stolenCode = others.getRawQuery().replaceAll(".*(code=[^&]*).*", "$1");
        assertThat(landingOf(URI.create(own.toString().replaceFirst("code=[^&]*", stolenCode))))
                .contains("sign-in-failed");
        assertThat(session().path("name").isNull()).isTrue();
    }

    @Test
    void theWayBackLeadsOnlyToTheStation() {
        assertThat(landingOf(callbackFor("anna", "?next=//elsewhere.example"))).isEqualTo("/");
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void sessionsAndLocalAccountsOutliveTheProvider() {
        landingOf(callbackFor("wall", ""));

        provider.close();

        assertThat(session().path("role").asText()).isEqualTo("viewer");
        assertThat(landingOf(url.resolve("/session/openid"))).isEqualTo("/#/sign-in-failed/unavailable");
        assertThat(station.call(
                                "POST",
                                "/session",
                                "{\"name\": \"local\", \"password\": \"" + PASSWORD + "\"}",
                                "X-Isoline-Page",
                                "1")
                        .status())
                .isEqualTo(200);
    }
}
