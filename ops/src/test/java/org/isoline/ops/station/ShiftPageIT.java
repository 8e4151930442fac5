package org.isoline.ops.station;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.Cookie;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.isoline.ecg.simulation.Script;
import org.isoline.embedded.EmbeddedKafka;
import org.isoline.ops.RunningIsoline;
import org.isoline.ops.drill.ApiClient;
import org.isoline.ops.wiring.Closer;
import org.isoline.ops.wiring.Node;
import org.isoline.platform.access.AccessRole;
import org.isoline.platform.access.SignIn;
import org.isoline.platform.http.HttpSettings;
import org.isoline.testkit.OpenIdProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A shift's jobs in a real browser, on every role. */
class ShiftPageIT {
    private static final String PASSWORD = "only for this test";
    private static final Closer SHARED = new Closer();
    private static Chromium chromium;
    private static OpenIdProvider provider;
    private static Node node;
    private static ApiClient api;
    private static String cookie;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException, InterruptedException {
        chromium = SHARED.add(new Chromium());
        LocalHospital.accounts(folder).addAccount("sister", AccessRole.ADMINISTRATOR, PASSWORD);
        int port = EmbeddedKafka.freePort();
        provider = SHARED.add(
                new OpenIdProvider(HttpSettings.DEFAULT.withPort(port).url(), folder.resolve("provider.log")));
        node = SHARED.add(LocalHospital.start(folder, port, "station: {" + provider.settings("CLIENT_SECRET") + "}"));
        api = new ApiClient(node.server().port(), RunningIsoline.TOKEN);
        cookie =
                node.access().cookieFor(((SignIn.Accepted) node.access().signIn("sister", PASSWORD, "test")).session());
    }

    @AfterEach
    void leave() {
        assertThat(chromium.closeWindows()).isEmpty();
    }

    @AfterAll
    static void stop() {
        SHARED.close();
    }

    @Test
    void anAsystoleIsInSightOnAPhoneAndStaysOnRecordThroughAdmissionTransferAndDischarge() {
        LiveBed bed = SHARED.add(new LiveBed(
                api,
                "CCU-7",
                Script.patient(7)
                        .leads("II", "V4")
                        .sinus(ofSeconds(30))
                        .asystole(ofSeconds(8))
                        .sinus(ofSeconds(15))));
        Page page = signedIn(375, 740);
        page.locator("nav").getByText("Alarms").click();
        page.locator(".alarm-list .alarm.ended:has-text('CCU-7'):has-text('Asystole') a")
                .click();
        Locator paper = page.locator(".strip .paper");
        assertThat(paper).isInViewport(new LocatorAssertions.IsInViewportOptions().setRatio(0.9));
        assertThat(paper.evaluate(
                        "paper => [...paper.querySelectorAll('.beat')].map(beat => beat.getAttribute('x') < 60)"))
                .as("beats on the left third of 160 mm, and none after")
                .asInstanceOf(InstanceOfAssertFactories.LIST)
                .containsOnly(true);

        page.setViewportSize(1280, 800);
        button(page.locator(".actions"), "Admit").click();
        page.getByLabel("Name").fill("Ada Example");
        page.getByLabel("Record number").fill("R-7");
        page.keyboard().press("Enter");
        page.locator(".history").scrollIntoViewIfNeeded();
        assertThat(page.locator("h1:has-text('Ada Example')")).isInViewport();
        bed.close();
        button(page.locator(".actions"), "Transfer").click();
        page.getByLabel("To bed").fill("CCU-8");
        page.keyboard().press("Enter");
        assertThat(page.locator("h1")).containsText("CCU-8");
        button(page.locator(".actions"), "Discharge").click();
        button(page.locator("dialog"), "Discharge").click();
        assertThat(page.locator(".identity")).containsText("Left");

        page.locator("nav").getByText("Patients").click();
        page.getByLabel("Name, record number or bed").fill("r-7");
        assertThat(page.locator(".census li")).hasCount(1);
        page.locator(".census li a").click();
        page.getByText("Full disclosure").click();
        button(page.locator(".mark"), "Asystole").first().click();
        assertThat(page.waitForDownload(
                                () -> button(page.locator(".strip"), "EDF").click())
                        .path())
                .content(StandardCharsets.ISO_8859_1)
                .startsWith("0       R-7 X X Ada_Example");
        page.getByText("Print strip").click();
        assertThat(page.locator(".report header")).containsText("CCU-8 · Ada Example");

        await().atMost(RunningIsoline.PATIENCE)
                .pollInterval(ofSeconds(1))
                .until(() -> api.get("/api/v1/handover").body().contains("\"lowestHeartRate\":0.0"));
        page.locator("nav").getByText("Hand-over").click();
        assertThat(page.locator(".ward-shift tr:has-text('Ada Example')"))
                .containsText(Pattern.compile("0–\\d+\\s/min.*Asystole"));
    }

