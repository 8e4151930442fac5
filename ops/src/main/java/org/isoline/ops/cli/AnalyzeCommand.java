package org.isoline.ops.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ingest.recording.ReadOptions;
import org.isoline.ingest.recording.Recording;
import org.isoline.lab.analysis.Details;
import org.isoline.lab.analysis.Plot;
import org.isoline.lab.analysis.RecordingAnalysis;
import org.isoline.lab.analysis.ResultFiles;
import org.isoline.lab.analysis.Summary;
import org.isoline.lab.analysis.Workers;
import org.isoline.platform.input.BadInputException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "analyze",
        description = "Runs the bedside analysis on recordings, without Kafka.",
        footer = "%nWrites NAME.json and the WFDB annotations NAME.iso for each. @LIST reads arguments from a file.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class AnalyzeCommand implements Callable<Integer> {
    private static final int OLDEST_YEARS = 130;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "WFDB, EDF, BDF, text, MUSE, Sierra or aECG XML, DICOM, SCP-ECG or ISHNE.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where the results go.")
    private Path folder;

    @Option(
            names = "--plot",
            description = "Also draw the trends and alarms, or a short recording's ECG sheet, as NAME.html.")
    private boolean plot;

    @Option(
            names = "--age",
            paramLabel = "YEARS",
            description = "The patient's age, for the STEMI limits. Default: the file's.")
    private @Nullable Integer age;

    @Option(
            names = "--sex",
            paramLabel = "SEX",
            description = "female or male, for the STEMI limits. Default: the file's.")
    private PatientContext.Sex sex = PatientContext.Sex.UNKNOWN;

    @Mixin
    private EngineFlags engine;

    @Mixin
    private ReadFlags readFlags;

    @Spec
    private CommandSpec spec;

    private int status = ExitCode.OK;

    private sealed interface Outcome {}

    private record Done(Path file, Summary summary) implements Outcome {}

    private record Failed(String reason, int status) implements Outcome {}

    @Override
    public Integer call() {
        ReadOptions options = readFlags.options();
        if (age != null && (age < 0 || age > OLDEST_YEARS)) {
            throw new BadInputException("--age must be from 0 to " + OLDEST_YEARS + " years, but is " + age);
        }
        RecordingAnalysis analysis = engine.analysis().with(PatientContext.of(age, sex));
        OutputFolder.prepare(folder);
        Workers.forThisMachine().run(distinctlyNamed(), file -> analyze(file, options, analysis), this::report);
        return status;
    }

    private List<Path> distinctlyNamed() {
        Map<String, Path> byName = new HashMap<>();
        List<Path> distinct = new ArrayList<>();
        for (Path file : files) {
            Path earlier = byName.putIfAbsent(Recording.nameOf(file), file);
            if (earlier == null) {
                distinct.add(file);
            } else if (!Recording.areOne(earlier, file)) {
                report(new Failed(
                        file + ": its results would overwrite those of " + earlier + "; give it another --out",
                        ExitCode.USAGE));
            }
        }
        return distinct;
    }

    private Outcome analyze(Path file, ReadOptions options, RecordingAnalysis analysis) {
        try (Recording recording = Recording.open(file, options)) {
            Plot drawing = new Plot();
            Summary summary = ResultFiles.write(analysis, recording, folder, plot ? drawing : Details.IGNORED);
            if (plot) {
                drawing.write(summary, folder);
            }
            return new Done(file, summary);
        } catch (BadInputException mistake) {
            return new Failed(String.valueOf(mistake.getMessage()), ExitCode.USAGE);
        } catch (IOException failure) {
            return new Failed(file + ": its results cannot be written: " + failure.getMessage(), ExitCode.SOFTWARE);
        } catch (RuntimeException defect) {
            LoggerFactory.getLogger(AnalyzeCommand.class).error("The analysis of a recording failed", defect);
            return new Failed(file + ": the analysis failed: " + defect, ExitCode.SOFTWARE);
        }
    }

    private void report(Outcome outcome) {
        PrintWriter err = spec.commandLine().getErr();
        if (outcome instanceof Failed failed) {
            err.println("isoline: " + failed.reason());
            status = status == ExitCode.SOFTWARE ? status : failed.status();
        } else if (outcome instanceof Done done) {
            done.summary().notes().forEach(note -> err.println(done.file() + ": " + note));
            done.summary().lines().forEach(spec.commandLine().getOut()::println);
        }
    }
}
