package org.isoline.ops.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.isoline.alerting.Pager;
import org.isoline.ingest.feed.Feed;
import org.isoline.ingest.feed.Player;
import org.isoline.ingest.feed.SimulatedWard;
import org.isoline.ingest.gateway.Gateway;
import org.isoline.ingest.intake.Intake;
import org.isoline.ingest.recording.Recording;
import org.isoline.ops.wiring.Backlog;
import org.isoline.ops.wiring.Configuration;
import org.isoline.ops.wiring.Node;
import org.isoline.ops.wiring.NodeRole;
import org.isoline.ops.wiring.Ports;
import org.isoline.ops.wiring.TemporaryFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description =
                "Runs 'serve' with a simulated ward, or with one bed for each recording. Without --data-dir it keeps nothing.")
final class DemoCommand implements Callable<Integer> {
    private static final int DEFAULT_BEDS = 8;
    private static final String WARD = "ICU";

    @Mixin
    private final NodeOptions options = new NodeOptions();

    @Mixin
    private final PagingOptions paging = new PagingOptions();

    @Mixin
    private final BrokerOptions broker = new BrokerOptions();

    @Mixin
    private final ReadFlags readFlags = new ReadFlags();

    @Option(names = "--beds", paramLabel = "N", description = "Simulated beds (default: 8, or none with --record).")
    private @Nullable Integer beds;

    @Option(
            names = "--record",
            paramLabel = "FILE",
            description = "Plays a recording on a bed named after it. Repeatable.")
    private List<Path> records = new ArrayList<>();

    @Option(names = "--speed", paramLabel = "X|max", description = "Times real time (default: 1).")
    private String speed = "1";

    @Option(
            names = "--exit-when-done",
            description =
                    "Exits once every sample is processed and every page delivered. The simulated ward then lasts 3 minutes.")
    private boolean exitWhenDone;

    @Override
    public Integer call() throws InterruptedException, IOException {
        int usualPort = NodeRole.STATION.defaultPort();
        Configuration configuration = paging.addedTo(options.configuration(Ports.isFree(usualPort) ? usualPort : 0));
        double timesRealTime = Player.speed(speed);
        List<Feed> feeds = feeds();
        try (RunningNode running = new RunningNode()) {
            Path dataFolder = options.installation().namesDataFolder()
                    ? options.installation().dataFolder()
                    : running.own(TemporaryFolder.create("demo")).path();
            System.out.println("Starting Isoline. It is not a certified medical device.");
            Node node = running.start(configuration, EnumSet.allOf(NodeRole.class), dataFolder, broker.wanted());
            if (running.announceWhenReady(node, "Isoline")) {
                System.out.println("Open the central station: "
                        + node.access().signInLink(node.server().url()));
                System.out.printf(
                        "Monitoring %d %s. Pages appear below; Ctrl-C stops.%n",
                        feeds.size(), feeds.size() == 1 ? "bed" : "beds");
                play(running, node, node.role(Gateway.class).play(feeds, timesRealTime));
            }
        }
        return ExitCode.OK;
    }

    private List<Feed> feeds() {
        List<Feed> feeds = new ArrayList<>();
        for (Path file : records) {
            Recording recording = Recording.open(file, readFlags.options());
            recording.notes().forEach(note -> System.err.println(file + ": " + note));
            Feed.origin(recording).ifPresent(origin -> System.err.println(file + ": " + origin));
            feeds.add(Feed.of(recording, recording.name()));
        }
        if (beds != null || records.isEmpty()) {
            int count = Objects.requireNonNullElse(beds, DEFAULT_BEDS);
            feeds.addAll(exitWhenDone ? SimulatedWard.finite(WARD, count) : SimulatedWard.endless(WARD, count));
        }
        return feeds;
    }

    private void play(RunningNode running, Node node, CompletableFuture<Void> played) throws InterruptedException {
        if (!running.await(node, () -> succeeded(played))) {
            return;
        }
        try (Backlog backlog = new Backlog(node.cluster())) {
            if (!running.await(node, backlog::isProcessed)) {
                return;
            }
        }
        CompletableFuture<Void> delivered = node.role(Pager.class).whenAllDelivered();
        if (running.await(node, () -> succeeded(delivered))) {
            System.out.println("Every sample is processed, and no page is waiting.");
            if (!exitWhenDone) {
                running.awaitStop(node);
            }
        }
    }

    /** Throws what it failed with. */
    private static boolean succeeded(CompletableFuture<Void> work) {
        if (!work.isDone()) {
            return false;
        }
        Intake.await(work);
        return true;
    }
}
