package org.isoline.ops.cli;

import java.io.PrintWriter;
import java.util.Locale;
import org.isoline.platform.input.BadInputException;
import org.slf4j.LoggerFactory;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The {@code isoline} command. Exit status: 0 done, 1 failed, 2 bad usage or bad input. */
@Command(
        name = "isoline",
        description = "ECG telemetry on Kafka that finds ischemia and pages the right person.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Isoline.Version.class,
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            RoleCommand.ForGateway.class,
            RoleCommand.ForProcessor.class,
            RoleCommand.ForPager.class,
            RoleCommand.ForStation.class,
            BrokerCommand.class,
            CheckConfigCommand.class,
            AnalyzeCommand.class,
            ReplayCommand.class,
            SimulateCommand.class,
            PipeCommand.class,
            TestPageCommand.class,
            TailCommand.class,
            ExportCommand.class,
            TryLimitsCommand.class,
            EvaluateCommand.class,
            TrainCommand.class,
            AccountCommand.class,
            TokenCommand.class,
            BenchCommand.class,
            DrillCommand.class,
            AutoComplete.GenerateCompletion.class,
        })
public final class Isoline {
    private Isoline() {}

    public static void main(String[] args) {
        // Digits stay ASCII. Any other locale is also looked up for each number, and Kafka Streams formats some per
        // record.
        Locale.setDefault(Locale.Category.FORMAT, Locale.US);
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        return new ArgumentFiles(new Isoline())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler(Isoline::reportUsage)
                .setExecutionExceptionHandler(Isoline::reportFailure);
    }

    private static int reportUsage(ParameterException mistake, String[] args) {
        CommandLine command = mistake.getCommandLine();
        command.getErr()
                .printf(
                        "isoline: %s (see '%s --help')%n",
                        mistake.getMessage(), command.getCommandSpec().qualifiedName());
        return ExitCode.USAGE;
    }

    private static int reportFailure(Exception failure, CommandLine command, ParseResult parsed) {
        PrintWriter err = command.getErr();
        if (failure instanceof BadInputException) {
            err.println("isoline: " + failure.getMessage());
            return ExitCode.USAGE;
        }
        LoggerFactory.getLogger(Isoline.class).debug("The command failed", failure);
        err.println("isoline: " + (failure.getMessage() == null ? failure : failure.getMessage()));
        return ExitCode.SOFTWARE;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"isoline " + Isoline.class.getPackage().getImplementationVersion()};
        }
    }
}
