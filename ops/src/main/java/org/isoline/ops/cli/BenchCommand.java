package org.isoline.ops.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.isoline.ops.bench.StreamBenchmark;
import org.isoline.ops.wiring.TemporaryFolder;
import org.isoline.platform.input.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

@Command(name = "bench", description = "Measures throughput, latency and memory on an embedded broker.")
final class BenchCommand implements Callable<Integer> {
    private static final Duration QUICK_HOLD = Duration.ofMinutes(1);
    private static final Duration LONG_HOLD = Duration.ofMinutes(10);
    private static final int MOST_BEDS = 50_000;

    @Option(names = "--json", paramLabel = "FILE", description = "Also writes the figures here.")
    private @Nullable Path jsonFile;

    @Option(names = "--long", description = "Holds the live beds for 10 minutes instead of 1.")
    private boolean longForm;

    @Option(names = "--beds", paramLabel = "N", description = "Live beds (default: 2000).")
    private int beds = 2000;

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        if (beds < 1 || beds > MOST_BEDS) {
            throw new BadInputException("--beds must be from 1 to " + MOST_BEDS + ", but is " + beds);
        }
        // Found now, a folder that is missing does not waste the run.
        Path parent = jsonFile == null ? null : jsonFile.toAbsolutePath().getParent();
        if (parent != null) {
            Files.createDirectories(parent);
        }
        try (TemporaryFolder folder = TemporaryFolder.create("bench")) {
            PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
            ObjectNode figures = new StreamBenchmark(beds, longForm ? LONG_HOLD : QUICK_HOLD, out).run(folder.path());
            if (jsonFile != null) {
                Files.writeString(jsonFile, figures.toPrettyString() + "\n");
            }
        }
        return ExitCode.OK;
    }
}
