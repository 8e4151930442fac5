package org.isoline.alerting.alertmanager;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.isoline.alerting.channel.Channel;
import org.isoline.alerting.channel.DeliveryOutcome;
import org.isoline.alerting.channel.HttpEndpoint;
import org.isoline.alerting.channel.OutgoingPage;
import org.isoline.platform.config.Section;
import org.isoline.platform.config.Spellings;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.Page;
import org.isoline.schemas.avro.PageKind;

/**
 * Alertmanager's API v2. Labels are an alert's identity, so they hold only what cannot change while it fires. An alert
 * starts at the alarm's onset, but ends by the wall clock, or a late alarm would arrive already resolved.
 */
public final class AlertmanagerChannel implements Channel {
    private static final Duration REFRESH = Duration.ofMinutes(1);
    /** Long enough that an outage of the pager does not look like the patient's recovery. */
    private static final Duration LIFETIME = Duration.ofHours(1);
    /** Allows for a server whose clock is behind ours. */
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

    private static final int BAD_REQUEST = 400;
    private static final int UNPROCESSABLE = 422;

    private final List<HttpEndpoint> instances;

    private AlertmanagerChannel(List<HttpEndpoint> instances) {
        this.instances = instances;
    }

    public static AlertmanagerChannel read(Section section, Duration timeout) {
        List<URI> urls = section.values("url", Spellings::url);
        if (urls.isEmpty()) {
            throw section.problem("url", "is missing");
        }
        return new AlertmanagerChannel(urls.stream()
                .map(url -> URI.create(url.toString().replaceFirst("(/api/v2/alerts)?/*$", "") + "/api/v2/alerts"))
                .map(url -> HttpEndpoint.read(section, url, timeout))
                .toList());
    }

    /** Every instance is told at once. One that has it is enough: the next refresh reaches the others. */
    @Override
    public DeliveryOutcome send(OutgoingPage message) {
        if (message.page().getIncident() == 0) {
            return DeliveryOutcome.delivered("no alert was opened");
        }
        byte[] body = alertsOf(message).toString().getBytes(StandardCharsets.UTF_8);
        List<CompletableFuture<DeliveryOutcome>> attempts = instances.stream()
                .map(instance -> CompletableFuture.supplyAsync(
                        () -> instance.post(body, Map.of(), status -> status == BAD_REQUEST || status == UNPROCESSABLE),
                        attempt -> new Thread(attempt, "page-alertmanager").start()))
                .toList();
        return attempts.stream()
                .map(CompletableFuture::join)
                .min(Comparator.comparing(DeliveryOutcome::status))
                .orElseThrow();
    }

    @Override
    public boolean carries(PageKind kind) {
        return true;
    }

    @Override
    public Optional<Duration> refreshInterval() {
        return Optional.of(REFRESH);
    }

    @Override
    public boolean withdrawsPages() {
        return true;
    }

    private static ArrayNode alertsOf(OutgoingPage message) {
        Page page = message.page();
        Instant now = Instant.now();
        ArrayNode alerts = JsonNodeFactory.instance.arrayNode();
        boolean ended = page.getKind() == PageKind.END;
        AlarmPriority priority = Objects.requireNonNull(page.getIncidentPriority());
        alerts.add(alert(message, page.getIncident(), priority, ended ? now.minus(CLOCK_SKEW) : now.plus(LIFETIME)));
        if (page.getPreviousPriority() != null && (ended || page.getKind() == PageKind.SOUND)) {
            alerts.add(alert(message, page.getIncident() - 1, page.getPreviousPriority(), now.minus(CLOCK_SKEW)));
        }
        return alerts;
    }

    private static ObjectNode alert(OutgoingPage message, int incident, AlarmPriority priority, Instant endsAt) {
        AlarmRecord alarm = message.alarm();
        // A device's clock may be ahead, and an alert that ends before it starts is refused.
        Instant startsAt =
                Collections.min(List.of(alarm.getOnset(), message.page().getCreatedAt()));
        ObjectNode alert = JsonNodeFactory.instance
                .objectNode()
                .put("startsAt", startsAt.toString())
                .put("endsAt", Collections.max(List.of(startsAt, endsAt)).toString());
        alert.putObject("labels")
                .put("alertname", alarm.getCondition())
                .put("source", "isoline")
                .put("receiver", message.page().getReceiver())
                .put("alarm_id", alarm.getAlarmId())
                .put("incident", Integer.toString(incident))
                .put("priority", priority.name());
        ObjectNode annotations = alert.putObject("annotations")
                .put("summary", OutgoingPage.oneLine(alarm.getSummary()))
                .put("bed", OutgoingPage.oneLine(alarm.getBed()))
                .put("state", alarm.getState());
        message.facts()
                .forEach((label, text) ->
                        annotations.put(label.toLowerCase(Locale.ROOT).replace(' ', '_'), text));
        message.stationLink().ifPresent(link -> alert.put("generatorURL", link.toString()));
        return alert;
    }
}
