package org.isoline.ops.cli;

import org.isoline.platform.access.AccessRole;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code isoline account}. */
@Command(name = "account", description = "Manages the people who sign in to the station. Changes apply at once.")
final class AccountCommand {
    private static final String ROLES = "viewer, clinician or administrator.";

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec spec;

    @Command(name = "add", description = "Adds an account. The password is asked for, or read from standard input.")
    void add(
            @Parameters(paramLabel = "NAME") String name,
            @Option(names = "--role", paramLabel = "ROLE", required = true, description = ROLES) AccessRole role,
            @Mixin AccountsOptions accounts) {
        accounts.file().addAccount(name, role, PasswordPrompt.ask());
        say("Added the " + role + " " + name + " to " + accounts.path());
    }

    @Command(name = "list", description = "Lists the accounts with their roles.")
    void list(@Mixin AccountsOptions accounts) {
        AccountsOptions.print(accounts.file().accounts(), spec.commandLine().getOut());
    }

    @Command(name = "set-password", description = "Replaces an account's password, and ends its sessions.")
    void setPassword(@Parameters(paramLabel = "NAME") String name, @Mixin AccountsOptions accounts) {
        accounts.file().setPassword(name, PasswordPrompt.ask());
        say("Changed the password of " + name);
    }

    @Command(name = "set-role", description = "Changes an account's role, in its open sessions too.")
    void setRole(
            @Parameters(paramLabel = "NAME") String name,
            @Option(names = "--role", paramLabel = "ROLE", required = true, description = ROLES) AccessRole role,
            @Mixin AccountsOptions accounts) {
        accounts.file().setRole(name, role);
        say("Changed the role of " + name + " to " + role);
    }

    @Command(name = "remove", description = "Removes an account, and ends its sessions.")
    void remove(@Parameters(paramLabel = "NAME") String name, @Mixin AccountsOptions accounts) {
        accounts.file().removeAccount(name);
        say("Removed " + name);
    }

    private void say(String done) {
        spec.commandLine().getOut().println(done);
    }
}
