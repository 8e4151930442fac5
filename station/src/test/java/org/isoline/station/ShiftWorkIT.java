package org.isoline.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.isoline.ingest.recording.ReadOptions;
import org.isoline.ingest.recording.Recording;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.AuditRecord;
import org.isoline.schemas.avro.HourSummary;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.avro.StayStatus;
import org.isoline.schemas.avro.TrendRecord;
import org.isoline.schemas.stay.StayIds;
import org.isoline.schemas.topic.Topics;
import org.isoline.station.RunningStation.Answer;
import org.isoline.testkit.TestCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Admissions, full disclosure and the hand-over, through the API. */
class ShiftWorkIT {
    private static Cluster cluster;
    private static RunningStation station;

    @BeforeAll
    static void start(@TempDir Path folder) {
        cluster = TestCluster.fresh(1);
        station = new RunningStation(cluster, folder.resolve("accounts.json"));
    }

    @AfterAll
    static void stop() {
        station.close();
        cluster.close();
    }

    @Test
    void aPatientIsAdmittedMovedAndDischargedAndCanStillBeFound() {
        String stay = post(
                        "/api/v1/stays",
                        "{'bed': ' a-1', 'recordNumber': 'R77', 'name': 'Zo\u00eb O\u2019Neil', 'sex': 'F'}")
                .body()
                .path("stay")
                .asText();
        assertThat(stay).as("the id that a gateway derives").isEqualTo(StayIds.of("A-1", 0));
        String path = "/api/v1/stays/" + stay;
        assertThat(post("/api/v1/stays", "{'bed': 'A-1', 'recordNumber': 'R78'}")
                        .status())
                .isEqualTo(409);
        assertThat(post("/api/v1/stays", "{'bed': 'A-2', 'recordNumber': 'r77'}")
                        .status())
                .isEqualTo(409);

        station.publish(Topics.STAYS, "unnamed", Records.status("unnamed"));
        assertThat(post(path + "/transfer", "{'bed': 'Bed of unnamed'}").status())
                .isEqualTo(409);
        assertThat(post(path + "/transfer", "{'bed': 'Bed of unnamed', 'takeSignal': true}")
                        .status())
                .isEqualTo(200);
        assertThat(station.get("/api/v1/stays/unnamed/patient").path("endedAt").isNull())
                .isFalse();
        assertThat(post(path + "/discharge", "").status()).isEqualTo(200);
        assertThat(post(path + "/discharge", "").status()).isEqualTo(404);

        for (String words : List.of("oneil,+zoe", "r77")) {
            assertThat(station.get("/api/v1/patients?search=" + words).findValuesAsText("stay"))
                    .containsExactly(stay);
        }
        assertThat(station.get(path + "/patient").path("name").asText()).startsWith("Zo");
        assertThat(station.written(Topics.AUDIT))
                .noneMatch(entry -> entry.toString().matches("(?i).*(neil|r77).*"))
                .filteredOn(entry -> stay.equals(entry.getStay()))
                .extracting(AuditRecord::getAction)
                .containsExactly("admit", "transfer", "discharge", "read-patient");
    }

