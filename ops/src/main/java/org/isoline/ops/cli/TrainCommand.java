package org.isoline.ops.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.isoline.lab.training.Study;
import org.isoline.lab.training.Training;
import org.isoline.platform.input.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "train",
        description = "Builds the models from the public data sets, and compares the methods.",
        footer = "%nDATA holds the folders ptbxl, ptb, edb, ltst, mitdb, svdb, afdb, handheld, icu, cudb, vfdb, noise"
                + " and uci-heart, each as its publisher lays it out. More of PTB-XL may lie in ptbxl-more.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class TrainCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DATA", description = "The folder of data sets.")
    private Path data;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where the model files go.")
    private Path folder;

    @Option(names = "--report", paramLabel = "FILE", description = "The HTML report. Default: DIR/report.html.")
    private @Nullable Path report;

    @Option(
            names = "--docs",
            paramLabel = "FILE",
            description = "A Markdown page whose marked tables are replaced. Repeat it for more.")
    private List<Path> docs = new ArrayList<>();

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "STUDY",
            description = "Any of: ${COMPLETION-CANDIDATES}. Default: all but ventricular-beat.")
    private Set<Study> only = Study.usual();

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        Path page = report == null ? folder.resolve("report.html") : report;
        // Checked first, as training takes minutes.
        makeFolder("--out", folder);
        makeFolder("--report", page.toAbsolutePath().resolveSibling("."));
        if (Files.isDirectory(page)) {
            throw new BadInputException("--report: " + page + " is a folder; name a file");
        }
        for (Path file : docs) {
            if (!Files.isRegularFile(file)) {
                throw new BadInputException("--docs: there is no file " + file);
            }
        }
        Training training = Training.run(data, only, spec.commandLine().getErr()::println);
        training.writeModels(folder);
        training.writeReport(page);
        for (Path file : docs) {
            training.update(file);
        }
        spec.commandLine().getOut().println(training.markdown() + "Models: " + folder + "\nReport: " + page);
        return ExitCode.OK;
    }

    private static void makeFolder(String flag, Path path) {
        try {
            Files.createDirectories(path.normalize());
        } catch (IOException failure) {
            throw new BadInputException(
                    flag + ": " + path.normalize() + " is not a folder, and cannot be made one", failure);
        }
    }
}
