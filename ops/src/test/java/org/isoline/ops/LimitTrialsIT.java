package org.isoline.ops;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.isoline.ops.RunningIsoline.PATIENCE;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.simulation.Script;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.ops.drill.ApiClient;
import org.isoline.processors.ProcessorSettings;
import org.isoline.processors.trial.TopicTrial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitTrialsIT {
    private static final String TRIALS = "/api/v1/limit-trials";
    private static final Script TWO_ARRESTS = Script.patient(3)
            .leads("II")
            .sinus(ofSeconds(30))
            .asystole(ofSeconds(4))
            .sinus(ofSeconds(90))
            .asystole(ofSeconds(12))
            .sinus(ofSeconds(24));

    private static String start(ApiClient api, String body) throws IOException {
        ApiClient.Answer answer = api.post(TRIALS, body);
        assertThat(answer.status()).as(answer.body()).isEqualTo(202);
        return new ObjectMapper().readTree(answer.body()).path("id").asText();
    }

    private static JsonNode outcome(ApiClient api, String id) {
        return await().atMost(PATIENCE)
                .until(
                        () -> new ObjectMapper()
                                .readTree(api.get(TRIALS + "/" + id).body()),
                        trial -> trial.path("done").asBoolean());
    }

    @Test
    void aLongerAsystoleLimitLosesTheShortArrestOfThatWardAndPagesNobody() throws IOException {
        RunningIsoline isoline = RunningIsoline.shared();
        ApiClient api = isoline.api();
        assertThat(api.post("/api/v1/stays", "{\"bed\": \"TRIAL-1\", \"ward\": \"Trials\", \"recordNumber\": \"T1\"}")
                        .status())
                .isBetween(200, 299);
        await().atMost(PATIENCE).until(() -> api.get("/api/v1/beds").body().contains("TRIAL-1"));
        isoline.play("TRIAL-1", TWO_ARRESTS);
        isoline.play("TRIAL-ELSEWHERE", TWO_ARRESTS);
        isoline.awaitPage("alarm.escalated", "TRIAL-1", "ASYSTOLE");
        isoline.awaitPage("alarm.escalated", "TRIAL-ELSEWHERE", "ASYSTOLE");

        JsonNode trial =
                outcome(api, start(api, "{\"limits\": {\"asystoleSeconds\": 8}, \"ward\": \"Trials\", \"hours\": 1}"));

        assertThat(trial.path("stays").asInt()).as("%s", trial).isEqualTo(1);
        assertThat(trial.at("/before/ASYSTOLE").asInt()).isEqualTo(2);
        assertThat(trial.at("/after/ASYSTOLE").asInt()).isEqualTo(1);
        assertThat(trial.at("/pagesPerBedDay/after/ASYSTOLE").asDouble()).isBetween(539.0, 541.0);
        assertThat(trial.path("lost")).singleElement().satisfies(lost -> {
            assertThat(lost.path("bed").asText()).isEqualTo("TRIAL-1");
            assertThat(lost.path("condition").asText()).isEqualTo("ASYSTOLE");
        });
        assertThat(isoline.webhook().pages().stream()
                        .filter(page -> page.text("bed").equals("TRIAL-1")
                                && page.text("condition").equals("ASYSTOLE"))
                        .map(page -> page.text("alarmId"))
                        .distinct())
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "{\"limits\": {\"asystoleSeconds\": 99}}",
                "{\"limits\": {\"asystole\": 5}}",
                "{\"limits\": {}, \"hours\": 49}",
                "{\"limits\": {}, \"wards\": \"A\"}"
            })
    void aMistakeIsRefused(String body) throws IOException {
        assertThat(RunningIsoline.shared().api().post(TRIALS, body).status()).isEqualTo(400);
    }

    @Test
    void aTrialWaitsWhileMonitoringIsBehindAndCanBeCancelled() throws IOException, InterruptedException {
        try (Cluster cluster = RunningIsoline.shared().cluster()) {
            RunningIsoline.shared().play("TRIAL-2", TWO_ARRESTS);
            AtomicInteger asked = new AtomicInteger();
            TopicTrial trial = new TopicTrial(
                    cluster,
                    ProcessorSettings.DEFAULT,
                    Limits.DEFAULT,
                    null,
                    Duration.ofHours(1),
                    () -> asked.incrementAndGet() > 0);
            Thread worker = new Thread(trial);
            worker.start();

            await().atMost(PATIENCE).until(() -> asked.get() > 10);
            assertThat(trial.describe().path("done").asBoolean()).isFalse();
            trial.cancel();
            worker.join();

            assertThat(trial.describe().path("error").asText()).contains("cancelled");
        }
    }
}
