package org.isoline.ops.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.util.stream.Stream;
import org.isoline.platform.access.Access;
import org.isoline.platform.access.AccessRole;
import org.isoline.platform.access.AccountsFile;
import org.isoline.platform.access.Caller;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccessCommandsTest {
    @TempDir
    Path folder;

    private record Result(int status, String out, String err) {}

    @Test
    void aTokenIsPrintedAloneAndWorksUntilItIsRemoved() {
        Access server = Access.open(folder.resolve("accounts.json"), null, Clock.systemUTC());
        String token = run("token add monitors --role Gateway").out().strip();
        assertThat(server.byToken(token)).map(Caller::role).contains(AccessRole.GATEWAY);
        assertThat(run("token list").out()).isEqualToIgnoringWhitespace("gateway monitors");

        assertThat(run("token remove monitors").status()).isZero();
        assertThat(server.byToken(token)).isEmpty();
    }

    @Test
    void anAccountCanBeGivenAnotherRoleAndRemoved() {
        new AccountsFile(folder.resolve("accounts.json")).addAccount("nurse", AccessRole.VIEWER, "only for this test");
        run("account set-role Nurse --role clinician");
        assertThat(run("account list").out()).isEqualToIgnoringWhitespace("clinician nurse");

        assertThat(run("account remove nurse").status()).isZero();
        Result again = run("account remove nurse");
        assertThat(again.status()).isEqualTo(2);
        assertThat(again.err()).hasLineCount(1).contains("no account named nurse");
    }

    private Result run(String command) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Isoline.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Stream.concat(Stream.of(command.split(" ")), Stream.of("--data-dir", folder.toString()))
                        .toArray(String[]::new));
        return new Result(status, out.toString(), err.toString());
    }
}
