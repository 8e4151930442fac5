package org.isoline.ops.drill;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.isoline.embedded.EmbeddedKafka;

/** A Kafka cluster on loopback, each broker in a process of its own. */
final class Brokers implements AutoCloseable {
    private final List<ChildProcess> processes = new ArrayList<>();
    private final List<Integer> ports;

    Brokers(Path folder, int count) {
        ports = freePorts(count);
        String controllerPorts = freePorts(count).stream().map(String::valueOf).collect(Collectors.joining(","));
        for (int node = 1; node <= count; node++) {
            processes.add(new ChildProcess(
                    Brokers.class.getName(),
                    List.of(
                            folder.resolve("broker-" + node).toString(),
                            Integer.toString(node),
                            ports.get(node - 1).toString(),
                            controllerPorts),
                    Map.of(),
                    folder.resolve("broker-" + node + ".log")));
        }
    }

    /** One broker. The arguments are its folder, node id and port, and every node's controller port. */
    public static void main(String[] args) {
        String[] controllerPorts = args[3].split(",", -1);
        String voters = IntStream.range(0, controllerPorts.length)
                .mapToObj(index -> (index + 1) + "@127.0.0.1:" + controllerPorts[index])
                .collect(Collectors.joining(","));
        String replicas = Integer.toString(controllerPorts.length);
        String majority = Integer.toString(controllerPorts.length / 2 + 1);
        EmbeddedKafka.start(
                Path.of(args[0]),
                Integer.parseInt(args[2]),
                Integer.parseInt(controllerPorts[Integer.parseInt(args[1]) - 1]),
                Map.of(
                        "node.id", args[1],
                        "controller.quorum.voters", voters,
                        "default.replication.factor", replicas,
                        "min.insync.replicas", majority,
                        "offsets.topic.replication.factor", replicas,
                        "transaction.state.log.replication.factor", replicas,
                        "transaction.state.log.min.isr", majority));
    }

    String bootstrapServers() {
        return ports.stream().map(port -> "127.0.0.1:" + port).collect(Collectors.joining(","));
    }

    int count() {
        return processes.size();
    }

    /** Returns once every broker has joined the cluster. */
    void awaitReady() {
        try (Admin admin = Admin.create(Map.<String, Object>of("bootstrap.servers", bootstrapServers()))) {
            Polling.until(
                    "the brokers",
                    Installation.PATIENCE,
                    () -> admin.describeCluster()
                            .nodes()
                            .toCompletionStage()
                            .toCompletableFuture()
                            .handle((nodes, failure) -> failure == null && nodes.size() == count())
                            .join());
        }
    }

    ChildProcess get(int index) {
        return processes.get(index);
    }

    @Override
    public void close() {
        processes.forEach(ChildProcess::kill);
    }

    private static List<Integer> freePorts(int count) {
        return Stream.generate(EmbeddedKafka::freePort).limit(count).toList();
    }
}
