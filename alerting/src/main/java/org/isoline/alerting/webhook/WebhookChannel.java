package org.isoline.alerting.webhook;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.isoline.alerting.channel.Channel;
import org.isoline.alerting.channel.DeliveryOutcome;
import org.isoline.alerting.channel.Hmac;
import org.isoline.alerting.channel.HttpEndpoint;
import org.isoline.alerting.channel.OutgoingPage;
import org.isoline.platform.config.Secret;
import org.isoline.platform.config.Section;
import org.isoline.schemas.alarm.AlarmJson;
import org.isoline.schemas.avro.Page;

/** Standard Webhooks. The id and the body are the same on every attempt; the timestamp and signature are new. */
public final class WebhookChannel implements Channel {
    private static final int GONE = 410;

    private final HttpEndpoint endpoint;
    private final Optional<Hmac> signer;

    /** Throws {@link IllegalArgumentException}, saying what was expected, if the secret is not in the standard's form. */
    public WebhookChannel(HttpEndpoint endpoint, Optional<Secret> secret) {
        this.endpoint = endpoint;
        signer = secret.map(WebhookChannel::signerOf);
    }

    public static WebhookChannel read(Section section, Duration timeout) {
        HttpEndpoint endpoint = HttpEndpoint.read(section, HttpEndpoint.urlIn(section), timeout);
        try {
            return new WebhookChannel(endpoint, section.secret("secret"));
        } catch (IllegalArgumentException e) {
            throw section.problem("secret", String.valueOf(e.getMessage()));
        }
    }

    public boolean signs() {
        return signer.isPresent();
    }

    @Override
    public DeliveryOutcome send(OutgoingPage message) {
        String id = message.page().getPageId();
        String timestamp = Long.toString(Instant.now().getEpochSecond());
        String body = bodyOf(message).toString();
        Map<String, String> headers = new HashMap<>(Map.of("webhook-id", id, "webhook-timestamp", timestamp));
        signer.map(hmac -> hmac.of(String.join(".", id, timestamp, body).getBytes(StandardCharsets.UTF_8)))
                .ifPresent(mac -> headers.put(
                        "webhook-signature", "v1," + Base64.getEncoder().encodeToString(mac)));
        return endpoint.post(body.getBytes(StandardCharsets.UTF_8), headers, status -> status == GONE);
    }

    private static ObjectNode bodyOf(OutgoingPage message) {
        Page page = message.page();
        ObjectNode data =
                AlarmJson.of(page.getAlarm()).put("event", page.getEvent()).put("tier", page.getTier());
        message.stationLink().ifPresent(link -> data.put("stationUrl", link.toString()));
        message.acknowledgeLink().ifPresent(link -> data.put("acknowledgeUrl", link.toString()));
        message.patient()
                .ifPresent(who ->
                        data.putObject("patient").put("name", who.name()).put("recordNumber", who.recordNumber()));
        if (page.getFallbackFor() != null) {
            data.put("fallbackFor", page.getFallbackFor());
        }
        page.getMembers().forEach(member -> data.withArrayProperty("alarmIds").add(member.getAlarmId()));
        boolean ownEvent = page.getEvent().equals(page.getAlarm().getEvent());
        return JsonNodeFactory.instance
                .objectNode()
                .put("type", "alarm." + page.getEvent())
                .put("timestamp", (ownEvent ? page.getAlarm().getAt() : page.getCreatedAt()).toString())
                .set("data", data);
    }

    private static Hmac signerOf(Secret secret) {
        try {
            String base64 = secret.value().strip().replaceFirst("^whsec_", "");
            return new Hmac(Base64.getDecoder().decode(base64.replace('-', '+').replace('_', '/')));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "must be whsec_ followed by base64, as from: echo whsec_$(openssl rand -base64 32)", e);
        }
    }
}
