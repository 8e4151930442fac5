package org.isoline.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.isoline.ecg.simulation.Script;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.ops.drill.ApiClient;
import org.isoline.ops.drill.WebhookReceiver;
import org.isoline.ops.wiring.Closer;
import org.isoline.ops.wiring.ClusterAddress;
import org.isoline.ops.wiring.Configuration;
import org.isoline.ops.wiring.Node;
import org.isoline.ops.wiring.NodeRole;
import org.isoline.schemas.topic.Topics;
import org.isoline.testkit.Prerequisites;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/security.md to the letter: its configuration, and no ACL but those in its table. */
class SecuredClusterIT {
    private static final List<String> ROLES =
            Stream.of(NodeRole.values()).map(NodeRole::label).toList();
    private static final Map<String, String> ENVIRONMENT = Map.of("ISOLINE_API_TOKEN", RunningIsoline.TOKEN);

    @TempDir
    static Path folder;

    private static SecuredCluster secured;
    private static String yaml;

    @BeforeAll
    static void grantTheDocumentedRights() throws Exception {
        String page = Files.readString(Prerequisites.projectRoot().resolve("docs/security.md"));
        yaml = page.split("```yaml\n|```")[1];
        secured = new SecuredCluster(folder, ROLES);
        try (Cluster cluster = clusterOf(SecuredCluster.ADMINISTRATOR);
                Admin admin = cluster.admin()) {
            cluster.createTopics();
            Set<AclBinding> rights = page.lines()
                    .filter(line -> line.matches("\\|.*\\| `.*"))
                    .flatMap(SecuredClusterIT::bindings)
                    .collect(Collectors.toSet());
            admin.createAcls(rights).all().get();
            // The controller confirms them before the broker enforces them.
            await().atMost(RunningIsoline.PATIENCE)
                    .until(() -> admin.describeAcls(AclBindingFilter.ANY)
                            .values()
                            .get()
                            .containsAll(rights));
        }
    }

    @AfterAll
    static void stop() {
        secured.close();
    }

    @Test
    void anAlarmIsPagedAndAcknowledged() throws IOException {
        try (Closer closer = new Closer()) {
            WebhookReceiver pages = closer.add(new WebhookReceiver());
            Map<NodeRole, ApiClient> apis = new EnumMap<>(NodeRole.class);
            for (NodeRole job : NodeRole.values()) {
                Configuration configuration = configurationOf(job.label());
                configuration =
                        configuration.withPaging(configuration.paging().withWebhook(URI.create(pages.url()), Map.of()));
                Node node = closer.add(Node.start(configuration, Set.of(job), folder, ClusterAddress.ANY, ENVIRONMENT));
                apis.put(job, new ApiClient(node.server().port(), RunningIsoline.TOKEN));
            }
            await().atMost(RunningIsoline.PATIENCE)
                    .until(() -> apis.values().stream().allMatch(ApiClient::isReady));
            Script script =
                    Script.patient(1).leads("II").sinus(Duration.ofSeconds(20)).asystole(Duration.ofSeconds(8));

            apis.get(NodeRole.GATEWAY)
                    .postSamples("S-1", Instant.now().minus(script.duration()), script.layout(), script.block());

            await().atMost(RunningIsoline.PATIENCE).until(() -> !pages.pages().isEmpty());
            String acknowledge = "/api/v1/alarms/" + pages.pages().get(0).text("alarmId") + "/acknowledge";
            assertThat(apis.get(NodeRole.STATION).post(acknowledge, "").status())
                    .isBetween(200, 299);
            await().atMost(RunningIsoline.PATIENCE)
                    .untilAsserted(() -> assertThat(pages.pages())
                            .extracting(WebhookReceiver.Page::type)
                            .contains("alarm.acknowledged"));
        }
    }

    @Test
    void aGatewayCannotWriteAlarms() {
        try (Cluster cluster = clusterOf("gateway");
                Publisher publisher = cluster.publisher()) {
            assertThatThrownBy(() -> publisher
                            .sendEncoded(Topics.ALARMS, "stay", new byte[1])
                            .join())
                    .hasMessageContaining("Not authorized");
        }
    }

    @Test
    void aWrongPasswordStopsStartUpWithoutShowingIt() {
        Configuration wrong = secured.configuration(yaml, "station", "guessed-wrongly");

        assertThatThrownBy(() -> Node.start(wrong, Set.of(NodeRole.STATION), folder, ClusterAddress.ANY, ENVIRONMENT))
                .hasMessageContaining("Authentication failed")
                .hasMessageNotContaining("guessed-wrongly");
    }

    private static Configuration configurationOf(String user) {
        return secured.configuration(yaml, user, SecuredCluster.passwordOf(user));
    }

    private static Cluster clusterOf(String user) {
        return new Cluster(configurationOf(user).cluster().settings());
    }

    private static Stream<AclBinding> bindings(String row) {
        String[] cells = row.replace("`", "").split(" *\\| *");
        ResourceType type = ResourceType.fromString(cells[2].replace(' ', '_'));
        List<AclBinding> bindings = new ArrayList<>();
        for (String role : ROLES.contains(cells[1]) ? List.of(cells[1]) : ROLES) {
            for (String name : cells[3].split(", ")) {
                ResourcePattern pattern = new ResourcePattern(
                        type,
                        (name.startsWith("isoline-") ? "" : "isoline.") + name.replace("*", ""),
                        name.endsWith("*") ? PatternType.PREFIXED : PatternType.LITERAL);
                for (String operation : cells[4].split(", ")) {
                    AclOperation allowed = AclOperation.fromString(operation.replaceAll("(?<=[a-z])(?=[A-Z])", "_"));
                    bindings.add(new AclBinding(
                            pattern, new AccessControlEntry("User:" + role, "*", allowed, AclPermissionType.ALLOW)));
                }
            }
        }
        return bindings.stream();
    }
}
