package org.isoline.alerting.pagerduty;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isoline.alerting.Endpoint;
import org.isoline.alerting.Endpoint.Answer;
import org.isoline.alerting.Endpoint.Request;
import org.isoline.alerting.Exchange;
import org.isoline.alerting.Story;
import org.isoline.alerting.channel.DeliveryOutcome;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.Page;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Against a mock that enforces the documented rules and limits of the Events API v2. */
class PagerDutyChannelTest {
    private static final int LARGEST_EVENT_BYTES = 512_000;
    private static final int EVENTS_A_MINUTE = 120;

    private final Map<String, String> incidents = new LinkedHashMap<>();
    private final List<String> notifications = new ArrayList<>();
    private final Story alarm = Story.elevation("ICU-7");
    private int events;
    private Endpoint endpoint;
    private Exchange exchange;

    @BeforeEach
    void start() throws IOException {
        endpoint = new Endpoint();
        endpoint.answers(this::enqueue);
        exchange = new Exchange("receivers: {pd: {type: pagerduty, url: '%s', routing-key: {env: ROUTING_KEY}}}"
                .formatted(endpoint.url()));
    }

    @AfterEach
    void stop() {
        endpoint.close();
    }

    @Test
    void highThenMediumThenClearedResolvesEveryIncidentThatWasOpened() {
        exchange.hears(
                alarm.raised(),
                alarm.escalated(AlarmPriority.HIGH),
                alarm.lowered(AlarmPriority.MEDIUM),
                alarm.cleared());
        assertThat(exchange.send()).allMatch(DeliveryOutcome::isDelivered);
        assertThat(incidents.values()).containsExactly("resolved", "resolved");
    }

    @Test
    void aRiseInPriorityNotifiesAgainAfterAnAcknowledgement() {
        exchange.hears(alarm.raised(), alarm.acknowledged()).send();
        assertThat(incidents.values()).containsExactly("acknowledged");
        exchange.hears(alarm.escalated(AlarmPriority.HIGH)).send();
        assertThat(notifications).containsExactly("error", "critical");
        assertThat(incidents.values()).containsExactly("resolved", "triggered");
    }

    @Test
    void aRedeliveryNotifiesOnce() {
        Page page = exchange.hears(alarm.raised()).pages().get(0);
        exchange.send(page, Optional.empty());
        exchange.send(page, Optional.empty());
        assertThat(notifications).hasSize(1);
    }

    @Test
    void overlongTextIsCutToTheLimits() {
        String text = "🫀".repeat(200_000);
        alarm.with(
                record -> record.setAlarmId(text).setSummary(text).setBed(text).setNotes(List.of(text)));
        assertThat(exchange.hears(alarm.raised()).send()).containsExactly(DeliveryOutcome.delivered("HTTP 202"));
    }

    @Test
    void throttlingIsRetriedAndABadRequestIsNot() {
        events = EVENTS_A_MINUTE;
        assertThat(exchange.hears(alarm.raised()).send()).containsExactly(DeliveryOutcome.retry("HTTP 429"));
        exchange.restart("receivers: {pd: {type: pagerduty, url: '%s', routing-key: {env: PASSWORD}}}"
                .formatted(endpoint.url()));
        assertThat(exchange.hears(alarm.cleared()).send()).containsExactly(DeliveryOutcome.failed("HTTP 400"));
    }

    private synchronized Answer enqueue(Request request) {
        JsonNode event = request.json();
        String action = event.path("event_action").asText();
        String key = event.path("dedup_key").asText();
        boolean valid = request.body().getBytes(StandardCharsets.UTF_8).length <= LARGEST_EVENT_BYTES
                && event.path("routing_key").asText().length() == 32
                && key.matches(".{1,255}")
                && (action.matches("acknowledge|resolve")
                        || (action.equals("trigger") && isValid(event.path("payload"))));
        if (!valid || ++events > EVENTS_A_MINUTE) {
            return Answer.of(valid ? 429 : 400);
        }
        boolean open = !incidents.getOrDefault(key, "resolved").equals("resolved");
        if (action.equals("trigger") && !open) {
            incidents.put(key, "triggered");
            notifications.add(event.path("payload").path("severity").asText());
        } else if (!action.equals("trigger") && open) {
            incidents.put(key, action + "d");
        }
        return Answer.of(202);
    }

    private static boolean isValid(JsonNode payload) {
        String summary = payload.path("summary").asText();
        return !summary.isEmpty()
                && summary.length() <= 1024
                && !payload.path("source").asText().isEmpty()
                && payload.path("severity").asText().matches("critical|error|warning|info");
    }
}
