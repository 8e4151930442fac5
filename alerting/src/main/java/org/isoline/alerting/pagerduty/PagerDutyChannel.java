package org.isoline.alerting.pagerduty;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.isoline.alerting.channel.Channel;
import org.isoline.alerting.channel.DeliveryOutcome;
import org.isoline.alerting.channel.HttpEndpoint;
import org.isoline.alerting.channel.OutgoingPage;
import org.isoline.platform.config.Secret;
import org.isoline.platform.config.Section;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.Page;
import org.isoline.schemas.avro.PageKind;

/**
 * PagerDuty's Events API v2. An acknowledged incident never notifies again, so each time that an alarm sounds it opens
 * a new one, under a new key, and only then resolves the one before.
 */
public final class PagerDutyChannel implements Channel {
    private static final URI EVENTS_API = URI.create("https://events.pagerduty.com/v2/enqueue");
    private static final int BAD_REQUEST = 400;
    private static final int SUMMARY_CHARACTERS = 1024;
    private static final int FIELD_CHARACTERS = 255;
    private static final int DETAIL_CHARACTERS = 4096;

    private final HttpEndpoint endpoint;
    private final Secret routingKey;
    private final Optional<Secret> webhookSecret;
    private final EventBudget budget;

    private PagerDutyChannel(Section section, Duration timeout) {
        URI url = section.url("url").orElse(EVENTS_API);
        endpoint = HttpEndpoint.read(section, url, timeout);
        routingKey = section.secret("routing-key").orElseThrow(() -> section.problem("routing-key", "is missing"));
        webhookSecret = section.secret("webhook-secret");
        budget = EventBudget.of(url, routingKey);
    }

    public static PagerDutyChannel read(Section section, Duration timeout) {
        return new PagerDutyChannel(section, timeout);
    }

    /** What PagerDuty signs its webhooks with, if answers are to come back. */
    public Optional<Secret> webhookSecret() {
        return webhookSecret;
    }

    /** An alarm's id may be of any length, and a key may not. */
    public static String keyOf(Page page, int incident) {
        return "isoline-" + UUID.nameUUIDFromBytes(page.getAlarm().getAlarmId().getBytes(StandardCharsets.UTF_8)) + "-"
                + incident;
    }

    @Override
    public DeliveryOutcome send(OutgoingPage message) {
        return send(
                message,
                message.page().getKind() == PageKind.SOUND && message.alarm().getPriority() == AlarmPriority.HIGH);
    }

    @Override
    public boolean keepsRoomForHigh() {
        return true;
    }

    @Override
    public DeliveryOutcome sendAheadOfHigh(OutgoingPage message) {
        return send(message, true);
    }

    private DeliveryOutcome send(OutgoingPage message, boolean high) {
        Page page = message.page();
        if (page.getIncident() == 0) {
            return DeliveryOutcome.delivered("no incident was opened");
        }
        boolean replaces = page.getIncident() > 1 && page.getKind() != PageKind.QUIET;
        Optional<Duration> wait = budget.spend(replaces ? 2 : 1, high, Instant.now());
        if (wait.isPresent()) {
            return new DeliveryOutcome(
                    DeliveryOutcome.Status.RETRYING, "the routing key's rate limit is reached", wait.get());
        }
        DeliveryOutcome outcome = post(
                switch (page.getKind()) {
                    case QUIET -> event("acknowledge", page, page.getIncident());
                    case END -> event("resolve", page, page.getIncident());
                    default -> trigger(message);
                });
        if (!outcome.isDelivered() || !replaces) {
            return outcome;
        }
        // At the end too: if the newer trigger was refused, the older incident is still open.
        return post(event("resolve", page, page.getIncident() - 1));
    }

    /** An update would reopen an incident that someone resolved in PagerDuty. */
    @Override
    public boolean carries(PageKind kind) {
        return kind != PageKind.UPDATE && kind != PageKind.REFRESH;
    }

    @Override
    public boolean withdrawsPages() {
        return true;
    }

    private ObjectNode trigger(OutgoingPage message) {
        AlarmRecord alarm = message.alarm();
        ObjectNode event =
                event("trigger", message.page(), message.page().getIncident()).put("client", "Isoline");
        ObjectNode payload = event.putObject("payload")
                .put("summary", OutgoingPage.cut(message.headline(), SUMMARY_CHARACTERS))
                .put(
                        "source",
                        alarm.getBed().isBlank() ? "Isoline" : OutgoingPage.cut(alarm.getBed(), FIELD_CHARACTERS))
                .put(
                        "severity",
                        switch (alarm.getPriority()) {
                            case HIGH -> "critical";
                            case MEDIUM -> "error";
                            case LOW -> "warning";
                        })
                .put("timestamp", alarm.getOnset().toString())
                .put("group", OutgoingPage.cut(alarm.getWard(), FIELD_CHARACTERS))
                .put("class", alarm.getCondition());
        ObjectNode details = payload.putObject("custom_details");
        message.facts().forEach((label, text) -> details.put(label, OutgoingPage.cut(text, DETAIL_CHARACTERS)));
        ArrayNode links = event.putArray("links");
        message.acknowledgeLink()
                .ifPresent(
                        link -> links.addObject().put("href", link.toString()).put("text", "Acknowledge in Isoline"));
        message.stationLink().ifPresent(link -> event.put("client_url", link.toString()));
        return event;
    }

    private ObjectNode event(String action, Page page, int incident) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("routing_key", routingKey.value())
                .put("event_action", action)
                .put("dedup_key", keyOf(page, incident));
    }

    private DeliveryOutcome post(ObjectNode event) {
        return endpoint.post(
                event.toString().getBytes(StandardCharsets.UTF_8), Map.of(), status -> status == BAD_REQUEST);
    }
}
