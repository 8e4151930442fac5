package org.isoline.ops.cli;

import org.isoline.ops.wiring.Configuration;
import org.isoline.platform.config.Section;
import org.isoline.platform.http.HttpSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of every command that runs roles. Each wins over the configuration. */
final class NodeOptions {
    @Mixin
    private final ClusterOptions installation = new ClusterOptions();

    @Option(
            names = "--port",
            paramLabel = "N",
            converter = PortNumber.class,
            description = "The HTTP port; 0 takes a free one (default: 8080; gateway 8090, process 8091, page 8092).")
    private @Nullable Integer port;

    @Option(names = "--host", paramLabel = "ADDRESS", description = "The address to listen on (default: 127.0.0.1).")
    private @Nullable String host;

    ClusterOptions installation() {
        return installation;
    }

    Configuration configuration(int defaultPort) {
        Section top = installation.configuration();
        Configuration read = Configuration.read(top);
        HttpSettings http = read.http()
                .withPort(
                        port != null
                                ? port
                                : top.section("http").has("port") ? read.http().port() : defaultPort);
        return read.withCluster(installation.overriding(read.cluster()))
                .withHttp(host == null ? http : http.withHost(host));
    }
}
