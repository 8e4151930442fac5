package org.isoline.ops.cli;

import org.isoline.platform.access.AccessRole;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code isoline token}. */
@Command(name = "token", description = "Manages the bearer tokens of devices and programs. Changes apply at once.")
final class TokenCommand {
    private static final String ROLES = "gateway, viewer, clinician or administrator.";

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec spec;

    @Command(name = "add", description = "Makes a token and prints it, alone, on standard output.")
    void add(
            @Parameters(paramLabel = "NAME") String name,
            @Option(names = "--role", paramLabel = "ROLE", required = true, description = ROLES) AccessRole role,
            @Mixin AccountsOptions accounts) {
        spec.commandLine().getOut().println(accounts.file().addToken(name, role));
        spec.commandLine().getErr().println("It cannot be shown again: " + accounts.path() + " keeps only its hash.");
    }

    @Command(name = "list", description = "Lists the tokens' names and roles.")
    void list(@Mixin AccountsOptions accounts) {
        AccountsOptions.print(accounts.file().tokens(), spec.commandLine().getOut());
    }

    @Command(name = "remove", description = "Revokes a token.")
    void remove(@Parameters(paramLabel = "NAME") String name, @Mixin AccountsOptions accounts) {
        accounts.file().removeToken(name);
        spec.commandLine().getOut().println("Revoked " + name);
    }
}
