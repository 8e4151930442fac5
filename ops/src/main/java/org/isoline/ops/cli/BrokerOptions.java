package org.isoline.ops.cli;

import org.isoline.ops.wiring.ClusterAddress;
import picocli.CommandLine.Option;

/** The flags of every command that can run the embedded broker. */
final class BrokerOptions {
    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            converter = PortNumber.class,
            description = "The embedded broker's loopback port (default: the last one used, or a free one).")
    private int kafkaPort;

    @Option(
            names = "--registry-port",
            paramLabel = "N",
            converter = PortNumber.class,
            description = "The embedded registry's loopback port (default: likewise).")
    private int registryPort;

    ClusterAddress wanted() {
        return new ClusterAddress(kafkaPort, registryPort);
    }
}
