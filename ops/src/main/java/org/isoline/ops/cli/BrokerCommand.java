package org.isoline.ops.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.isoline.ops.wiring.ClusterAddress;
import org.isoline.ops.wiring.EmbeddedCluster;
import org.isoline.ops.wiring.Lifetime;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "broker", description = "Runs only the embedded broker and registry, for roles that start one by one.")
final class BrokerCommand implements Callable<Integer> {
    @Option(names = "--data-dir", paramLabel = "DIR", description = "Where state is kept (default: isoline-data).")
    private Path dataFolder = ClusterOptions.DEFAULT_DATA_FOLDER;

    @Mixin
    private final BrokerOptions broker = new BrokerOptions();

    @Override
    public Integer call() throws InterruptedException {
        try (Lifetime lifetime = new Lifetime()) {
            ClusterAddress address = lifetime.add(new EmbeddedCluster(dataFolder, broker.wanted()))
                    .address();
            System.out.printf(
                    "Kafka is ready at %s, and its registry at %s%n",
                    address.bootstrapServers(), address.registryUrl());
            lifetime.await(() -> false);
        }
        return ExitCode.OK;
    }
}
