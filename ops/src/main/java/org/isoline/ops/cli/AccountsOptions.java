package org.isoline.ops.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.isoline.platform.access.AccountsFile;
import org.isoline.platform.access.Caller;
import org.isoline.platform.config.ConfigurationFile;
import org.isoline.platform.config.Section;
import org.isoline.platform.http.HttpSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which accounts file a command means: the one that {@code serve} reads with the same flags. */
final class AccountsOptions {
    @Option(names = "--config", paramLabel = "FILE", description = "The YAML configuration, for http.accounts-file.")
    private @Nullable Path configFile;

    @Option(names = "--data-dir", paramLabel = "DIR", description = "Where state is kept (default: isoline-data).")
    private Path dataFolder = ClusterOptions.DEFAULT_DATA_FOLDER;

    Path path() {
        Section top = configFile == null ? Section.empty() : ConfigurationFile.read(configFile, System.getenv());
        // Only this key is read: the rest of the section may need secrets that this shell does not have.
        return HttpSettings.accountsFileIn(top.section("http"), dataFolder);
    }

    AccountsFile file() {
        return new AccountsFile(path());
    }

    static void print(List<Caller> callers, PrintWriter out) {
        callers.forEach(caller -> out.printf("%-13s  %s%n", caller.role(), caller.name()));
    }
}
