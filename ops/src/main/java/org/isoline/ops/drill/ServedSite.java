package org.isoline.ops.drill;

import java.nio.file.Path;
import java.util.List;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.ClusterSettings;
import org.isoline.ops.wiring.ClusterAddress;
import org.isoline.ops.wiring.DataFolder;

/** Every role and the broker in one {@code serve} process. */
final class ServedSite implements Installation {
    private final RoleProcess serve;
    private final Cluster cluster;

    ServedSite(Path folder, String name, WebhookReceiver pages) {
        serve = new RoleProcess(folder, name, "serve", List.of("--webhook", pages.url()));
        serve.awaitReady();
        ClusterAddress address = DataFolder.addressIn(serve.dataFolder()).orElseThrow();
        cluster = new Cluster(
                ClusterSettings.of(address.bootstrapServers(), address.registryUrl(), ClusterSettings.DEFAULT_PREFIX));
    }

    void killAndRecover() {
        serve.killAndRecover();
    }

    @Override
    public ApiClient gateway() {
        return serve.api();
    }

    @Override
    public Cluster cluster() {
        return cluster;
    }

    @Override
    public void close() {
        cluster.close();
        serve.close();
    }
}
