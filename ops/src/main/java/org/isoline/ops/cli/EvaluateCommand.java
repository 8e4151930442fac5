package org.isoline.ops.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import org.isoline.lab.evaluation.Evaluation;
import org.isoline.lab.evaluation.EvaluationResult;
import org.isoline.lab.evaluation.Report;
import org.isoline.platform.input.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "evaluate",
        description = "Scores the bedside analysis against the experts' labels in PhysioNet databases.",
        footer = "%nPrints tables, and writes evaluation.html, evaluation.json and evaluation.md.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class EvaluateCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FOLDER",
            description =
                    "Holds, at any depth, the PhysioNet databases that docs/accuracy.md lists, or your own WFDB records.")
    private Path data;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the report goes (default: isoline-evaluation).")
    private Path folder = Path.of("isoline-evaluation");

    @Option(
            names = "--noise",
            paramLabel = "DIR",
            description = "The Noise Stress Test Database, if it is not under FOLDER.")
    private @Nullable Path noise;

    @Option(
            names = "--aside",
            split = ",",
            paramLabel = "RECORD",
            description = "Also pool the patients of these records on their own, such as those kept out of tuning. "
                    + "CHECK:RECORD does so for one check.")
    private Set<String> aside = new HashSet<>();

    @Option(names = "--no-compare", description = "Skip the comparison of methods, which takes most of the time.")
    private boolean skipComparison;

    @Mixin
    private EngineFlags engine;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        Evaluation evaluation = new Evaluation(data, noise, engine.analysis());
        evaluation.absent(aside).forEach(name -> err.println("--aside: there is no record " + name));
        OutputFolder.prepare(folder);
        if (!skipComparison) {
            evaluation.compareMethods();
        }
        EvaluationResult outcome = evaluation.run(new ProgressLine(err)::show);
        outcome.notes().forEach(err::println);
        outcome.failures().forEach(failure -> err.println("isoline: " + failure));
        if (outcome.isEmpty()) {
            throw new BadInputException(
                    "no record in " + data + " could be scored; beats are scored from 5 minutes on");
        }
        Report report = new Report(outcome, aside);
        out.print(report.tables());
        out.println("The report is " + report.write(folder));
        return outcome.failures().isEmpty() ? ExitCode.OK : ExitCode.USAGE;
    }
}
