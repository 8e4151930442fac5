package org.isoline.ops.cli;

import java.nio.file.Path;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.isoline.ops.wiring.Configuration;
import org.isoline.platform.config.ConfigurationFile;
import org.isoline.platform.input.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check-config", description = "Checks a configuration file, and the secrets and models that it names.")
final class CheckConfigCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "The YAML configuration.")
    private @Nullable Path named;

    @Option(names = "--config", paramLabel = "FILE", description = "The same, as the other commands take it.")
    private @Nullable Path flagged;

    @Override
    public Integer call() {
        Path file = named != null ? named : flagged;
        if (file == null) {
            throw new BadInputException("check-config needs the file to check");
        }
        Configuration configuration = Configuration.read(ConfigurationFile.read(file, System.getenv()));
        boolean embedded = configuration.cluster().external().isEmpty();
        configuration.paging().warnings().forEach(warning -> System.out.println("warning: " + warning));
        System.out.printf(
                "%s is valid. Kafka: %s. Receivers: %s.%n",
                file,
                embedded ? "embedded" : configuration.cluster().settings(),
                new TreeSet<>(configuration.paging().routing().receivers().keySet()));
        return ExitCode.OK;
    }
}
