package org.isoline.ops.cli;

import java.util.Set;
import java.util.concurrent.Callable;
import org.isoline.ops.wiring.ClusterAddress;
import org.isoline.ops.wiring.ClusterSection;
import org.isoline.ops.wiring.Configuration;
import org.isoline.ops.wiring.Node;
import org.isoline.ops.wiring.NodeRole;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

/** Runs one role, on the named cluster or on the broker that already runs on the data folder. */
abstract class RoleCommand implements Callable<Integer> {
    @Mixin
    private final NodeOptions options = new NodeOptions();

    private final NodeRole job;

    RoleCommand(NodeRole job) {
        this.job = job;
    }

    Configuration completed(Configuration configuration) {
        return configuration;
    }

    @Override
    public Integer call() throws InterruptedException {
        Configuration configuration = completed(options.configuration(job.defaultPort()));
        ClusterOptions installation = options.installation();
        ClusterSection cluster = new ClusterSection(installation.runningCluster(configuration.cluster()));
        try (RunningNode running = new RunningNode()) {
            Node node = running.start(
                    configuration.withCluster(cluster), Set.of(job), installation.dataFolder(), ClusterAddress.ANY);
            running.announceWhenReady(node, "The " + job.label());
            running.awaitStop(node);
        }
        return ExitCode.OK;
    }

    @Command(name = "gateway", description = "Runs a gateway: takes samples and admissions, and puts them on Kafka.")
    static final class ForGateway extends RoleCommand {
        ForGateway() {
            super(NodeRole.GATEWAY);
        }
    }

    @Command(name = "process", description = "Runs a processor: analyses samples and decides alarms.")
    static final class ForProcessor extends RoleCommand {
        ForProcessor() {
            super(NodeRole.PROCESSOR);
        }
    }

    @Command(name = "page", description = "Runs a pager: routes, escalates and delivers alarms.")
    static final class ForPager extends RoleCommand {
        @Mixin
        private final PagingOptions paging = new PagingOptions();

        ForPager() {
            super(NodeRole.PAGER);
        }

        @Override
        Configuration completed(Configuration configuration) {
            return paging.addedTo(configuration);
        }
    }

    @Command(name = "station", description = "Runs the central station and its API.")
    static final class ForStation extends RoleCommand {
        ForStation() {
            super(NodeRole.STATION);
        }
    }
}
