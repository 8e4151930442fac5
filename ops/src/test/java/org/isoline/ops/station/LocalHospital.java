package org.isoline.ops.station;

import static org.awaitility.Awaitility.await;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.isoline.ops.RunningIsoline;
import org.isoline.ops.wiring.Closer;
import org.isoline.ops.wiring.ClusterAddress;
import org.isoline.ops.wiring.Configuration;
import org.isoline.ops.wiring.Node;
import org.isoline.ops.wiring.NodeRole;
import org.isoline.platform.access.AccountsFile;
import org.isoline.platform.config.ConfigurationFile;
import org.isoline.platform.config.Section;
import org.isoline.platform.http.HttpServer;
import org.isoline.platform.http.HttpSettings;
import org.isoline.processors.ProcessorSettings;
import org.isoline.processors.trial.TopicTrial;
import org.isoline.station.Station;
import org.isoline.station.StationSettings;
import org.isoline.testkit.OpenIdProvider;

/** Every role in this process, so that a test can see its routes and stop its parts. */
final class LocalHospital {
    private LocalHospital() {}

    /** Returns once it is ready. Its accounts are in {@link #accounts}. */
    static Node start(Path folder, String yaml) {
        return start(folder, 0, yaml);
    }

    static Node start(Path folder, int port, String yaml) {
        Map<String, String> environment = Map.of(
                "ISOLINE_API_TOKEN",
                RunningIsoline.TOKEN,
                "SECRET",
                "whsec_dGVzdC1zZWNyZXQtb2YtMjQtYnl0ZXMh",
                "CLIENT_SECRET",
                OpenIdProvider.CLIENT_SECRET);
        Section top =
                ConfigurationFile.parse("topics: {partitions: 1}\nhttp: {port: " + port + "}\n" + yaml, environment);
        Node node = Node.start(
                Configuration.read(top), EnumSet.allOf(NodeRole.class), folder, ClusterAddress.ANY, environment);
        await().atMost(RunningIsoline.PATIENCE).until(node::isReady);
        return node;
    }

    /** A further copy of a node's station. Its trials wait for ever, as they do while monitoring is behind. */
    static HttpServer anotherStation(Node node, Closer closer, int port) {
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        Station station = closer.add(Station.start(
                node.cluster(),
                StationSettings.DEFAULT,
                node.access(),
                node.server().url(),
                (tried, ward, span, mustWait) ->
                        new TopicTrial(node.cluster(), ProcessorSettings.DEFAULT, tried, ward, span, () -> true),
                meters,
                Clock.systemUTC()));
        return closer.add(
                HttpServer.start(HttpSettings.DEFAULT.withPort(port), node.access(), meters, List.of(station)));
    }

    static AccountsFile accounts(Path folder) {
        return new AccountsFile(HttpSettings.DEFAULT.accountsFileIn(folder));
    }
}
