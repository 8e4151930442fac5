package org.isoline.platform.access;

import static java.time.Duration.ofHours;
import static org.assertj.core.api.Assertions.assertThat;
import static org.isoline.platform.access.AccessRole.CLINICIAN;
import static org.isoline.platform.access.AccessRole.GATEWAY;
import static org.isoline.platform.access.AccessRole.VIEWER;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.stream.IntStream;
import org.isoline.testkit.SettableClock;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccessTest {
    private static final String PASSWORD = "café au lait, s'il vous plaît";
    private static final String DESK = "desk";

    private final SettableClock clock = new SettableClock(Instant.parse("2026-01-05T07:00:00Z"));

    private Path path;
    private AccountsFile file;
    private Access access;

    @BeforeEach
    void addANurse(@TempDir Path folder) {
        path = folder.resolve("accounts.json");
        file = new AccountsFile(path, 1);
        file.addAccount("nurse", CLINICIAN, PASSWORD);
        access = Access.open(path, null, clock);
    }

    @Test
    void aNameAndPasswordMatchHoweverAPhoneTypesThem() throws InterruptedException {
        String decomposed = Normalizer.normalize(PASSWORD, Normalizer.Form.NFD) + " ";
        assertThat(access.signIn(" Nurse", decomposed, DESK)).isInstanceOf(SignIn.Accepted.class);
        assertThat(access.signIn("nurse", PASSWORD.toUpperCase(Locale.ROOT), DESK))
                .isInstanceOf(SignIn.Refused.class);
    }

    @Test
    void aNewInstallationHasNoCredentialAtAll() throws InterruptedException {
        Access fresh = Access.open(path.resolveSibling("absent.json"), " ", clock);
        assertThat(fresh.hasCredentials()).isFalse();
        assertThat(fresh.byToken("")).isEmpty();
        assertThat(fresh.signInByLink("")).isInstanceOf(SignIn.Refused.class);
        assertThat(fresh.signIn("", "", DESK)).isInstanceOf(SignIn.Refused.class);
    }

    @Test
    void aSessionIsGoodOnEveryCopyThatSharesTheFile() throws InterruptedException {
        assertThat(Access.open(path, null, clock).byCookie(cookie()))
                .map(Session::caller)
                .contains(new Caller("nurse", CLINICIAN));
    }

    @Test
    void aCookieWithAnyCharacterChangedIsRefused() throws InterruptedException {
        String cookie = cookie();
        for (int at = 0; at < cookie.length(); at++) {
            StringBuilder changed = new StringBuilder(cookie);
            changed.setCharAt(at, cookie.charAt(at) == '7' ? '8' : '7');
            assertThat(access.byCookie(changed.toString()))
                    .as("character %d", at)
                    .isEmpty();
        }
    }

    @Test
    void aSessionEndsAfterAShiftUnlessItIsRenewed() throws InterruptedException {
        String cookie = cookie();
        clock.pass(ofHours(11));
        String renewed = access.cookieFor(access.byCookie(cookie).orElseThrow());
        clock.pass(ofHours(2));
        assertThat(access.byCookie(cookie)).isEmpty();
        assertThat(access.byCookie(renewed)).isPresent();
    }

    @Test
    void anOpenWallDisplayIsNeverSignedOutButAProvidersClinicianIsAfterAWeek() {
        access.trustProvider(role -> "groups of " + role);
        String display = access.cookieFor(access.signInByProvider("wall", AccessRole.VIEWER));
        String nurse = access.cookieFor(access.signInByProvider("anna", AccessRole.CLINICIAN));
        for (int hours = 0; hours < 90 * 24; hours += 6) {
            assertThat(access.byCookie(nurse).isPresent()).isEqualTo(hours < 7 * 24);
            display = access.cookieFor(access.byCookie(display).orElseThrow());
            nurse = access.byCookie(nurse).map(access::cookieFor).orElse(nurse);
            clock.pass(ofHours(6));
        }

        access.trustProvider(role -> "other groups");
        assertThat(access.byCookie(display)).isEmpty();
    }

    @Test
    void noRenewalOutlastsThirtyDays() throws InterruptedException {
        String cookie = cookie();
        int hours = 0;
        for (; access.byCookie(cookie).isPresent() && hours < 1000; hours += 6) {
            cookie = access.cookieFor(access.byCookie(cookie).orElseThrow());
            clock.pass(ofHours(6));
        }
        assertThat(hours).isEqualTo(30 * 24);
    }

    @Test
    void changesToAnAccountReachItsOpenSessions() throws InterruptedException {
        String cookie = cookie();
        file.setRole("nurse", VIEWER);
        assertThat(access.byCookie(cookie)).map(Session::caller).contains(new Caller("nurse", VIEWER));
        file.setPassword("nurse", PASSWORD);
        assertThat(access.byCookie(cookie)).isEmpty();
        String again = cookie();
        file.removeAccount("nurse");
        assertThat(access.byCookie(again)).isEmpty();
    }

    @Test
    void fiveWrongPasswordsStopThatAddressForFiveMinutesButNotTheNurse() throws InterruptedException {
        for (int guess = 0; guess < 5; guess++) {
            assertThat(access.signIn("nurse", "wrong", "stranger")).isInstanceOf(SignIn.Refused.class);
        }
        assertThat(access.signIn("NURSE", PASSWORD, "stranger")).isEqualTo(new SignIn.Throttled(Duration.ofMinutes(5)));
        assertThat(access.signIn("nurse", PASSWORD, DESK)).isInstanceOf(SignIn.Accepted.class);
        clock.pass(Duration.ofMinutes(5));
        assertThat(access.signIn("nurse", PASSWORD, "stranger")).isInstanceOf(SignIn.Accepted.class);
    }

    @Test
    void guessesSpreadOverAddressesOrNamesAreLimitedToo() {
        GuessLimiter limiter = new GuessLimiter();
        assertThat(IntStream.range(0, 200)
                        .filter(n -> limiter.charge("nurse", "address" + n, clock.instant())
                                .isEmpty()))
                .hasSize(25);
        assertThat(IntStream.range(0, 200)
                        .filter(n -> limiter.charge("name" + n, DESK, clock.instant())
                                .isEmpty()))
                .hasSize(100);
    }

    @Test
    void rightPasswordsAreNeverThrottled() throws InterruptedException {
        for (int signIns = 0; signIns < 120; signIns++) {
            assertThat(access.signIn("nurse", PASSWORD, DESK)).isInstanceOf(SignIn.Accepted.class);
        }
    }

    @Test
    void aTokenWorksFromWhenItIsAddedUntilItIsRevoked() {
        String token = file.addToken("monitors", GATEWAY);
        assertThat(access.byToken(token)).contains(new Caller("token:monitors", GATEWAY));
        file.removeToken("monitors");
        assertThat(access.byToken(token)).isEmpty();
    }

    @Test
    void aDemoLinkAndItsSessionsMeanNothingToAnotherProcess() {
        String link = access.signInLink(URI.create("http://localhost")).toString();
        String secret = link.substring(link.lastIndexOf('/') + 1);
        String cookie = access.cookieFor(((SignIn.Accepted) access.signInByLink(secret)).session());
        Access other = Access.open(path, null, clock);
        assertThat(access.byCookie(cookie)).isPresent();
        assertThat(other.byCookie(cookie)).isEmpty();
        assertThat(other.signInByLink(secret)).isInstanceOf(SignIn.Refused.class);
    }

    @Test
    void aFileDamagedWhileRunningSignsNobodyOut() throws InterruptedException, IOException {
        String cookie = cookie();
        Files.writeString(path, "{");
        assertThat(access.byCookie(cookie)).isPresent();
    }

    private String cookie() throws InterruptedException {
        return access.cookieFor(((SignIn.Accepted) access.signIn("nurse", PASSWORD, DESK)).session());
    }
}
