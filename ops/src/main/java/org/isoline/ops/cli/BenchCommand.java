package org.isoline.ops.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.isoline.ops.bench.StreamBenchmark;
import org.isoline.ops.bench.TakeoverBenchmark;
import org.isoline.ops.bench.path.OverloadTrial;
import org.isoline.ops.bench.path.WholePathBenchmark;
import org.isoline.ops.bench.path.WholePathBenchmark.Protocol;
import org.isoline.ops.wiring.TemporaryFolder;
import org.isoline.platform.input.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

@Command(
        name = "bench",
        description = "Measures throughput, latency and memory on an embedded broker, or the whole path through serve.")
final class BenchCommand implements Callable<Integer> {
    private static final Duration QUICK_HOLD = Duration.ofMinutes(1);
    private static final Duration LONG_HOLD = Duration.ofMinutes(10);
    private static final int LIVE_BEDS = 2000;
    private static final int TAKEOVER_BEDS = 1000;
    private static final int WHOLE_PATH_SECONDS = 100;

    /** Rhythm alarms are armed within 10 s. */
    private static final int FEWEST_SECONDS = 10;

    private static final int MOST_BEDS = 50_000;

    @Option(names = "--json", paramLabel = "FILE", description = "Also writes the figures here.")
    private @Nullable Path jsonFile;

    @Option(names = "--long", description = "Holds the live beds for 10 minutes instead of 1.")
    private boolean longForm;

    @Option(
            names = "--beds",
            paramLabel = "N",
            description = "Live beds (default: 2000; with --whole-path, it finds the most that hold).")
    private @Nullable Integer beds;

    @Option(
            names = "--whole-path",
            paramLabel = "INPUT",
            arity = "0..1",
            fallbackValue = "http,hl7",
            split = ",",
            description =
                    "Measures from a sender, through a fresh serve, to a webhook: by http, hl7 or both (the default).")
    private List<Protocol> wholePath = new ArrayList<>();

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "With --whole-path, the time until ten beds go flat (default: 100).")
    private @Nullable Integer seconds;

    @Option(
            names = "--overload",
            description = "Sends serve one and a half times the --beds that it holds, and then half.")
    private boolean overload;

    @Option(names = "--takeover", description = "Kills one of two processors that have --beds each (default: 1000).")
    private boolean takeover;

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        if (beds != null && (beds < 1 || beds > MOST_BEDS)) {
            throw new BadInputException("--beds must be from 1 to " + MOST_BEDS + ", but is " + beds);
        }
        if (seconds != null && (wholePath.isEmpty() || seconds < FEWEST_SECONDS || seconds > LONG_HOLD.toSeconds())) {
            throw new BadInputException("--seconds goes with --whole-path, and must be from %d to %d"
                    .formatted(FEWEST_SECONDS, LONG_HOLD.toSeconds()));
        }
        if (Stream.of(overload, takeover, !wholePath.isEmpty())
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new BadInputException("give only one of --whole-path, --overload and --takeover");
        }
        if (overload && beds == null) {
            throw new BadInputException("--overload needs --beds: the most that hold, which --whole-path finds");
        }
        // Found now, a folder that is missing does not waste the run.
        Path parent = jsonFile == null ? null : jsonFile.toAbsolutePath().getParent();
        if (parent != null) {
            Files.createDirectories(parent);
        }
        try (TemporaryFolder folder = TemporaryFolder.create("bench")) {
            PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
            ObjectNode figures = measure(folder.path(), out);
            if (jsonFile != null) {
                Files.writeString(jsonFile, figures.toPrettyString() + "\n");
            }
        }
        return ExitCode.OK;
    }

    private ObjectNode measure(Path folder, PrintWriter out)
            throws IOException, InterruptedException, ExecutionException {
        int liveBeds = Objects.requireNonNullElse(beds, LIVE_BEDS);
        if (takeover) {
            return new ObjectMapper()
                    .valueToTree(
                            new TakeoverBenchmark(Objects.requireNonNullElse(beds, TAKEOVER_BEDS)).run(folder, out));
        }
        if (overload) {
            return new ObjectMapper().valueToTree(new OverloadTrial(liveBeds, out).run(folder));
        }
        return wholePath.isEmpty()
                ? new StreamBenchmark(liveBeds, longForm ? LONG_HOLD : QUICK_HOLD, out).run(folder)
                : measureWholePath(folder, out);
    }

    private ObjectNode measureWholePath(Path folder, PrintWriter out) throws IOException {
        int flatAtSecond =
                Objects.requireNonNullElse(seconds, longForm ? (int) LONG_HOLD.toSeconds() : WHOLE_PATH_SECONDS);
        WholePathBenchmark benchmark = new WholePathBenchmark(flatAtSecond, folder, out);
        ObjectNode figures = JsonNodeFactory.instance
                .objectNode()
                .put("cores", Runtime.getRuntime().availableProcessors());
        for (Protocol protocol : EnumSet.copyOf(wholePath)) {
            figures.withObjectProperty("wholePath")
                    .set(
                            protocol.name().toLowerCase(Locale.ROOT),
                            benchmark.run(protocol, beds == null ? OptionalInt.empty() : OptionalInt.of(beds)));
        }
        return figures;
    }
}
