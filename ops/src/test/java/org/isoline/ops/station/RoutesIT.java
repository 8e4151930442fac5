package org.isoline.ops.station;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.isoline.ops.wiring.Node;
import org.isoline.platform.access.Access;
import org.isoline.platform.access.AccessRole;
import org.isoline.platform.access.Permission;
import org.isoline.platform.access.SignIn;
import org.isoline.platform.http.Route;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Every route that the roles really serve, against its description and against every kind of caller. */
class RoutesIT {
    private static final HttpClient CLIENT = HttpClient.newHttpClient();
    private static final Map<String, String[]> CALLERS = new LinkedHashMap<>();
    private static final Set<String> STRANGERS = Set.of("nobody", "wrong token", "wrong cookie");

    /** Written out here, so that a change of anyone's rights has to be made twice. */
    private static final Map<Permission, Set<String>> ADMITTED = Map.of(
            Permission.SEND, Set.of("gateway", "administrator"),
            Permission.VIEW, Set.of("viewer", "clinician", "signed-in clinician", "administrator"),
            Permission.RESPOND, Set.of("clinician", "signed-in clinician", "administrator"),
            Permission.ADMINISTER, Set.of("administrator"));

    private static Node node;

    @BeforeAll
    static void start(@TempDir Path folder) {
        for (AccessRole role : AccessRole.values()) {
            String token = LocalHospital.accounts(folder).addToken(role.toString(), role);
            CALLERS.put(role.toString(), new String[] {"Authorization", "Bearer " + token});
        }
        node = LocalHospital.start(folder, "");
        Access access = node.access();
        String link = access.signInLink(node.server().url()).toString();
        SignIn.Accepted guest = (SignIn.Accepted) access.signInByLink(link.substring(link.lastIndexOf('/') + 1));
        String cookie = access.cookieName() + "=" + access.cookieFor(guest.session());
        CALLERS.put("signed-in clinician", new String[] {"Cookie", cookie, "X-Isoline-Page", "1"});
        CALLERS.put("wrong cookie", new String[] {"Cookie", cookie + "x", "X-Isoline-Page", "1"});
        CALLERS.put("wrong token", new String[] {"Authorization", "Bearer wrong"});
        CALLERS.put("nobody", new String[] {"Accept", "*/*"});
    }

    @AfterAll
    static void stop() {
        node.close();
    }

    static Stream<Route> guardedRoutes() {
        return node.server().routes().stream().filter(route -> route.permission() != Permission.PUBLIC);
    }

    @ParameterizedTest
    @MethodSource("guardedRoutes")
    void aRouteAdmitsItsRolesAndNobodyElse(Route route) throws Exception {
        for (String caller : CALLERS.keySet()) {
            HttpResponse<InputStream> answer = call(route, CALLERS.get(caller));
            answer.body().close();
            if (ADMITTED.get(route.permission()).contains(caller)) {
                // The request names nothing that exists and has no body, so past the guard it may well be refused.
                assertThat(answer.statusCode()).as(caller).isIn(200, 202, 400, 404);
            } else {
                assertThat(answer.statusCode()).as(caller).isEqualTo(STRANGERS.contains(caller) ? 401 : 403);
            }
        }
    }

    @Test
    void onlyThePageHealthAndSignedLinksArePublicAndViewingChangesNothing() {
        List<Route> routes = node.server().routes();
        assertThat(routes)
                .filteredOn(route -> route.permission() == Permission.PUBLIC)
                .extracting(Route::path)
                .containsOnly(
                        "/",
                        "/assets/<file>",
                        "/openapi.yaml",
                        "/session",
                        "/session/openid",
                        "/session/openid/callback",
                        "/answers/pagerduty/{receiver}",
                        "/ready",
                        "/live",
                        "/metrics",
                        "/acknowledge/{token}",
                        "/acknowledge/{token}/trace.svg",
                        "/acknowledge.css");
        assertThat(routes)
                .filteredOn(route -> route.permission() == Permission.VIEW)
                .extracting(Route::method)
                .containsOnly("GET");
    }

    @Test
    void theDescriptionHasExactlyTheRoutesThatAreServedWithTheirPermissions() throws Exception {
        JsonNode description;
        try (InputStream yaml = call(new Route("GET", "/openapi.yaml", Permission.PUBLIC), CALLERS.get("nobody"))
                .body()) {
            description = new ObjectMapper()
                    .valueToTree(new Load(LoadSettings.builder().build()).loadFromInputStream(yaml));
        }
        List<Route> described = new ArrayList<>();
        description
                .path("paths")
                .properties()
                .forEach(path -> path.getValue()
                        .properties()
                        .forEach(operation -> described.add(new Route(
                                operation.getKey().toUpperCase(Locale.ROOT),
                                path.getKey().replace("{file}", "<file>"),
                                Permission.valueOf(operation
                                        .getValue()
                                        .path("x-permission")
                                        .asText())))));

        assertThat(described)
                .as("openapi.yaml")
                .containsExactlyInAnyOrderElementsOf(node.server().routes());
        assertThat(description.findValuesAsText("$ref"))
                .isNotEmpty()
                .noneMatch(ref -> description.at(ref.substring(1)).isMissingNode());
    }

    private static HttpResponse<InputStream> call(Route route, String[] headers)
            throws IOException, InterruptedException {
        URI url = URI.create(node.server().url() + route.path().replaceAll("\\{\\w+}", "none"));
        return CLIENT.send(
                HttpRequest.newBuilder(url)
                        .headers(headers)
                        .method(route.method(), BodyPublishers.noBody())
                        .build(),
                BodyHandlers.ofInputStream());
    }
}
