package org.isoline.ops.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.ops.export.RecordJson;
import org.isoline.ops.export.TopicScan;
import org.isoline.platform.input.BadInputException;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code isoline tail}. */
@Command(name = "tail", description = "Prints a topic's new records as JSON lines, until Ctrl-C.")
final class TailCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec spec;

    @Parameters(paramLabel = "TOPIC", description = "Such as alarms or isoline.trends.")
    private String topicName = "";

    @Option(
            names = {"--all", "--from-beginning"},
            description = "Starts with the oldest record that is kept.")
    private boolean all;

    @Option(
            names = "--since",
            paramLabel = "TIME",
            converter = TimeFlags.Moment.class,
            description = "Starts with what arrived then: 2026-03-01T08:00Z, or 10min (ago).")
    private @Nullable Instant since;

    @Option(
            names = {"--key", "--stay"},
            paramLabel = "KEY",
            description = "Only this key, which in most topics is a stay. May be repeated.")
    private List<String> keys = new ArrayList<>();

    @Option(
            names = "--no-follow",
            description = "Stops at the topic's present end. Alone, it implies --from-beginning.")
    private boolean stopAtEnd;

    @Option(names = "--limit", paramLabel = "N", description = "Stops after this many records.")
    private long limit = Long.MAX_VALUE;

    @Mixin
    private ClusterOptions options = new ClusterOptions();

    @Override
    public Integer call() throws IOException {
        if (limit < 1) {
            throw new BadInputException("--limit must be at least 1");
        }
        Topic<?> topic = topic();
        Instant start = since != null ? since : all || stopAtEnd ? Instant.EPOCH : Instant.now();
        PrintWriter out = spec.commandLine().getOut();
        try (Cluster cluster = options.connect();
                TopicScan scan = new TopicScan(cluster, topic, Set.copyOf(keys), start)) {
            CommandAudit.record(
                    cluster,
                    "tail",
                    topic.partitioning() == Topic.Partitioning.BY_STAY ? keys : List.of(),
                    topic.name(),
                    spec.commandLine().getErr());
            TopicScan.Visitor print = record -> {
                out.println(RecordJson.lineOf(record, cluster.codec(topic)));
                // A closed pipe, as after head, shows only on the stream beneath the writer.
                return !out.checkError() && !System.out.checkError() && --limit > 0;
            };
            if (stopAtEnd) {
                scan.toEnd(print);
            } else {
                scan.follow(print);
            }
        }
        return ExitCode.OK;
    }

    private Topic<?> topic() {
        String name = topicName.substring(topicName.lastIndexOf('.') + 1).strip();
        return Topics.all().stream()
                .filter(topic -> topic.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("there is no topic '" + topicName + "'; there are: "
                        + Topics.all().stream().map(Topic::name).collect(Collectors.joining(", "))));
    }
}