    @Test
    void anAdmissionNamesTheBedsSignalUnlessNewPatientHasEndedIt() {
        station.publish(Topics.STAYS, "signal", Records.status("signal"));
        assertThat(post("/api/v1/stays", "{'bed': 'bed of signal', 'recordNumber': 1}")
                        .body()
                        .path("stay")
                        .asText())
                .isEqualTo("signal");

        post("/api/v1/stays/signal/new-patient", "");
        assertThat(post("/api/v1/stays", "{'bed': 'bed of signal', 'recordNumber': 2}")
                        .body()
                        .path("stay")
                        .asText())
                .isEqualTo(StayIds.of("BED OF SIGNAL", 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            POST | /api/v1/stays | {"bed": "B"} | recordNumber is missing
            POST | /api/v1/stays | {"bed": "B", "mrn": "1"} | is not a field here
            POST | /api/v1/stays | {"bed": "B", "recordNumber": "9", "ageYears": 1950} | from 0 to 130
            GET | /api/v1/stays/none/recording?format=pdf | `` | edf or wfdb
            GET | /api/v1/stays/none/recording | `` | no signal
            GET | /api/v1/stays/none/disclosure?minutes=61 | `` | from 1 to 60
            GET | /api/v1/stays/none/trend?from=2026-01-01T00:00:00Z | `` | come together
            GET | /api/v1/handover?hours=0 | `` | from 1 to 72
            """)
    void aMistakeIsAnsweredWithItsCause(String method, String path, String body, String cause) {
        assertThat(station.call(method, path, body).body().path("error").asText())
                .contains(cause);
    }

    @Test
    void disorderedChunksOfTwoDevicesAreOneRecordingInEitherFormat(@TempDir Path folder) throws IOException {
        // The second device has its clock set back, and counts in steps twice as large.
        Stream<SampleChunk> restarted = IntStream.range(0, 2)
                .mapToObj(second -> SampleChunk.newBuilder(Records.second("file", second))
                        .setStream("other")
                        .setMicrovoltsPerUnit(List.of(10.0, 10.0))
                        .build());
        station.publishAll(
                Topics.SAMPLES,
                Stream.concat(
                        IntStream.of(0, 4, 2, 2, 6).mapToObj(second -> Records.second("file", second)), restarted),
                SampleChunk::getStay);
        Files.write(
                folder.resolve("a.edf"),
                station.download("/api/v1/stays/file/recording?format=edf").body());
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(
                station.download("/api/v1/stays/file/recording?format=wfdb").body()))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Files.copy(zip, folder.resolve(Path.of(entry.getName()).getFileName()));
            }
        }

        for (String name : List.of("a.edf", "ecg_20010203T040500Z.hea")) {
            try (Recording recording =
                    Recording.open(folder.resolve(name), new ReadOptions(null, null, List.of("II")))) {
                float[] microvolts = recording.readMicrovolts()[0];
                assertThat(IntStream.range(0, microvolts.length / 50)
                                .mapToObj(second -> "%.0f".formatted(microvolts[50 * second])))
                        .as(name)
                        .containsExactly("0", "NaN", "10", "NaN", "20", "NaN", "30", "0", "10");
            }
        }
        byte[] part = station.download("/api/v1/stays/file/recording?from=" + Records.START.plusSeconds(2) + "&to="
                        + Records.START.plusSeconds(5))
                .body();
        assertThat(new String(part, 176, 8, StandardCharsets.US_ASCII)).isEqualTo("04.05.02");
        assertThat(new String(part, 236, 8, StandardCharsets.US_ASCII).strip()).isEqualTo("3");
        assertThat(station.written(Topics.AUDIT))
                .filteredOn(entry -> entry.getAction().equals("download-recording"))
                .hasSize(3);
    }

    @Test
    void fullDisclosureOpensOnTheNewestMinutesAndLeadsAcrossAGap() {
        station.publishAll(
                Topics.SAMPLES,
                IntStream.concat(IntStream.range(0, 30), IntStream.range(3600, 3690))
                        .mapToObj(second -> Records.second("paged", second)),
                SampleChunk::getStay);

        JsonNode page = station.get("/api/v1/stays/paged/disclosure?minutes=5");
        assertThat(page.path("toMicros").asLong()).isEqualTo(Records.microsAt(3720));
        assertThat(page.path("earlierMicros").asLong()).isEqualTo(Records.microsAt(30));
        assertThat(page.path("laterMicros").isNull()).isTrue();
        assertThat(page.at("/highest/" + 25 * 181).asInt()).isEqualTo(5 * 3601);
        assertThat(page.at("/highest/0").isNull()).isTrue();
    }

    @Test
    void aThinnedTrendKeepsItsLowestRateAndAZoomHasEveryPoint() {
        station.publishAll(
                Topics.TRENDS,
                IntStream.range(0, 2000)
                        .mapToObj(point -> TrendRecord.newBuilder(Records.trend("slow", 10 * point, 20))
                                .setHeartRate(point == 1001 ? 0f : 60f)
                                .build()),
                TrendRecord::getStay);

        assertThat(station.get("/api/v1/stays/slow/trend").path("lowestHeartRate"))
                .extracting(JsonNode::asInt)
                .containsOnlyOnce(0);
        assertThat(station.get("/api/v1/stays/slow/trend?from=" + Records.START.plusSeconds(10_000) + "&to="
                                + Records.START.plusSeconds(10_030))
                        .path("heartRate"))
                .extracting(JsonNode::asInt)
                .containsExactly(60, 0, 60);
    }

    @Test
    void aHandOverHasWhoAnsweredWhatChangedAndTheNewestSummaryOfEachHour() {
        station.publish(
                Topics.STAYS,
                "shift",
                StayStatus.newBuilder(Records.status("shift")).setWard("East").build());
        AlarmRecord alarm = Records.raised("shift", "answered", AlarmPriority.HIGH)
                .setWard("East")
                .setDecidedAt(Instant.now())
                .build();
        station.publish(Topics.ALARMS, "shift", alarm);
        station.publish(
                Topics.ALARMS,
                "shift",
                AlarmRecord.newBuilder(Records.then(alarm, "acknowledged", 1))
                        .setActedBy("nurse")
                        .build());
        station.publish(Topics.ALARMS, "shift", Records.then(alarm, "cleared", 2));
        post("/api/v1/stays/shift/standby", "");
        for (int rate : List.of(150, 145)) {
            assertThat(station.call(
                                    "PUT",
                                    "/api/v1/limits/ward?name=East",
                                    "{\"heartRateHighPerMinute\": " + rate + "}")
                            .status())
                    .isBetween(200, 299);
        }
        Instant tenMinutesAgo = Instant.now().minusSeconds(600);
        HourSummary.Builder hour = HourSummary.newBuilder().setStay("shift").setHour(Records.START);
        station.publish(Topics.SUMMARIES, "shift", hour.setWatchedSeconds(10).build());
        station.publish(Topics.SUMMARIES, "shift", hour.setWatchedSeconds(3600).build());
        station.publish(
                Topics.SUMMARIES,
                "shift",
                hour.setHour(Records.START.plusSeconds(3600))
                        .setWatchedSeconds(60)
                        .setSilentSince(tenMinutesAgo)
                        .build());

        JsonNode ward = station.get("/api/v1/handover?ward=East");
        assertThat(ward).extracting(shift -> shift.path("bed").asText()).containsExactly("Bed of shift");
        assertThat(ward.at("/0/alarms"))
                .extracting(
                        past -> past.path("condition").asText(),
                        past -> past.path("answeredBy").asText())
                .containsExactly(tuple("ST_ELEVATION", "nurse"));
        assertThat(ward.at("/0/changes").findValuesAsText("kind"))
                .containsExactly("STANDBY", "SET_LIMITS", "SET_LIMITS");
        assertThat(ward.at("/0/totals/watchedSeconds").asInt()).isEqualTo(3660);
        assertThat(ward.at("/0/totals/unwatchedSeconds").asInt()).isGreaterThanOrEqualTo(600);
    }

    private static Answer post(String path, String body) {
        return station.call("POST", path, body.replace('\'', '"'));
    }
}
