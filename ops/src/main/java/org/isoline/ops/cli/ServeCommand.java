package org.isoline.ops.cli;

import java.util.EnumSet;
import java.util.concurrent.Callable;
import org.isoline.ops.wiring.Configuration;
import org.isoline.ops.wiring.Node;
import org.isoline.ops.wiring.NodeRole;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

@Command(
        name = "serve",
        description = "Runs every role in one process, on an embedded broker unless a cluster is named.")
final class ServeCommand implements Callable<Integer> {
    @Mixin
    private final NodeOptions options = new NodeOptions();

    @Mixin
    private final PagingOptions paging = new PagingOptions();

    @Mixin
    private final BrokerOptions broker = new BrokerOptions();

    @Override
    public Integer call() throws InterruptedException {
        Configuration configuration = paging.addedTo(options.configuration(NodeRole.STATION.defaultPort()));
        try (RunningNode running = new RunningNode()) {
            Node node = running.start(
                    configuration,
                    EnumSet.allOf(NodeRole.class),
                    options.installation().dataFolder(),
                    broker.wanted());
            if (running.announceWhenReady(node, "Isoline") && !node.access().hasAccounts()) {
                System.out.println(
                        "Nobody can sign in to the station yet: run 'isoline account add' with the same --data-dir.");
            }
            running.awaitStop(node);
        }
        return ExitCode.OK;
    }
}
