package org.isoline.ops.bench.path;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.isoline.ops.wiring.TemporaryFolder;

/** Measures what users get, from a sender to a webhook, and finds the most beds for which that is good enough. */
public final class WholePathBenchmark {
    private static final int FIRST_BEDS = 2000;
    private static final int STEP_BEDS = 250;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final int flatAtSecond;
    private final Path folder;
    private final PrintWriter out;

    /** How the signal reaches the gateway. */
    public enum Protocol {
        HTTP(new HttpFormat(MeasuredServer.TOKEN)),
        HL7(new Hl7Format());

        @SuppressWarnings("ImmutableEnumChecker") // Both are records of immutable values.
        private final ChunkFormat format;

        Protocol(ChunkFormat format) {
            this.format = format;
        }

        public ChunkFormat format() {
            return format;
        }
    }

    /** Prints the figures as they come. */
    public WholePathBenchmark(int flatAtSecond, Path folder, PrintWriter out) {
        this.flatAtSecond = flatAtSecond;
        this.folder = folder;
        this.out = out;
    }

    /** One trial with these beds, or else as many as it takes to find the most that hold. */
    public ObjectNode run(Protocol protocol, OptionalInt beds) throws IOException {
        List<PathTrial.Result> trials = new ArrayList<>();
        int held = 0;
        int failed = Integer.MAX_VALUE;
        for (int next = beds.orElse(FIRST_BEDS); next > 0; next = beds.isPresent() ? 0 : nextBeds(held, failed)) {
            PathTrial.Result trial = trial(protocol, next);
            trials.add(trial);
            held = trial.held() ? next : held;
            failed = trial.held() ? failed : next;
        }
        if (beds.isEmpty()) {
            out.printf(Locale.ROOT, "By %s, %,d beds hold and %,d do not%n", protocol, held, failed);
        }
        return JSON.createObjectNode().put("bedsHeld", held).set("trials", JSON.valueToTree(trials));
    }

    /** Doubles until a trial fails, and then halves the gap. It is 0 once the gap is within a step, or a tenth. */
    static int nextBeds(int held, int failed) {
        if (failed == Integer.MAX_VALUE) {
            return 2 * held;
        }
        return failed - held <= Math.max(STEP_BEDS, held / 10) ? 0 : (held + failed) / 2 / STEP_BEDS * STEP_BEDS;
    }

    private PathTrial.Result trial(Protocol protocol, int beds) throws IOException {
        out.printf(Locale.ROOT, "Whole path by %s: %,d beds, with arrests after %d s%n", protocol, beds, flatAtSecond);
        PathTrial.Result result;
        try (TemporaryFolder own = new TemporaryFolder(Files.createTempDirectory(folder, "path-"))) {
            result = new PathTrial(protocol.format(), beds, flatAtSecond).run(own.path());
        }
        out.printf(
                Locale.ROOT,
                "  %s: answers p50 %,d ms, p99 %,d ms; delayed by up to %.1f s, and %s;"
                        + " %d of %d arrests paged in %.1f s%n"
                        + "  CPU for a bed-second %,d µs (%s), and %d µs in the sender; %.2f bytes a sample%n",
                result.held() ? "held" : "NOT HELD",
                result.answerP50Ms(),
                result.answerP99Ms(),
                result.longestDelayMs() / 1000.0,
                result.realTimeFromSecond() < result.seconds()
                        ? "in real time from " + result.realTimeFromSecond() + " s"
                        : "behind at the end",
                result.arrestsPaged(),
                result.arrests(),
                result.slowestPageMs() / 1000.0,
                result.cpuMicrosPerBedSecond(),
                result.cpuMicrosPerBedSecondByRole().entrySet().stream()
                        .map(role -> role.getKey() + " " + role.getValue())
                        .collect(Collectors.joining(", ")),
                result.senderCpuMicrosPerBedSecond(),
                result.bytesPerSample());
        return result;
    }
}
