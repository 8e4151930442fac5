package org.isoline.ops.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.isoline.ops.drill.Drill;
import org.isoline.ops.wiring.TemporaryFolder;
import org.isoline.platform.input.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

@Command(
        name = "drill",
        description =
                "Injures separate Isoline processes on loopback, and compares their results with an undisturbed run.")
final class DrillCommand implements Callable<Integer> {
    @Option(names = "--seed", paramLabel = "N", description = "Decides the patients and the moments (default: 1).")
    private long seed = 1;

    @Option(names = "--short", description = "Six injuries on one broker, in about two minutes.")
    private boolean shortForm;

    @Option(
            names = "--fault",
            paramLabel = "NAME",
            split = ",",
            completionCandidates = Faults.class,
            description = "Only these faults: ${COMPLETION-CANDIDATES}.")
    private List<String> faults = new ArrayList<>();

    @Option(names = "--restarts", paramLabel = "N", description = "Only kills serve N times, and times each start.")
    private int restarts;

    static final class Faults implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Drill.faults().iterator();
        }
    }

    @Override
    public Integer call() throws IOException {
        if (restarts < 0
                || Stream.of(shortForm, restarts > 0, !faults.isEmpty())
                                .filter(given -> given)
                                .count()
                        > 1) {
            throw new BadInputException("give one of --short, --fault and --restarts with a number from 1");
        }
        if (!Drill.faults().containsAll(faults)) {
            throw new BadInputException("--fault takes " + String.join(", ", Drill.faults()));
        }
        TemporaryFolder folder = TemporaryFolder.create("drill");
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        Drill drill = new Drill(seed, out);
        boolean passed = restarts > 0
                ? drill.runRestarts(restarts, folder.path())
                : faults.isEmpty() ? drill.run(shortForm, folder.path()) : drill.runFaults(faults, folder.path());
        if (!passed) {
            out.println("The drill failed. Logs and state are in " + folder.path());
            return ExitCode.SOFTWARE;
        }
        folder.close();
        out.println("Nothing was lost or doubled.");
        return ExitCode.OK;
    }
}
