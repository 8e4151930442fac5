package org.isoline.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;
import static org.isoline.schemas.avro.AlarmPriority.HIGH;
import static org.isoline.schemas.avro.AlarmPriority.LOW;
import static org.isoline.station.RunningStation.ADMINISTRATOR;
import static org.isoline.station.RunningStation.PATIENCE;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.platform.access.AccessRole;
import org.isoline.platform.access.AccountsFile;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.AuditRecord;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.ComplexRecord;
import org.isoline.schemas.avro.Heartbeat;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.avro.TrendRecord;
import org.isoline.schemas.topic.Topics;
import org.isoline.station.RunningStation.Answer;
import org.isoline.testkit.TestCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StationIT {
    private static final String PASSWORD = "only for this test";
    private static final String[] OWN_PAGE = {"X-Isoline-Page", "1"};
    private static final AtomicInteger STAYS = new AtomicInteger();

    private static Path accounts;
    private static Cluster cluster;
    private static RunningStation station;

    private final String stay = "stay-" + STAYS.incrementAndGet() + "-";
    private final String path = "/api/v1/stays/" + stay;

    @BeforeAll
    static void start(@TempDir Path folder) {
        accounts = folder.resolve("accounts.json");
        new AccountsFile(accounts).addAccount("nurse", AccessRole.CLINICIAN, PASSWORD);
        cluster = TestCluster.fresh(1);
        station = new RunningStation(cluster, accounts);
    }

    @AfterAll
    static void stop() {
        station.close();
        cluster.close();
    }

    @BeforeEach
    void admit() {
        station.publish(Topics.STAYS, stay, Records.status(stay));
    }

    @Test
    void openAlarmsComeByPriorityWithEachReceiversNewestPageAlsoOnACopyThatStartsLater() {
        AlarmRecord low = raise("low", LOW);
        AlarmRecord high = raise("high", HIGH);
        station.publish(Topics.ALARMS, stay, Records.then(raise("over", HIGH), "cleared", 1));
        station.publish(Topics.DELIVERIES, stay, Records.page(high, "desk", "retrying"));
        station.publish(Topics.DELIVERIES, stay, Records.page(high, "desk", "delivered"));
        station.publish(Topics.DELIVERIES, stay, Records.page(Records.then(high, "acknowledged", 1), "desk", "failed"));

        JsonNode all = station.get("/api/v1/alarms");
        assertThat(all)
                .filteredOn(alarm -> alarm.path("stay").asText().equals(stay))
                .extracting(alarm -> alarm.path("alarmId").asText(), alarm -> alarm.findValuesAsText("outcome"))
                .containsExactly(tuple(high.getAlarmId(), List.of("delivered")), tuple(low.getAlarmId(), List.of()));
        try (RunningStation later = new RunningStation(cluster, accounts)) {
            assertThat(later.get("/api/v1/alarms")).containsExactlyInAnyOrderElementsOf(all);
            assertThat(later.get("/api/v1/beds")).isEqualTo(station.get("/api/v1/beds"));
        }
    }

    @Test
    void everyCommandReachesTheProcessorsAndTheAuditTopic() {
        AlarmRecord alarm = Records.then(raise("alarm", HIGH), "acknowledged", 1);
        station.publish(Topics.ALARMS, stay, alarm);
        String alarmPath = "/api/v1/alarms/" + alarm.getAlarmId();

        assertThat(station.call("POST", alarmPath + "/acknowledge", "").status())
                .isEqualTo(200);
        assertThat(station.call("POST", alarmPath + "/pause", "{\"seconds\": 30}")
                        .status())
                .as("no processor has acted on it")
                .isEqualTo(202);
        for (String command : List.of("standby", "resume", "relearn", "new-patient")) {
            assertThat(station.call("POST", path + "/" + command, "").status()).isEqualTo(202);
        }
        assertThat(station.call("PUT", path + "/limits", "{\"asystoleSeconds\": 3}")
                        .status())
                .isEqualTo(202);

        List<Command> commands = station.written(Topics.COMMANDS).stream()
                .filter(sent -> sent.getStay().equals(stay))
                .toList();
        assertThat(commands)
                .extracting(sent -> sent.getKind().name())
                .containsExactly("ACKNOWLEDGE", "PAUSE", "STANDBY", "RESUME", "RELEARN", "NEW_PATIENT", "SET_LIMITS");
        assertThat(commands.get(1).getPauseSeconds()).isEqualTo(30);
        assertThat(commands.get(6).getLimits()).isEqualTo(Map.of("asystoleSeconds", 3.0));
        assertThat(audited())
                .allMatch(entry -> entry.getActor().equals(ADMINISTRATOR))
                .extracting(AuditRecord::getAction)
                .containsExactly("acknowledge", "pause", "standby", "resume", "relearn", "new-patient", "set-limits");
    }

    @Test
    void anAnswerToAnAlarmThatHasGotWorseSinceIsRefusedAndAStandbyHasItsPlaceAndLength() {
        AlarmRecord worse = AlarmRecord.newBuilder(raise("worse", HIGH))
                .setSequence(2)
                .setWorseSequence(2)
                .build();
        station.publish(Topics.ALARMS, stay, worse);
        station.get("/api/v1/alarms");

        assertThat(station.call("POST", "/api/v1/alarms/" + worse.getAlarmId() + "/acknowledge", "{\"sequence\": 1}")
                        .status())
                .isEqualTo(409);
        station.call("POST", path + "/standby", "{\"seconds\": 600, \"place\": \"X-ray\"}");

        assertThat(station.written(Topics.COMMANDS))
                .filteredOn(sent -> sent.getStay().equals(stay))
                .extracting(Command::getStandbySeconds, Command::getPlace)
                .containsExactly(tuple(600, "X-ray"));
        assertThat(station.get("/api/v1/conditions").findValuesAsText("title")).contains("Asystole");
    }

    @Test
    void everyOpeningOfAPatientIsAuditedAndSoIsReadingWithoutOpening() {
        station.publish(
                Topics.PATIENTS,
                stay,
                Records.patient(stay).setName("Test Patient").build());
        station.get(path + "/trend");
        station.get(path + "/events");
        station.get(path);
        assertThat(station.get(path).at("/patient/name").asText()).isEqualTo("Test Patient");
        assertThat(audited())
                .extracting(AuditRecord::getAction)
                .containsExactly("read-patient", "open-patient", "open-patient");
        assertThat(audited().toString()).doesNotContain("Test Patient");
    }

    @Test
    void theLimitsOfTheHospitalAndOfAWardAreKeptApartAndAudited() {
        station.call("PUT", "/api/v1/limits/hospital", "{\"noDataSeconds\": 30}");
        station.call("PUT", "/api/v1/limits/ward?name=4%2FEast", "{\"noDataSeconds\": 60}");
        JsonNode limits = station.get("/api/v1/limits");
        assertThat(limits.at("/hospital/noDataSeconds").asInt()).isEqualTo(30);
        assertThat(limits.at("/wards/4~1East/noDataSeconds").asInt()).isEqualTo(60);
        assertThat(station.written(Topics.AUDIT))
                .extracting(AuditRecord::getDetail)
                .contains("ward:4/East {noDataSeconds=60.0}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PUT  | STAY/limits                       | {"asystoleSeconds": 60}  | 400 | from 2.5 to 8 s
            PUT  | STAY/limits                       | {"asystoleSeconds": "3"} | 400 | must be a number
            PUT  | STAY/limits                       | {"asystole": 3}          | 400 | is not a limit
            PUT  | STAY/limits                       | ''                       | 400 | send {}
            PUT  | /api/v1/limits/ward               | {}                       | 400 | name the ward
            GET  | STAY/strip                        | ''                       | 400 | from is missing
            GET  | STAY/strip?from=2026-01-01T09:00  | ''                       | 400 | with its zone
            GET  | STAY/trend?hours=1000             | ''                       | 400 | from 1 to 72
            GET  | /api/v1/burden?days=0             | ''                       | 400 | from 1 to 90
            POST | /api/v1/alarms/none/pause         | {"seconds": -1}          | 400 | above 0
            POST | /api/v1/alarms/none/acknowledge   | ''                       | 404 | no such alarm
            POST | /api/v1/stays/none/standby        | ''                       | 404 | not being monitored
            GET  | /assets/absent.js                 | ''                       | 404 | no such file
            """)
    void aMistakeIsAnsweredWithItsCauseAndDoesNothing(
            String method, String target, String body, int status, String cause) {
        Answer answer = station.call(method, target.replace("STAY", path), body);
        assertThat(answer.status()).isEqualTo(status);
        assertThat(answer.body().path("error").asText()).contains(cause);
        assertThat(audited()).isEmpty();
    }

    @Test
    void aStripIsFoundByThePatientsClockAmongOtherBedsWithRepeatsDroppedAndGapsKept() {
        IntStream seconds = IntStream.concat(IntStream.rangeClosed(0, 101), IntStream.range(101, 900))
                .filter(second -> second != 102);
        station.publishAll(
                Topics.SAMPLES,
                seconds.boxed()
                        .flatMap(second ->
                                Stream.of(Records.second(stay, second), Records.second("neighbour", second + 7))),
                SampleChunk::getStay);

        JsonNode pieces = station.get(path + "/strip?seconds=4&from=" + Records.START.plusMillis(100_500))
                .path("pieces");
        assertThat(pieces)
                .extracting(
                        piece -> piece.at("/leads/II/0").asInt(),
                        piece -> piece.at("/leads/II").size())
                .containsExactly(tuple(500, 25), tuple(505, 50), tuple(515, 50), tuple(520, 25));
        assertThat(pieces.at("/0/leads/I")).isNotEmpty().allMatch(JsonNode::isNull);
        assertThat(station.get(path + "/strip?from=" + Records.START.minusSeconds(60))
                        .path("pieces"))
                .isEmpty();
    }

    @Test
    void aDayOfTrendIsThinnedWithoutLosingItsPeak() {
        station.publishAll(
                Topics.TRENDS,
                IntStream.range(0, 8640).mapToObj(point -> Records.trend(stay, 10 * point, point == 4321 ? -300 : 20)),
                TrendRecord::getStay);
        assertThat(station.get(path + "/trend").at("/stChangeMicrovolts/II"))
                .hasSizeBetween(470, 490)
                .extracting(JsonNode::asInt)
                .containsOnlyOnce(-300);
        assertThat(station.get(path + "/trend?hours=1").at("/atMicros/0").asLong())
                .isEqualTo(Records.microsAt(82_790));
    }

    @Test
    void aMomentsAveragedBeatIsNeverShownOverAReferenceLearntAfterIt() {
        station.publish(Topics.REFERENCES, stay, Records.complex(stay, 500, true));
        station.publishAll(
                Topics.COMPLEXES,
                IntStream.range(0, 100).mapToObj(n -> Records.complex(stay, 10 * n, false)),
                ComplexRecord::getStay);
        station.get(path);

        JsonNode newest = station.get(path + "/complexes");
        assertThat(newest.findValues("II"))
                .extracting(lead -> lead.get(0).asInt())
                .containsExactly(990, 500);
        JsonNode early = station.get(path + "/complexes?at=" + Records.START.plusSeconds(203));
        assertThat(early.findValues("II"))
                .extracting(lead -> lead.get(0).asInt())
                .containsExactly(200);

        station.publish(Topics.REFERENCES, stay, Records.complex(stay, 900, true));
        station.get(path);
        assertThat(station.get(path + "/complexes?at=" + Records.START.plusSeconds(600))
                        .at("/reference/leads/II/0")
                        .asInt())
                .as("the reference of that time")
                .isEqualTo(500);
    }

    @Test
    void aStaysHistoryHoldsEachAlarmsWholeLifeAndTheBurdenCountsIt() {
        AlarmRecord alarm = Records.raised(stay, stay, HIGH).setWard(stay).build();
        station.publish(Topics.ALARMS, stay, alarm);
        station.publish(Topics.DELIVERIES, stay, Records.page(alarm, "desk", "failed"));
        station.publish(Topics.ALARMS, stay, Records.then(alarm, "cleared", 9));

        JsonNode past = station.get(path + "/events").at("/alarms/0");
        assertThat(past.path("timeline").findValuesAsText("event")).containsExactly("raised", "cleared");
        assertThat(past.path("pages").findValuesAsText("outcome")).containsExactly("failed");
        assertThat(station.get("/api/v1/burden?ward=" + stay)
                        .at("/total/alarms")
                        .asInt())
                .isOne();
    }

    @Test
    void theLiveStreamHasEveryAlarmButOnlyTheSignalThatIsOnTheScreen() {
        String name = "</script>\n\nevent: alarms";
        try (LiveStream stream = station.live("tile=" + stay)) {
            station.publish(
                    Topics.PATIENTS, stay, Records.patient(stay).setName(name).build());
            station.publish(
                    Topics.ALARMS,
                    "elsewhere",
                    Records.raised("elsewhere", "far-away", LOW).build());
            station.publish(Topics.SAMPLES, "elsewhere", Records.second("elsewhere", 1));
            station.publish(Topics.SAMPLES, stay, Records.second(stay, 1));

            assertThat(stream.awaitEvent("beds", "</script>").findValuesAsText("name"))
                    .contains(name);
            stream.awaitEvent("alarms", "far-away");
            assertThat(stream.awaitEvent("waves", stay).at("/0/leads").fieldNames())
                    .toIterable()
                    .containsExactly("II");
            assertThat(stream.all("waves").toString()).doesNotContain("elsewhere");
        }
    }

    @Test
    void theLiveStreamSaysWhenAnalysisIsAbsentOrBehind() {
        try (LiveStream stream = station.live("")) {
            stream.awaitEvent("status", "No processor is reporting");
            station.publish(Topics.HEARTBEATS, "0", new Heartbeat(0, Instant.now(), 9000L, 1));
            stream.awaitEvent("status", "9 s behind");
            station.publish(Topics.HEARTBEATS, "0", new Heartbeat(0, Instant.now(), 0L, 1));
            stream.awaitEvent("status", "\"stale\":null");
        }
    }

    @Test
    void signingOutOnOneCopyEndsTheSessionAndItsStreamOnAnother() {
        String setCookie =
                signIn("nurse", PASSWORD).headers().firstValue("Set-Cookie").orElseThrow();
        assertThat(setCookie).contains("; HttpOnly", "; SameSite=Strict").doesNotContain("Secure");
        String[] browser = {"Cookie", setCookie.substring(0, setCookie.indexOf(';')), "X-Isoline-Page", "1"};
        try (RunningStation other = new RunningStation(cluster, accounts);
                LiveStream stream = other.live("", browser)) {
            stream.awaitEvent("beds", stay);
            assertThat(station.call("DELETE", "/session", "", browser).status()).isEqualTo(204);
            await().atMost(PATIENCE).until(stream::hasEnded);
            assertThat(other.call("GET", "/api/v1/beds", "", browser).status()).isEqualTo(401);
        }
    }

    @Test
    void theCookieIsSecureBehindAProxyThatEndsTls() {
        Answer answer = station.call(
                "POST", "/session", form("nurse", PASSWORD), "X-Isoline-Page", "1", "X-Forwarded-Proto", "https");
        assertThat(answer.headers().firstValue("Set-Cookie").orElseThrow()).endsWith("; Secure");
    }

    @Test
    void anotherSiteCannotSignABrowserInOrOut() {
        assertThat(station.call("POST", "/session", form("nurse", PASSWORD), "Accept", "*/*")
                        .status())
                .isEqualTo(403);
        assertThat(station.call("DELETE", "/session", "", "Accept", "*/*").status())
                .isEqualTo(403);
    }

    @Test
    void guessingIsThrottledAndAuditedWithoutWhatWasTyped() {
        assertThat(IntStream.range(0, 5)
                        .map(guess -> signIn("typed-name", "typed-guess").status()))
                .containsOnly(401);
        Answer sixth = signIn("typed-name", "typed-guess");
        assertThat(sixth.status()).isEqualTo(429);
        assertThat(sixth.headers().firstValueAsLong("Retry-After").orElseThrow())
                .isBetween(1L, 301L);
        assertThat(station.written(Topics.AUDIT).toString())
                .contains("sign-in-refused")
                .doesNotContain("typed-");
    }

    private AlarmRecord raise(String name, AlarmPriority priority) {
        AlarmRecord alarm = Records.raised(stay, stay + name, priority).build();
        station.publish(Topics.ALARMS, stay, alarm);
        return alarm;
    }

    private List<AuditRecord> audited() {
        return station.written(Topics.AUDIT).stream()
                .filter(entry -> stay.equals(entry.getStay()))
                .toList();
    }

    private static Answer signIn(String name, String password) {
        return station.call("POST", "/session", form(name, password), OWN_PAGE);
    }

    private static String form(String name, String password) {
        return "{\"name\": \"%s\", \"password\": \"%s\"}".formatted(name, password);
    }
}
