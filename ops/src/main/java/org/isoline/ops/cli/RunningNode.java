package org.isoline.ops.cli;

import java.nio.file.Path;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.isoline.kafka.cluster.ClusterSettings;
import org.isoline.ops.wiring.ClusterAddress;
import org.isoline.ops.wiring.Configuration;
import org.isoline.ops.wiring.Lifetime;
import org.isoline.ops.wiring.Node;
import org.isoline.ops.wiring.NodeRole;

/** A node for the length of a command: started, announced once it is ready, and stopped on a signal. */
final class RunningNode implements AutoCloseable {
    private final Lifetime lifetime = new Lifetime();

    <T extends AutoCloseable> T own(T part) {
        return lifetime.add(part);
    }

    Node start(Configuration configuration, Set<NodeRole> jobs, Path dataFolder, ClusterAddress embeddedAt) {
        return own(Node.start(configuration, jobs, dataFolder, embeddedAt, System.getenv()));
    }

    /** Returns false when it is stopped first. */
    boolean announceWhenReady(Node node, String what) throws InterruptedException {
        if (!lifetime.await(node::isReady)) {
            return false;
        }
        ClusterSettings cluster = node.cluster().settings();
        System.out.printf(
                "%s is ready at %s (Kafka %s)%n",
                what, node.server().url(), cluster.kafka().get("bootstrap.servers"));
        return true;
    }

    /** Returns false when it is stopped first, and throws when a role dies. */
    boolean await(Node node, BooleanSupplier condition) throws InterruptedException {
        return lifetime.await(() -> {
            node.checkAlive();
            return condition.getAsBoolean();
        });
    }

    void awaitStop(Node node) throws InterruptedException {
        await(node, () -> false);
    }

    @Override
    public void close() {
        lifetime.close();
    }
}
