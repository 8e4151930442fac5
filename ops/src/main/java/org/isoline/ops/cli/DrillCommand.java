package org.isoline.ops.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import org.isoline.ops.drill.Drill;
import org.isoline.ops.wiring.TemporaryFolder;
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

    @Override
    public Integer call() throws IOException {
        TemporaryFolder folder = TemporaryFolder.create("drill");
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        if (!new Drill(seed, out).run(shortForm, folder.path())) {
            out.println("The drill failed. Logs and state are in " + folder.path());
            return ExitCode.SOFTWARE;
        }
        folder.close();
        out.println("Nothing was lost or doubled.");
        return ExitCode.OK;
    }
}
