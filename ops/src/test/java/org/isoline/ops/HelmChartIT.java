package org.isoline.ops;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.isoline.ops.RunningIsoline.PATIENCE;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isoline.ecg.simulation.Script;
import org.isoline.embedded.EmbeddedKafka;
import org.isoline.kafka.cluster.ClusterSettings;
import org.isoline.ops.drill.ApiClient;
import org.isoline.ops.drill.ChildProcess;
import org.isoline.ops.wiring.Closer;
import org.isoline.platform.access.AccessRole;
import org.isoline.platform.access.AccountsFile;
import org.isoline.testkit.Prerequisites;
import org.isoline.testkit.TestCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Renders the chart, and runs each role's command with its settings as a plain process. */
class HelmChartIT {
    private static final String CHART =
            Prerequisites.projectRoot().resolve("ops/deploy/helm/isoline").toString();

    @Test
    void theRenderedRolesPassTheirProbesAndPageAnArrest(@TempDir Path folder) throws IOException, InterruptedException {
        Map<String, List<JsonNode>> byKind = rendered(folder);
        assertThat(byKind.get("PodDisruptionBudget")).hasSize(4);
        Path configuration = Files.createDirectories(folder.resolve("config")).resolve("isoline.yaml");
        Files.writeString(
                configuration,
                byKind.get("ConfigMap")
                        .get(0)
                        .at("/data/isoline.yaml")
                        .asText()
                        .replace("/etc/isoline", folder.toString()));
        String token =
                new AccountsFile(folder.resolve("secrets/accounts.json")).addToken("test", AccessRole.ADMINISTRATOR);

        try (Closer closer = new Closer()) {
            Map<String, ApiClient> clients = new HashMap<>();
            Map<String, ChildProcess> processes = new HashMap<>();
            List<JsonNode> containers = byKind.get("StatefulSet").stream()
                    .map(set -> set.at("/spec/template/spec/containers/0"))
                    .toList();
            for (JsonNode container : containers) {
                String role = container.path("name").asText();
                int port = EmbeddedKafka.freePort();
                List<String> arguments = argumentsOf(container, folder, port);
                clients.put(role, new ApiClient(port, token));
                processes.put(
                        role,
                        closer.add(ChildProcess.isoline(
                                arguments,
                                Map.of("ISOLINE_LINK_SECRET", "a secret of this test"),
                                folder.resolve(role + ".log"))));
            }
            for (JsonNode container : containers) {
                for (String probe : List.of("startupProbe", "livenessProbe", "readinessProbe")) {
                    String role = container.path("name").asText();
                    await().atMost(PATIENCE)
                            .untilAsserted(() -> assertThat(clients.get(role)
                                            .get(container
                                                    .path(probe)
                                                    .at("/httpGet/path")
                                                    .asText())
                                            .status())
                                    .as(processes.get(role).output())
                                    .isEqualTo(200));
                }
            }

            Script arrest = Script.patient(1).leads("II").sinus(ofSeconds(20)).asystole(ofSeconds(10));
            assertThat(clients.get("gateway")
                            .postSamples("H-1", Instant.now().minusSeconds(30), arrest.layout(), arrest.block())
                            .status())
                    .isEqualTo(202);

            await().atMost(PATIENCE).untilAsserted(() -> {
                assertThat(processes.get("pager").output()).contains("H-1: asystole");
                assertThat(clients.get("station").get("/api/v1/alarms").body()).contains("ASYSTOLE");
            });
        }
    }

    private static Map<String, List<JsonNode>> rendered(Path folder) throws IOException, InterruptedException {
        ClusterSettings cluster = TestCluster.freshSettings();
        String values = Files.writeString(folder.resolve("values.yaml"), """
                configuration:
                  kafka: {bootstrap.servers: "%s"}
                  registry: {schema.registry.url: "%s"}
                  topics: {prefix: "%s", partitions: 1}
                  http: {host: 127.0.0.1}
                  paging: {receivers: {log: {type: console}}}
                """.formatted(
                                cluster.kafka().get("bootstrap.servers"),
                                cluster.registry().get("schema.registry.url"),
                                cluster.prefix()))
                .toString();
        DeploymentIT.run("helm", "lint", "--strict", CHART, "--values", values);
        Map<String, List<JsonNode>> byKind = new HashMap<>();
        for (Object document : new Load(LoadSettings.builder().build())
                .loadAllFromString(DeploymentIT.run("helm", "template", "ward", CHART, "--values", values))) {
            JsonNode object = new ObjectMapper().valueToTree(document);
            byKind.computeIfAbsent(object.path("kind").asText(), kind -> new ArrayList<>())
                    .add(object);
        }
        return byKind;
    }

    /** Only paths and the port differ from the container's. */
    private static List<String> argumentsOf(JsonNode container, Path folder, int port) {
        String role = container.path("name").asText();
        return container
                .path("args")
                .valueStream()
                .map(word -> word.asText()
                        .replace("/etc/isoline", folder.toString())
                        .replace("/var/lib/isoline", folder.resolve(role).toString())
                        .replaceFirst("^" + container.at("/ports/0/containerPort") + "$", "" + port))
                .toList();
    }
}
