package org.isoline.ops.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ingest.recording.Recording;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.lab.report.Table;
import org.isoline.platform.input.BadInputException;
import org.isoline.processors.ProcessorSettings;
import org.isoline.processors.limits.ConfiguredLimits;
import org.isoline.processors.limits.WardLimits;
import org.isoline.processors.trial.StayTrial;
import org.isoline.processors.trial.TopicTrial;
import org.isoline.processors.trial.TrialResult;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "try-limits",
        description = "Replays stored signal, or files, under the present limits and others. It pages nobody.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class TryLimitsCommand implements Callable<Integer> {
    private static final int MOST_HOURS = 48;

    @Parameters(paramLabel = "FILE", description = "Recordings to replay instead of the samples topic.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--set",
            required = true,
            paramLabel = "LIMIT=VALUE",
            description = "A limit to try, as in asystole-seconds=5. May be repeated.")
    private Map<String, String> changes = new LinkedHashMap<>();

    @Option(names = "--ward", paramLabel = "NAME", description = "Whose limits change. Default: the hospital's.")
    private @Nullable String ward;

    @Option(names = "--hours", paramLabel = "N", description = "How far back to replay the topic (default: 12).")
    private int hours = 12;

    @Option(names = "--json", description = "Prints the result as the API gives it.")
    private boolean json;

    @Mixin
    private ClusterOptions options = new ClusterOptions();

    @Mixin
    private ReadFlags readFlags;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws InterruptedException {
        if (hours < 1 || hours > MOST_HOURS) {
            throw new BadInputException("--hours must be from 1 to " + MOST_HOURS);
        }
        Limits tried = ConfiguredLimits.typed(changes);
        ProcessorSettings settings = ProcessorSettings.read(options.configuration());
        JsonNode result = files.isEmpty() ? onTopics(settings, tried) : onFiles(settings, tried);
        if (result.has("error")) {
            spec.commandLine()
                    .getErr()
                    .println("isoline: " + result.path("error").asText());
            return ExitCode.SOFTWARE;
        }
        spec.commandLine().getOut().println(json ? result.toPrettyString() : report(result));
        return ExitCode.OK;
    }

    private JsonNode onTopics(ProcessorSettings settings, Limits tried) throws InterruptedException {
        PrintWriter err = spec.commandLine().getErr();
        try (Cluster cluster = options.connect()) {
            CommandAudit.record(
                    cluster,
                    "limit-trial",
                    List.of(),
                    (ward == null ? "hospital" : "ward:" + ward) + " for " + hours + " h with " + tried.overrides(),
                    err);
            TopicTrial trial = new TopicTrial(cluster, settings, tried, ward, Duration.ofHours(hours), () -> false);
            Thread worker = new Thread(trial, "isoline-limit-trial");
            worker.start();
            for (worker.join(2000); worker.isAlive(); worker.join(2000)) {
                err.printf(
                                Locale.ROOT,
                                "%.0f%%%n",
                                100 * trial.describe().path("progress").asDouble())
                        .flush();
            }
            return trial.describe();
        }
    }

    private JsonNode onFiles(ProcessorSettings settings, Limits tried) {
        WardLimits present = new WardLimits(settings.limits(), scope -> Limits.DEFAULT);
        WardLimits changed = present.with(ward == null ? "hospital" : "ward:" + ward, tried);
        String itsWard = Objects.requireNonNullElse(ward, "");
        TrialResult result = new TrialResult();
        ProgressLine progress = new ProgressLine(spec.commandLine().getErr());
        for (int file = 0; file < files.size(); file++) {
            try (Recording recording = Recording.open(files.get(file), readFlags.options())) {
                StayTrial stay =
                        new StayTrial(recording.name(), settings.analysis(), PatientContext.UNKNOWN, Limits.DEFAULT);
                stay.setWardLimits(present.of(itsWard), changed.of(itsWard));
                SampleStream stream = new SampleStream("file", 0, recording.layout());
                int second = (int) recording.layout().sampleRateHz();
                recording.forEachBlock(block -> {
                    for (int from = 0; from < block.length(); from += second) {
                        stay.accept(
                                recording.name(),
                                Chunk.recorded(stream, block.slice(from, Math.min(block.length(), from + second))));
                    }
                });
                stay.finishInto(result);
                progress.show(file + 1, files.size(), recording.name());
            }
        }
        return result.json();
    }

    private String report(JsonNode result) {
        Set<String> conditions = new TreeSet<>();
        result.path("before").fieldNames().forEachRemaining(conditions::add);
        result.path("after").fieldNames().forEachRemaining(conditions::add);
        Table table = new Table("Condition", "Alarms now", "Tried", "Pages a bed-day now", "Tried");
        for (String condition : conditions) {
            table.row(
                    condition,
                    result.path("before").path(condition).asText("0"),
                    result.path("after").path(condition).asText("0"),
                    rate(result, "before", condition),
                    rate(result, "after", condition));
        }
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT,
                "%d stays, %.2f hours of signal%n%n%s",
                result.path("stays").asInt(),
                24 * result.path("bedDays").asDouble(),
                table.markdown()));
        for (String change : List.of("lost", "gained")) {
            text.append("\nAlarms ")
                    .append(change)
                    .append(": ")
                    .append(result.path(change + "Count").asInt());
            for (JsonNode alarm : result.path(change)) {
                Instant onset = Instant.parse(alarm.path("onset").asText());
                text.append("\n  %s at %s, %s: %s"
                        .formatted(
                                alarm.path("bed").asText().replaceAll("\\p{C}", ""),
                                files.isEmpty() ? onset : onset.getEpochSecond() + " s",
                                alarm.path("priority").asText(),
                                alarm.path("summary").asText().replaceAll("\\p{C}", "")));
            }
        }
        return text.toString();
    }

    private static String rate(JsonNode result, String side, String condition) {
        return String.format(
                Locale.ROOT,
                "%.1f",
                result.path("pagesPerBedDay").path(side).path(condition).asDouble());
    }
}
