package org.isoline.ops.station;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Territory;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.ops.RunningIsoline;
import org.isoline.ops.drill.ApiClient;
import org.isoline.ops.drill.WebhookReceiver;
import org.isoline.ops.wiring.Closer;
import org.isoline.ops.wiring.Node;
import org.isoline.platform.access.AccessRole;
import org.isoline.platform.http.HttpServer;
import org.isoline.recording.edf.EdfWriter;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.topic.Topics;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page in a real browser, on the real gateway, processor, pager and station. */
class StationPageIT {
    private static final String PASSWORD = "only for this test";
    private static final Pattern NUMBER = Pattern.compile("^\\d+$");

    /** A chain that goes on for longer than the slowest machine takes to acknowledge. */
    private static final int TIERS = 150;

    private static final String NOTE_TONES = """
            () => {
              const start = OscillatorNode.prototype.start;
              OscillatorNode.prototype.start = function (when) {
                document.body.dataset.hertz = this.frequency.value;
                start.call(this, when);
              };
            }""";

    private static final Closer SHARED = new Closer();

    private static Chromium chromium;
    private static WebhookReceiver pagers;
    private static Node node;
    private static ApiClient api;

    private final Closer beds = new Closer();

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        chromium = SHARED.add(new Chromium());
        pagers = SHARED.add(new WebhookReceiver());
        LocalHospital.accounts(folder).addAccount("nurse", AccessRole.CLINICIAN, PASSWORD);
        LocalHospital.accounts(folder).addAccount("manager", AccessRole.VIEWER, PASSWORD);
        node = SHARED.add(LocalHospital.start(folder, escalationChain()));
        api = new ApiClient(node.server().port(), RunningIsoline.TOKEN);
    }

    @AfterEach
    void leave() {
        beds.close();
        assertThat(chromium.closeWindows()).isEmpty();
    }

    @AfterAll
    static void stop() {
        SHARED.close();
    }

    @Test
    void aNurseSeesAnElevationArriveOpensItsStripAndStopsItsEscalation() {
        Page page = chromium.open(api.url(), 1280, 800);
        signIn(page, "nurse", "not the password");
        assertThat(page.getByRole(AriaRole.ALERT)).containsText("wrong");
        signIn(page, "nurse", PASSWORD);
        assertThat(page.locator(".live-sign.on")).isVisible();
        assertThat(page.getByLabel("Ward")).hasText("All wards");
        page.evaluate(NOTE_TONES);

        beds.add(new LiveBed(api, "CCU-1", elevation()));
        Locator alarm = elevationIn(page.locator(".alarm-list"), "CCU-1");
        assertThat(alarm).containsText("!!! High");
        assertThat(page.locator(".tile:has-text('CCU-1')"))
                .containsText(Pattern.compile("CCU-1.*ΔST (II|III|aVF)\\+0\\.[23]"));
        assertThat(alarm).containsText("tier2: delivered");
        assertThat(page.locator("body")).hasAttribute("data-hertz", "880");

        alarm.getByRole(AriaRole.LINK).click();
        assertThat(page.locator(".strip .trace[d^=M]")).hasCount(12);
        assertThat(page.locator(".strip .facts")).containsText("Inferior");
        assertThat(page.locator(".beats .reference")).hasCount(12);

        button(alarm, "Acknowledge").click();
        assertThat(alarm).containsText("Acknowledged by nurse");

        // An alarm that nobody answers shows how far the chain would have gone meanwhile.
        beds.add(new LiveBed(api, "CCU-2", elevation()));
        Locator unanswered = elevationIn(page.locator(".alarm-list"), "CCU-2");
        assertThat(unanswered).containsText("tier1: delivered");
        int paged = alarm.locator(".pages li").count();
        assertThat(unanswered)
                .containsText("tier" + (unanswered.locator(".pages li").count() + 2) + ": delivered");
        assertThat(alarm.locator(".pages li").count()).isEqualTo(paged).isLessThan(TIERS);

        page.getByText("Report", new Page.GetByTextOptions().setExact(true)).click();
        assertThat(page.locator(".report")).containsText("CCU-1");
        assertThat(page.locator(".report .course")).containsText("Acknowledged by nurse");
        for (String format : List.of("A4", "Letter")) {
            String pdf = new String(page.pdf(new Page.PdfOptions().setFormat(format)), StandardCharsets.ISO_8859_1);
            assertThat(Pattern.compile("/Type /Page\\b").matcher(pdf).results())
                    .as(format)
                    .hasSize(1);
        }

        page.getByText("Alarm burden").click();
        assertThat(page.locator(".burden")).containsText("ST elevation");
    }

    @Test
    void aPriorEcgIsAttachedOnlyOnceItsPatientIsConfirmedAndShowsWhatIsNew(@TempDir Path folder) throws IOException {
        Script earlier = Script.patient(1).sinus(ofSeconds(10));
        Path file = folder.resolve("old.edf");
        try (EdfWriter edf = new EdfWriter(
                file, earlier.layout(), Instant.parse("2021-03-04T12:00:00Z"), new EdfWriter.Subject("", "F", ""))) {
            edf.write(earlier.block());
        }
        api.post("/api/v1/context", "{\"bed\": \"OLD-1\", \"sex\": \"male\"}");
        beds.add(new LiveBed(api, "OLD-1", elevation()));
        Page page = chromium.open(api.url(), 1280, 800);
        signIn(page, "nurse", PASSWORD);
        Locator alarm = page.locator(".alarm-list .alarm:has(h3:text-is('Suspected STEMI'))")
                .filter(new Locator.FilterOptions().setHasText("OLD-1"));
        alarm.getByRole(AriaRole.LINK).first().click();
        Locator panel = page.locator(".prior-ecg");
        Locator dialog = page.getByRole(AriaRole.DIALOG);

        button(panel, "Attach").click();
        dialog.getByLabel("ECG file").setInputFiles(Files.writeString(folder.resolve("old.pdf"), "%PDF-1.7"));
        button(dialog, "Attach").click();
        assertThat(dialog).containsText("it is a PDF");
        dialog.getByLabel("ECG file").setInputFiles(file);
        button(dialog, "Attach").click();
        assertThat(dialog).containsText("it is of a female patient");
        dialog.getByRole(AriaRole.CHECKBOX).check();
        button(dialog, "Attach").click();

        assertThat(panel).containsText("New elevation in II, III, aVF");
        assertThat(panel).containsText("Recorded 4 Mar 2021");
        assertThat(panel.locator(".reference")).hasCount(12);
        assertThat(alarm).containsText("new since the prior ECG");

        button(panel, "Remove").click();
        button(dialog, "Remove").click();
        assertThat(panel).containsText("None is attached");
    }

    @Test
    void aPagesLinkLeadsThroughSignInToItsAlarmOnAPhone() {
        beds.add(new LiveBed(api, "CCU-3", elevation()));
        JsonNode paged = await().atMost(RunningIsoline.PATIENCE)
                .until(
                        () -> pagers.pages().stream()
                                .filter(sent -> sent.text("bed").equals("CCU-3")
                                        && sent.text("condition").equals("STEMI_PATTERN"))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow()
                .data();
        Page phone = chromium.openByTouch(paged.path("stationUrl").asText(), 375, 740);
        signIn(phone, "nurse", PASSWORD);

        assertThat(phone.locator(".strip .paper")).isVisible();
        assertThat(phone.evaluate("[document.body, document.querySelector('.page')].every(e => e.scrollWidth <= 375)"))
                .isEqualTo(true);
        Locator alarm = elevationIn(phone.locator("main"), "CCU-3");
        assertThat(button(alarm, "Acknowledge")).isInViewport();
        assertThat(button(alarm, "Acknowledge").boundingBox().y + 40)
                .as("clear of the tabs")
                .isLessThan(phone.locator("nav").boundingBox().y);
        button(alarm, "Pause").click();
        assertThat(alarm).containsText("Paused by nurse");
    }

    @Test
    void aClinicianSetsLimitsAndStandbyAndOpensAMomentOfTheTrend() {
        beds.add(new LiveBed(api, "CCU-4", Script.patient(4).sinus(ofSeconds(60), 70)));
        Page page = chromium.open(node.access().signInLink(node.server().url()).toString(), 1280, 800);
        page.getByLabel("Find a bed").fill("ccu-4");
        assertThat(page.locator(".tile")).hasCount(1);
        page.locator(".tile").click();
        page.locator(".u-over").first().click();
        assertThat(page.locator(".strip .trace[d^=M]")).hasCount(12);

        button(page.locator("main"), "Limits").click();
        page.getByLabel("Heart rate under", new Page.GetByLabelOptions().setExact(true))
                .fill("85");
        page.keyboard().press("Enter");
        Locator slow = page.locator(".alarm-list .alarm:has-text('CCU-4'):has-text('Heart rate low')");
        slow.getByRole(AriaRole.LINK).focus();
        assertThat(slow.locator("kbd").first()).isVisible();
        page.keyboard().press("a");
        assertThat(slow).containsText("Acknowledged by link:demo");

        button(page.locator("main"), "Standby").click();
        page.getByLabel("Where").fill("X-ray");
        button(page.locator("dialog"), "Standby").click();
        assertThat(page.locator(".remark")).containsText(Pattern.compile("Standby until .* X-ray"));
    }

    @Test
    void markupInANameStaysTextAndAViewerIsOfferedNoCommand() {
        String bed = "<script>alert(1)</script>";
        String name = "<img src=x onerror=alert(2)>";
        beds.add(new LiveBed(api, bed, elevation()));
        Page page = chromium.open(api.url(), 1280, 800);
        signIn(page, "manager", PASSWORD);
        Locator alarm = elevationIn(page.locator(".alarm-list"), bed);
        String stay = alarm.getByRole(AriaRole.LINK).getAttribute("href").split("/", -1)[2];
        try (Publisher publisher = node.cluster().publisher()) {
            Patient patient = Patient.newBuilder()
                    .setStay(stay)
                    .setBed(bed)
                    .setName(name)
                    .setBeganAt(Instant.now())
                    .setUpdatedAt(Instant.now())
                    .build();
            publisher.send(Topics.PATIENTS, stay, patient).join();
        }

        assertThat(page.locator(".tiles")).containsText(bed + name);
        alarm.getByRole(AriaRole.LINK).click();
        assertThat(page.locator("h1")).hasText(bed + name);
        assertThat(page.locator(".alarm button:visible, .actions button")).hasCount(0);
        page.getByText("Report", new Page.GetByTextOptions().setExact(true)).click();
        assertThat(page.locator(".report header")).containsText(bed + " · " + name);
        assertThat(page.locator("body script, body img")).hasCount(0);
    }

    @Test
    void aLostStationOrASilentBedShowsNoNumberAndThePageComesBackByItself() {
        LiveBed bed = beds.add(new LiveBed(api, "CCU-5", Script.patient(5).sinus(ofSeconds(15))));
        Closer copy = beds.add(new Closer());
        HttpServer server = LocalHospital.anotherStation(node, copy, 0);
        int port = server.port();
        Page page = chromium.open(node.access().signInLink(server.url()).toString(), 1280, 800);
        page.getByLabel("Find a bed").fill("CCU-5");
        assertThat(page.locator(".tile")).hasCount(1);
        Locator rate = page.locator(".tile .rate");
        assertThat(rate).hasText(NUMBER);

        copy.close();
        assertThat(page.locator(".stale-banner:visible")).containsText("No connection to the station");
        assertThat(rate.textContent()).doesNotContainPattern("\\d");

        LocalHospital.anotherStation(node, beds, port);
        assertThat(rate).hasText(NUMBER);
        assertThat(page.locator(".stale-banner")).isHidden();

        bed.close();
        assertThat(page.locator(".tile .quality")).hasText("No signal");
        assertThat(rate.textContent()).doesNotContainPattern("\\d");
    }

    /** Long enough to be a STEMI, as the ST elevation that comes first gives way to that. */
    private static Script elevation() {
        return Script.patient(1)
                .sinus(ofSeconds(60))
                .elevation(Territory.INFERIOR, 300, ofSeconds(5))
                .sinus(ofSeconds(80));
    }

    private static String escalationChain() {
        StringBuilder yaml = new StringBuilder("paging:\n  receivers:\n");
        for (int tier = 1; tier <= TIERS; tier++) {
            yaml.append(
                    "    tier%d: {type: webhook, url: '%s', secret: {env: SECRET}}\n".formatted(tier, pagers.url()));
        }
        String later = IntStream.rangeClosed(2, TIERS)
                .mapToObj("{after: 2s, to: [tier%d]}"::formatted)
                .collect(Collectors.joining(", "));
        return yaml + "  routes: [{condition: [STEMI_PATTERN], to: [tier1], escalate: [" + later + "]}, {to: []}]\n";
    }

    private static void signIn(Page page, String name, String password) {
        page.getByLabel("Name").fill(name);
        page.getByLabel("Password").fill(password);
        button(page.locator("form"), "Sign in").click();
    }

    private static Locator elevationIn(Locator part, String bed) {
        return part.locator(".alarm:has(h3:text-is('Suspected STEMI'))")
                .filter(new Locator.FilterOptions().setHasText(bed));
    }

    private static Locator button(Locator within, String name) {
        return within.getByRole(AriaRole.BUTTON, new Locator.GetByRoleOptions().setName(name));
    }
}
