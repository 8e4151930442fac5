package org.isoline.alerting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isoline.alerting.Installation.awaitAllDelivered;
import static org.isoline.alerting.Installation.eventually;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.isoline.alerting.Endpoint.Answer;
import org.isoline.alerting.Endpoint.Request;
import org.isoline.alerting.delivery.ReceiverQueue;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.avro.DeliveryRecord;
import org.isoline.schemas.avro.Heartbeat;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.topic.Topics;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PagerIT {
    private Installation hospital;
    private Endpoint nurse;
    private Endpoint desk;
    private String receivers;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        hospital = new Installation(folder);
        nurse = hospital.endpoint();
        desk = hospital.endpoint();
        receivers = """
                receivers:
                  nurse: {type: webhook, url: '%s', secret: {env: SECRET}, timeout: 1min}
                  desk: {type: webhook, url: '%s', secret: {env: SECRET}, identify-patient: true}
                """.formatted(nurse.url(), desk.url());
    }

    @AfterEach
    void stop() throws Exception {
        hospital.close();
    }

    @Test
    void aPageThatGot500IsDeliveredUnderTheSameKeyAfterARestartAndNoOtherIsRepeated() {
        nurse.answers(request -> Answer.of(request.data("bed").equals("ICU-1") ? 500 : 200));
        Pager first = hospital.pager(receivers);
        Story stuck = Story.elevation("ICU-1");
        hospital.publish(
                stuck.raised(), stuck.cleared(), Story.elevation("ICU-2").raised());
        eventually(() -> assertThat(nurse.answered())
                .extracting(request -> request.data("bed"))
                .contains("ICU-1", "ICU-2"));
        eventually(() -> assertThat(desk.accepted()).hasSize(3));
        CompletableFuture<Void> delivered = first.whenAllDelivered();
        first.close();
        assertThat(delivered).isCancelled();

        nurse.answers(request -> Answer.OK);
        awaitAllDelivered(hospital.pager(receivers));
        assertThat(nurse.accepted())
                .extracting(request -> request.data("bed") + " " + request.type())
                .containsExactly("ICU-2 alarm.raised", "ICU-1 alarm.raised", "ICU-1 alarm.cleared");
        assertThat(desk.accepted()).hasSize(3);
        String key = nurse.accepted().get(1).id();
        assertThat(hospital.read(Topics.DELIVERIES))
                .filteredOn(attempt -> attempt.getIdempotencyKey().equals(key))
                .extracting(DeliveryRecord::getDetail)
                .startsWith("HTTP 500")
                .endsWith("HTTP 200");
    }

    @Test
    void aReceiverThatThrottlesOneBedAndHangsOnAnotherDelaysNobodyElse() {
        AtomicBoolean throttled = new AtomicBoolean();
        CountDownLatch recovered = new CountDownLatch(1);
        nurse.answers(request -> {
            if (request.data("bed").equals("ICU-2")) {
                recovered.await();
            }
            return request.data("bed").equals("ICU-1") && !throttled.getAndSet(true)
                    ? new Answer(429, Map.of("Retry-After", "2"))
                    : Answer.OK;
        });
        Pager pager = hospital.pager(receivers);
        hospital.publish(
                Story.asystole("ICU-1").raised(),
                Story.asystole("ICU-2").raised(),
                Story.elevation("ICU-3").raised());
        eventually(() -> assertThat(nurse.accepted())
                .extracting(request -> request.data("bed"))
                .containsExactlyInAnyOrder("ICU-3", "ICU-1"));
        eventually(() -> assertThat(desk.accepted()).hasSize(3));
        List<Instant> attempts = nurse.answered().stream()
                .filter(request -> request.data("bed").equals("ICU-1"))
                .map(Request::at)
                .toList();
        assertThat(attempts.get(1)).isAfter(attempts.get(0).plusSeconds(2));

        recovered.countDown();
        awaitAllDelivered(pager);
        assertThat(nurse.accepted()).hasSize(3);
    }

    @Test
    void whatADeadReceiverIsOwedWaitsInKafkaRatherThanInMemory() {
        nurse.answers(request -> Answer.of(503));
        String yaml = "receivers: {nurse: {type: webhook, url: '%s', secret: {env: SECRET}, connections: 64}}"
                .formatted(nurse.url());
        Pager first = hospital.pager(yaml);
        List<Story> beds = IntStream.range(0, 60)
                .mapToObj(bed -> Story.elevation("ICU-" + bed))
                .toList();
        int events = ReceiverQueue.CAPACITY + 400;
        hospital.publish(IntStream.range(0, events)
                .mapToObj(i -> beds.get(i % 60).next("updated", "active"))
                .toArray(AlarmRecord[]::new));
        eventually(() -> assertThat(hospital.read(Topics.PAGES)).hasSize(events));
        eventually(() -> assertThat(
                        hospital.meters.get("isoline_pages_pending").gauge().value())
                .isEqualTo(ReceiverQueue.CAPACITY));
        first.close();

        nurse.answers(request -> Answer.OK);
        awaitAllDelivered(hospital.pager(yaml));
        assertThat(nurse.accepted().stream()
                        .collect(Collectors.groupingBy(request -> request.data("bed")))
                        .values())
                .hasSize(60)
                .allSatisfy(pages -> assertThat(pages)
                        .map(page -> Integer.valueOf(page.data("sequence")))
                        .isEqualTo(IntStream.rangeClosed(1, events / 60).boxed().toList()));
    }

    @Test
    void aRefusedPageGoesToTheFallbackWhichAloneIsToldWhoThePatientIs() {
        Patient patient = Patient.newBuilder()
                .setStay("stay-ICU-1")
                .setBed("ICU-1")
                .setBeganAt(Story.ONSET)
                .setUpdatedAt(Story.ONSET)
                .setName("Ada Example")
                .build();
        hospital.publisher.send(Topics.PATIENTS, patient.getStay(), patient).join();
        hospital.publisher
                .sendEncoded(Topics.ALARMS, patient.getStay(), new byte[] {1, 2, 3})
                .join();
        nurse.answers(request -> Answer.of(410));
        Pager pager = hospital.pager(receivers + "fallback: desk");
        hospital.publish(Story.asystole("ICU-1").raised());
        awaitAllDelivered(pager);

        assertThat(nurse.answered())
                .singleElement()
                .extracting(Request::body)
                .asString()
                .doesNotContain("Ada");
        assertThat(desk.accepted()).singleElement().satisfies(page -> {
            assertThat(page.data("fallbackFor")).isEqualTo("nurse");
            assertThat(page.json().at("/data/patient/name").asText()).isEqualTo("Ada Example");
        });
        assertThat(hospital.read(Topics.COMMANDS)).singleElement().returns("PAGING_FAILED", Command::getCondition);
        assertThat(hospital.read(Topics.REJECTED)).hasSize(1);
        assertThat(hospital.read(Topics.PAGES).toString()).contains("ICU-1").doesNotContain("Ada");
    }

    @Test
    void aStandbyTakesOverADeadlineAndSeesAnAcknowledgementThatCameMeanwhile() {
        String yaml = receivers + "routes: [{to: nurse, escalate: {after: 1h, to: desk}}]";
        Pager first = hospital.pager(yaml);
        Story answered = Story.elevation("ICU-1");
        hospital.publish(answered.raised(), Story.elevation("ICU-2").raised());
        // Of two copies that join at once, either may be chosen.
        awaitAllDelivered(first);
        Pager second = hospital.pager(
                yaml, URI.create("https://isoline.example"), Clock.offset(Clock.systemUTC(), Duration.ofHours(2)));
        hospital.publish(answered.acknowledged());
        assertThat(desk.accepted()).isEmpty();
        first.close();

        eventually(() -> assertThat(desk.accepted()).isNotEmpty());
        awaitAllDelivered(second);
        assertThat(desk.accepted())
                .extracting(page -> page.data("bed") + " " + page.type())
                .containsExactly("ICU-2 alarm.escalated");
        assertThat(nurse.accepted()).hasSize(3);
    }

    @Test
    void openingALinkOnlyAsksAndPostingAcknowledgesEveryBedOfItsGroup() throws Exception {
        Pager pager = hospital.pager(receivers + "grouping: {wait: 1s}");
        hospital.publish(Stream.of("<b>-1", "<b>-2", "<b>-3")
                .map(bed -> Story.silence(bed).raised())
                .toArray(AlarmRecord[]::new));
        awaitAllDelivered(pager);
        assertThat(nurse.accepted()).hasSize(1);
        String path = URI.create(nurse.accepted().get(0).data("acknowledgeUrl")).getPath();
        URI link = hospital.serve(pager).resolve(path);

        assertThat(request("GET", link).body())
                .contains("<form method=\"post\">", "&lt;b&gt;: no data at 3 beds")
                .doesNotContain("<b>");
        assertThat(request("GET", link.resolve("../acknowledge.css")).statusCode())
                .isEqualTo(200);
        assertThat(request("POST", URI.create(link + "AAAA")).statusCode()).isEqualTo(403);
        Pager tomorrow = hospital.pager(receivers, link, Clock.offset(Clock.systemUTC(), Duration.ofDays(1)));
        assertThat(request("POST", hospital.serve(tomorrow).resolve(path)).statusCode())
                .isEqualTo(410);
        assertThat(hospital.read(Topics.COMMANDS)).isEmpty();

        assertThat(request("POST", link).body()).contains("Acknowledgement sent");
        assertThat(hospital.read(Topics.COMMANDS))
                .allSatisfy(command -> assertThat(command)
                        .returns(CommandKind.ACKNOWLEDGE, Command::getKind)
                        .returns("page to nurse", Command::getIssuedBy))
                .extracting(Command::getStay)
                .containsExactlyInAnyOrder("stay-<b>-1", "stay-<b>-2", "stay-<b>-3");
        assertThat(hospital.read(Topics.AUDIT)).hasSize(3);
    }

    @Test
    void theWatchdogHearsNothingUntilEveryPartitionIsBeingAnalysed() {
        hospital.pager("heartbeat: {url: '%s', every: 1s}".formatted(desk.url()));
        processorBeats(0, 0);
        processorBeats(1, Duration.ofMinutes(5).toMillis());
        Awaitility.await()
                .during(Duration.ofMillis(2500))
                .atMost(Installation.PATIENCE)
                .until(() -> desk.answered().isEmpty());
        processorBeats(0, 0);
        processorBeats(1, 0);
        eventually(() -> assertThat(desk.accepted()).extracting(Request::type).contains("heartbeat"));
    }

    private void processorBeats(int partition, long lagMillis) {
        Heartbeat beat = Heartbeat.newBuilder()
                .setPartition(partition)
                .setAt(Instant.now())
                .setLagMillis(lagMillis)
                .setStays(0)
                .build();
        hospital.publisher
                .send(Topics.HEARTBEATS, Integer.toString(partition), beat)
                .join();
    }

    private static HttpResponse<String> request(String method, URI url) throws IOException, InterruptedException {
        return HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(url)
                                .method(method, HttpRequest.BodyPublishers.noBody())
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
    }
}
