package org.isoline.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isoline.embedded.EmbeddedKafka;
import org.isoline.ops.drill.ApiClient;
import org.isoline.ops.drill.ChildProcess;
import org.isoline.ops.wiring.Closer;
import org.isoline.ops.wiring.ClusterAddress;
import org.isoline.ops.wiring.EmbeddedCluster;
import org.isoline.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks the deployment files with their own tools, and runs the Compose services' commands as plain processes. */
class DeploymentIT {
    private static final Path ROOT = Prerequisites.projectRoot();
    private static final Path DEPLOY = ROOT.resolve("ops/deploy");
    private static final Pattern COMMAND = Pattern.compile("command: \\[(.*)]");
    private static final Map<String, String> ENVIRONMENT =
            Map.of("ISOLINE_API_TOKEN", RunningIsoline.TOKEN, "ISOLINE_LOG_FORMAT", "json");

    @Test
    void composeAcceptsItsFile() throws Exception {
        assertThat(run(
                                "docker-compose",
                                "--file",
                                ROOT.resolve("docker-compose.yml").toString(),
                                "config",
                                "--services")
                        .lines())
                .contains(
                        "kafka",
                        "registry",
                        "gateway",
                        "processor",
                        "pager",
                        "station",
                        "ward",
                        "prometheus",
                        "grafana");
    }

    @Test
    void prometheusAcceptsItsFilesAndEveryAlertFires() throws Exception {
        assertThat(run(
                        "promtool",
                        "check",
                        "config",
                        DEPLOY.resolve("prometheus/prometheus.yml").toString()))
                .contains("SUCCESS");
        assertThat(run(
                        "promtool",
                        "test",
                        "rules",
                        DEPLOY.resolve("prometheus/rules.test.yml").toString()))
                .contains("SUCCESS");
    }

    @Test
    void theServicesPageAndGiveEveryMetricThatIsWatched(@TempDir Path folder) throws IOException {
        try (Closer closer = new Closer()) {
            ClusterAddress address =
                    closer.add(new EmbeddedCluster(folder, ClusterAddress.ANY)).address();
            // Only addresses and paths differ from the containers'.
            Path configuration = Files.writeString(
                    folder.resolve("isoline.yaml"),
                    Files.readString(DEPLOY.resolve("compose/isoline.yaml"))
                            .replace("kafka:9092", address.bootstrapServers())
                            .replace("http://registry:8081", address.registryUrl())
                            .replace("0.0.0.0", "127.0.0.1"));
            Map<String, Integer> ports = Stream.of("8080", "8090", "8091", "8092")
                    .collect(Collectors.toMap(port -> port, port -> EmbeddedKafka.freePort()));
            Map<String, ChildProcess> services = new HashMap<>();
            for (Matcher found = COMMAND.matcher(Files.readString(ROOT.resolve("docker-compose.yml")));
                    found.find(); ) {
                String name = found.group(1).split(",")[0];
                List<String> arguments = Stream.of(
                                found.group(1).replace("\"", "").split(", "))
                        .map(word -> ports.containsKey(word)
                                ? ports.get(word).toString()
                                : word.replace("/etc/isoline/isoline.yaml", configuration.toString())
                                        .replace(
                                                "/var/lib/isoline",
                                                folder.resolve(name).toString())
                                        .replace("gateway:8090", "127.0.0.1:" + ports.get("8090")))
                        .toList();
                if (name.equals("simulate")) {
                    // It ends when nothing answers, and Compose would start it again.
                    await().atMost(RunningIsoline.PATIENCE)
                            .until(new ApiClient(ports.get("8090"), RunningIsoline.TOKEN)::isReady);
                }
                services.put(
                        name, closer.add(ChildProcess.isoline(arguments, ENVIRONMENT, folder.resolve(name + ".log"))));
            }
            List<ApiClient> roles = ports.values().stream()
                    .map(port -> new ApiClient(port, RunningIsoline.TOKEN))
                    .toList();

            await().atMost(RunningIsoline.PATIENCE).untilAsserted(() -> {
                assertThat(services.get("page").output()).contains("ST up");
                assertThat(new ApiClient(ports.get("8080"), RunningIsoline.TOKEN)
                                .get("/api/v1/alarms")
                                .body())
                        .contains("ST_ELEVATION");
                assertThat(roles).allMatch(ApiClient::isReady);
                assertThat(roles.stream()
                                .map(role -> role.get("/metrics").body())
                                .collect(Collectors.joining()))
                        .contains(watchedMetrics());
            });
        }
    }

    private static List<String> watchedMetrics() throws IOException {
        String watchers = Files.readString(DEPLOY.resolve("prometheus/rules.yml"))
                + Files.readString(DEPLOY.resolve("grafana/dashboard.json"));
        return Pattern.compile("(isoline|jvm)_\\w+")
                .matcher(watchers)
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList();
    }

    static String run(String program, String... arguments) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                Stream.concat(Stream.of(Prerequisites.program(program).toString()), Stream.of(arguments))
                        .toList());
        builder.environment().putAll(ENVIRONMENT);
        Process process = builder.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
