package org.isoline.ops.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.ops.export.Export;
import org.isoline.ops.export.ExportSelection;
import org.isoline.ops.export.StayBeds;
import org.isoline.platform.input.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code isoline export}. */
@Command(name = "export", description = "Writes results as CSV or Parquet, and a patient's signal as WFDB.")
final class ExportCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec spec;

    @Parameters(
            paramLabel = "WHAT",
            split = ",",
            description = "beats, trends, episodes, findings, alarms, deliveries or signal (default: all but signal).")
    private List<Export.Content> contents = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder to write in.")
    private Path folder = Path.of("");

    @Option(names = "--format", paramLabel = "FORMAT", description = "csv (the default) or parquet.")
    private Export.Format format = Export.Format.CSV;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            converter = TimeFlags.Moment.class,
            description = "Such as 2026-03-01T08:00+01:00, 2026-03-01 (UTC) or 2h (ago).")
    private Instant from = Instant.MIN;

    @Option(
            names = "--to",
            paramLabel = "TIME",
            converter = TimeFlags.Moment.class,
            description = "Up to, and not including.")
    private Instant until = Instant.MAX;

    @Option(names = "--stay", paramLabel = "ID", description = "Only this stay. May be repeated.")
    private List<String> stays = new ArrayList<>();

    @Option(
            names = "--bed",
            paramLabel = "BED",
            description = "Only the stays whose last bed this is. May be repeated.")
    private List<String> bedNames = new ArrayList<>();

    @Option(
            names = "--clock-tolerance",
            paramLabel = "TIME",
            converter = TimeFlags.Length.class,
            description = "How far ahead a device's clock may be (default: 25h). Less makes --from faster.")
    private Duration clockTolerance = Duration.ofHours(25);

    @Mixin
    private ClusterOptions options = new ClusterOptions();

    @Override
    public Integer call() throws IOException {
        if (!from.isBefore(until)) {
            throw new BadInputException("--from must be before --to");
        }
        if (contents.contains(Export.Content.SIGNAL) && stays.isEmpty() && bedNames.isEmpty()) {
            throw new BadInputException("say whose signal to export, with --stay or --bed");
        }
        try (Cluster cluster = options.connect()) {
            StayBeds beds = StayBeds.read(cluster);
            Set<String> wanted = new HashSet<>(stays);
            bedNames.forEach(bed -> wanted.addAll(beds.staysIn(bed)));
            CommandAudit.record(
                    cluster,
                    "export",
                    wanted,
                    contents.isEmpty() ? "results" : contents.toString().toLowerCase(Locale.ROOT),
                    spec.commandLine().getErr());
            return write(new Export(
                    cluster, new ExportSelection(wanted, from, until, clockTolerance), beds, writableFolder()));
        }
    }

    private int write(Export export) throws IOException {
        int status = ExitCode.OK;
        for (Export.Content content : contents.isEmpty()
                ? EnumSet.complementOf(EnumSet.of(Export.Content.SIGNAL))
                : EnumSet.copyOf(contents)) {
            List<Export.Written> files = export.write(content, format);
            files.forEach(written -> spec.commandLine().getOut().println(written.file() + ": " + written.size()));
            if (files.isEmpty()) {
                spec.commandLine().getErr().println("isoline: no signal is kept for that stay and span");
                status = ExitCode.SOFTWARE;
            }
        }
        if (export.unreadable() > 0) {
            spec.commandLine().getErr().println("isoline: damaged records were left out: " + export.unreadable());
        }
        return status;
    }

    private Path writableFolder() {
        try {
            if (Files.isDirectory(folder)
                    ? Files.isWritable(folder)
                    : Files.isWritable(Files.createDirectories(folder))) {
                return folder;
            }
            throw new BadInputException("--out: " + folder + " is not writable");
        } catch (IOException e) {
            throw new BadInputException("--out: " + folder + " cannot be made a folder", e);
        }
    }
}
