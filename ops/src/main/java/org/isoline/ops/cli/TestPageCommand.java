package org.isoline.ops.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.isoline.alerting.PagingSettings;
import org.isoline.alerting.TestPage;
import org.isoline.alerting.channel.DeliveryOutcome;
import org.isoline.ecg.alarm.Priority;
import org.isoline.platform.config.ConfigurationFile;
import org.isoline.platform.config.Section;
import org.isoline.platform.config.Spellings;
import org.isoline.platform.input.BadInputException;
import org.isoline.schemas.avro.AlarmPriority;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code isoline test-page}. */
@Command(
        name = "test-page",
        description = "Sends a made-up alarm to one receiver, then clears it. Isoline need not be running.")
final class TestPageCommand implements Callable<Integer> {
    private static final Duration TIME_TO_RING = Duration.ofMinutes(1);

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec spec;

    @Parameters(paramLabel = "RECEIVER", description = "Its name under paging.receivers, or a webhook's URL.")
    private String receiver = "";

    @Option(names = "--config", paramLabel = "FILE", description = "The YAML configuration.")
    private @Nullable Path configFile;

    @Option(names = "--priority", paramLabel = "PRIORITY", description = "low, medium (the default) or high.")
    private Priority priority = Priority.MEDIUM;

    @Option(
            names = "--hold",
            paramLabel = "TIME",
            converter = TimeFlags.Length.class,
            description = "How long before it is cleared (default: 1min for PagerDuty and Alertmanager, else 0s).")
    private @Nullable Duration hold;

    @Override
    public Integer call() throws InterruptedException {
        TestPage page = page();
        if (!report("The test page", page.raise())) {
            return ExitCode.SOFTWARE;
        }
        Duration wait = hold != null ? hold : page.clearingWithdrawsIt() ? TIME_TO_RING : Duration.ZERO;
        if (!wait.isZero()) {
            spec.commandLine().getOut().println("It will be cleared in " + wait.toSeconds() + " s.");
            Thread.sleep(wait.toMillis());
        }
        return report("Its clearing", page.clear()) ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private TestPage page() {
        // As the option's type, it would make every command load Avro.
        AlarmPriority sent = AlarmPriority.valueOf(priority.name());
        if (receiver.contains("://")) {
            try {
                return new TestPage(
                        PagingSettings.read(Section.empty()).withWebhook(Spellings.url(receiver), System.getenv()),
                        "webhook",
                        sent);
            } catch (IllegalArgumentException e) {
                throw new BadInputException("RECEIVER: " + e.getMessage(), e);
            }
        }
        if (configFile == null) {
            throw new BadInputException("give the --config that defines " + receiver + ", or a webhook's URL");
        }
        Section paging = ConfigurationFile.read(configFile, System.getenv()).section("paging");
        PagingSettings settings = PagingSettings.read(paging);
        paging.refuseUnknownKeys();
        return new TestPage(settings, receiver, sent);
    }

    private boolean report(String what, DeliveryOutcome outcome) {
        if (outcome.isDelivered()) {
            spec.commandLine().getOut().println(what + " was delivered: " + outcome.detail());
        } else {
            spec.commandLine()
                    .getErr()
                    .println("isoline: " + what.toLowerCase(Locale.ROOT) + " was not delivered: " + outcome.detail());
        }
        return outcome.isDelivered();
    }
}
