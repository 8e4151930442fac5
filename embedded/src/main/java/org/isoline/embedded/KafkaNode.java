package org.isoline.embedded;

import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import kafka.server.BrokerServer;
import kafka.server.ControllerServer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.server.Server;
import kafka.server.SharedServer;
import kafka.server.StandardFaultHandlerFactory;
import org.apache.kafka.common.message.RequestHeaderData;
import org.apache.kafka.common.security.auth.KafkaPrincipal;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.controller.ControllerRequestContext;
import org.apache.kafka.raft.QuorumConfig;
import org.apache.kafka.server.ProcessRole;
import org.apache.kafka.server.ServerSocketFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Kafka's own server, put together from its parts so that there is a step between the controller and the broker. */
final class KafkaNode implements AutoCloseable {
    private static final Duration CONTROLLER_PATIENCE = Duration.ofMinutes(5);
    private static final Duration LOOK_EVERY = Duration.ofMillis(10);

    private final BrokerServer broker;
    private final @Nullable ControllerServer controller;

    /** Returns once the broker serves. */
    KafkaNode(KafkaConfig config) {
        var folder = KafkaRaftServer.initializeLogDirs(config, LoggerFactory.getLogger(KafkaRaftServer.class), "");
        List<String> voters = config.quorumConfig().voters();
        SharedServer shared = new SharedServer(
                config,
                folder._1(),
                Time.SYSTEM,
                Server.initializeMetrics(
                        config, Time.SYSTEM, folder._1().clusterId().orElseThrow()),
                CompletableFuture.completedFuture(QuorumConfig.parseVoterConnections(voters)),
                List.of(),
                new StandardFaultHandlerFactory(),
                ServerSocketFactory.INSTANCE);
        broker = new BrokerServer(shared);
        controller = config.processRoles().contains(ProcessRole.ControllerRole)
                ? new ControllerServer(shared, KafkaRaftServer.configSchema(), folder._2())
                : null;
        try {
            if (controller != null) {
                controller.startup();
                if (voters.size() == 1) {
                    unregisterLastRun(controller, config.nodeId());
                }
            }
            broker.startup();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /**
     * A broker that starts under its killed run's registration leads its partitions until that registration is fenced.
     * Kafka 4.4 takes a partition without a leader for a deleted one and skips its transaction markers, so whatever the
     * coordinator is ending at that moment stays open for ever, and no reader of committed records gets past it.
     */
    private static void unregisterLastRun(ControllerServer controller, int nodeId) {
        await(() -> controller.controller().isActive()
                && !controller.metadataCache().currentImage().isEmpty());
        BooleanSupplier gone =
                () -> controller.metadataCache().currentImage().cluster().broker(nodeId) == null;
        if (!gone.getAsBoolean()) {
            ControllerRequestContext request = new ControllerRequestContext(
                    new RequestHeaderData(), KafkaPrincipal.ANONYMOUS, OptionalLong.empty());
            controller.controller().unregisterBroker(request, nodeId).join();
            await(gone);
        }
    }

    private static void await(BooleanSupplier condition) {
        long deadlineNanos = System.nanoTime() + CONTROLLER_PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadlineNanos > 0) {
                throw new IllegalStateException("the embedded Kafka's controller did not start");
            }
            LockSupport.parkNanos(LOOK_EVERY.toNanos());
        }
    }

    @Override
    public void close() {
        broker.shutdown();
        broker.awaitShutdown();
        if (controller != null) {
            controller.shutdown();
            controller.awaitShutdown();
        }
    }
}