    @Test
    void limitsAreTriedOnStoredSignalAndAppliedToTheTiles() {
        SHARED.add(new LiveBed(api, "CCU-9", Script.patient(9).leads("II").sinus(ofSeconds(50), 52)));
        Page page = signedIn(1280, 800);
        Locator tile = page.locator(".tile:has-text('CCU-9')");
        assertThat(tile).containsText("HR 40–140");
        button(page.locator("main"), "Limits").click();
        page.getByLabel("Heart rate under", new Page.GetByLabelOptions().setExact(true))
                .fill("60");
        button(page.locator("dialog"), "Try them").click();

        button(page.locator(".trial li:has-text('CCU-9 · Heart rate low')"), "Strip")
                .click();
        assertThat(page.locator(".strip .trace[d^=M]")).hasCount(1);
        assertThat(api.get("/api/v1/alarms").body()).doesNotContain("CCU-9");
        button(page.locator("main"), "Apply these limits").click();
        button(page.locator("dialog"), "Apply").click();
        assertThat(tile).containsText("HR 60–140");
        assertThat(tile.locator(".rate")).hasAttribute("data-level", "MEDIUM");
    }

    @Test
    void aTrialIsFoundAgainAfterLeavingItAndCancelled() {
        try (Closer copy = new Closer()) {
            Page page = signIn(
                    chromium.openByTouch("about:blank", 375, 740),
                    LocalHospital.anotherStation(node, copy, 0).url().toString());
            button(page.locator("main"), "Limits").tap();
            page.getByLabel("Heart rate under", new Page.GetByLabelOptions().setExact(true))
                    .fill("77");
            button(page.locator("dialog"), "Try them").tap();
            assertThat(page.locator(".trial progress")).isVisible();

            page.locator("nav").getByText("Beds").tap();
            button(page.locator("main"), "Limits").tap();
            page.getByText("Last trial").tap();
            button(page.locator(".trial"), "Cancel the trial").tap();

            assertThat(page.locator(".trial")).containsText(Pattern.compile("under 77 /min.*it was cancelled"));
            assertThat(page.locator(".trial button")).hasText("Try others");
        }
    }

    @Test
    void aFingerMeasuresWithCalipersOnAPhone() {
        new LiveBed(
                        api,
                        "CCU-6",
                        Script.patient(6).leads("II").sinus(ofSeconds(20), 60).asystole(ofSeconds(8)))
                .close();
        Page page = signIn(chromium.openByTouch("about:blank", 375, 740), api.url() + "/#/alarms");
        page.locator(".alarm-list .alarm:has-text('CCU-6'):has-text('Asystole') a")
                .tap();
        button(page.locator(".strip"), "Calipers").tap();
        Locator readout = page.locator(".readout");
        assertThat(readout).containsText("Interval400 ms");
        BoundingBox sheet = page.locator(".strip .sheet").boundingBox();
        double mm = page.locator(".strip .paper").boundingBox().width / 160;
        assertThat(mm).as("pixels to 40 ms").isGreaterThan(5);
        double y = sheet.y + sheet.height / 2;

        page.touchscreen().tap(sheet.x + 40, y);
        // Beside the leg, as a finger lands.
        Chromium.swipe(page, sheet.x + 40 + 10 * mm + 12, y + 30, 10 * mm, -10 * mm);
        assertThat(readout).containsText("Interval800 msRate75 /minAmplitude II+1.00 mV");
        button(readout, "Use as R–R").tap();
        Chromium.swipe(page, sheet.x + 40 + 20 * mm, y, -10 * mm, 0);
        assertThat(readout).containsText("QTc Fridericia431 msQTc Bazett447 ms");

        double left = page.locator(".strip .paper").boundingBox().x;
        Chromium.swipe(page, sheet.x + 200, y, 100, 0);
        await().atMost(RunningIsoline.PATIENCE)
                .pollInSameThread()
                .until(() -> page.locator(".strip .paper").boundingBox().x == left + 100);
        assertThat(readout).containsText("Interval400 ms");
    }

    @Test
    void peopleShareAScreenByTheirHospitalAccountsAndALocalOneOutlivesTheProvider() {
        Page page = chromium.open(api.url() + "/#/patients", 1920, 1080);
        signInAtProvider(page, "guest");
        assertThat(page.getByRole(AriaRole.ALERT)).containsText("in no group");

        for (String who : List.of("anna · clinician", "root · administrator", "wall · viewer")) {
            signInAtProvider(page, who.substring(0, who.indexOf(' ')));
            assertThat(page.locator(".who")).hasText("openid:" + who);
            assertThat(page.locator("h1")).hasText("Patients");
            assertThat(button(page.locator("main"), "Admit")).hasCount(who.endsWith("viewer") ? 0 : 1);
            button(page.locator(".top-bar"), "Sign out").click();
            button(page.locator("dialog"), "Sign out").click();
        }

        provider.close();
        page.setViewportSize(375, 740);
        page.getByText("Sign in with your hospital account").click();
        assertThat(page.getByRole(AriaRole.ALERT)).containsText("Use a local account");
        page.getByLabel("Name").fill("sister");
        page.getByLabel("Password").fill(PASSWORD);
        page.keyboard().press("Enter");
        assertThat(page.locator("h1")).hasText("Patients");
    }

    private static void signInAtProvider(Page page, String account) {
        page.getByText("Sign in with your hospital account").click();
        page.getByLabel("Hospital account").fill(account);
        page.keyboard().press("Enter");
    }

    /** StationPageIT covers the form, whose password hash is slow on purpose. */
    private static Page signedIn(int width, int height) {
        return signIn(chromium.open("about:blank", width, height), api.url());
    }

    private static Page signIn(Page page, String address) {
        page.context().addCookies(List.of(new Cookie(node.access().cookieName(), cookie).setUrl(api.url())));
        page.navigate(address);
        return page;
    }

    private static Locator button(Locator within, String name) {
        return within.getByRole(AriaRole.BUTTON, new Locator.GetByRoleOptions().setName(name));
    }
}
