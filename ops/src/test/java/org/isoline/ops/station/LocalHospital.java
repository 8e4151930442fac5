package org.isoline.ops.station;

import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import org.isoline.ops.RunningIsoline;
import org.isoline.ops.wiring.ClusterAddress;
import org.isoline.ops.wiring.Configuration;
import org.isoline.ops.wiring.Node;
import org.isoline.ops.wiring.NodeRole;
import org.isoline.platform.access.AccountsFile;
import org.isoline.platform.config.ConfigurationFile;
import org.isoline.platform.config.Section;
import org.isoline.platform.http.HttpSettings;

/** Every role in this process, so that a test can see its routes and stop its parts. */
final class LocalHospital {
    private LocalHospital() {}

    /** Returns once it is ready. Its accounts are in {@link #accounts}. */
    static Node start(Path folder, String yaml) {
        Map<String, String> environment =
                Map.of("ISOLINE_API_TOKEN", RunningIsoline.TOKEN, "SECRET", "whsec_dGVzdC1zZWNyZXQtb2YtMjQtYnl0ZXMh");
        Section top = ConfigurationFile.parse("topics: {partitions: 1}\nhttp: {port: 0}\n" + yaml, environment);
        Node node = Node.start(
                Configuration.read(top), EnumSet.allOf(NodeRole.class), folder, ClusterAddress.ANY, environment);
        await().atMost(RunningIsoline.PATIENCE).until(node::isReady);
        return node;
    }

    static AccountsFile accounts(Path folder) {
        return new AccountsFile(HttpSettings.DEFAULT.accountsFileIn(folder));
    }
}
