package org.isoline.platform.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.isoline.platform.access.AccessRole.CLINICIAN;
import static org.isoline.platform.access.AccessRole.GATEWAY;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import org.isoline.platform.input.BadInputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccountsFileTest {
    private static final String PASSWORD = "only for this test";

    private Path path;
    private AccountsFile file;

    @BeforeEach
    void nameTheFile(@TempDir Path folder) {
        path = folder.resolve("new/accounts.json");
        file = new AccountsFile(path, 1);
    }

    /** Made by {@code isoline account add nurse --role clinician} and {@code isoline token add monitors --role gateway}. */
    @Test
    void aFileOfVersionOneStillOpens() throws URISyntaxException, InterruptedException {
        Path released = Path.of(getClass().getResource("accounts-1.json").toURI());
        assertThat(Access.open(released, null, Clock.systemUTC()).signIn("nurse", PASSWORD, "desk"))
                .isInstanceOf(SignIn.Accepted.class);
        assertThat(new AccountsFile(released).tokens()).containsExactly(new Caller("monitors", GATEWAY));
    }

    @Test
    void itHoldsNoPasswordOrTokenAndOnlyItsOwnerReadsIt() throws IOException {
        file.addAccount("nurse", CLINICIAN, PASSWORD);
        String token = file.addToken("monitors", GATEWAY);
        assertThat(path).content().contains("nurse", "monitors").doesNotContain(PASSWORD, token);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
                .isEqualTo("rw-------");
    }

    @Test
    void mistakesAreRefusedWithTheirCauseAndChangeNothing() {
        file.addAccount("nurse", CLINICIAN, PASSWORD);
        assertThatThrownBy(() -> file.addAccount("Nurse", CLINICIAN, PASSWORD)).hasMessageContaining("already");
        assertThatThrownBy(() -> file.addAccount("doctor", CLINICIAN, "short")).hasMessageContaining("12 to 1024");
        assertThatThrownBy(() -> file.addAccount("<script>", CLINICIAN, PASSWORD))
                .hasMessageContaining("a name");
        assertThatThrownBy(() -> file.setRole("nurse", GATEWAY)).hasMessageContaining("token add");
        assertThatThrownBy(() -> file.removeAccount("doctor")).hasMessageContaining("no account named doctor");
        assertThat(file.accounts()).containsExactly(new Caller("nurse", CLINICIAN));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{", "[]", "{\"version\": 2}", "{\"version\": 1}"})
    void aFileThatIsNotUnderstoodIsNamedAndLeftAlone(String content) throws IOException {
        Files.createDirectories(path.getParent());
        Files.writeString(path, content);
        assertThatThrownBy(() -> file.addToken("monitors", GATEWAY))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(path.toString());
        assertThat(path).hasContent(content);
    }
}
