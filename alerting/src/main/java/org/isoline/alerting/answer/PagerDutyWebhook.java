package org.isoline.alerting.answer;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.ServiceUnavailableResponse;
import io.javalin.http.UnauthorizedResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.isoline.alerting.channel.Hmac;
import org.isoline.alerting.pagerduty.PagerDutyChannel;
import org.isoline.platform.config.Secret;
import org.isoline.platform.http.Requests;
import org.isoline.platform.input.BadInputException;

/** PagerDuty's v3 webhooks. Whatever is signed gets 2xx, used or not, as PagerDuty disables a subscription that fails. */
record PagerDutyWebhook(Map<String, Secret> secrets, Supplier<Acknowledger> acknowledger, Clock clock) {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int LARGEST_BYTES = 256 << 10;
    private static final Set<String> ANSWERS = Set.of("incident.acknowledged", "incident.resolved");

    /** Whoever answered longer ago may have gone, and the alarm has escalated past them. */
    private static final Duration OLDEST = Duration.ofMinutes(15);

    void take(Context request) throws IOException {
        String receiver = request.pathParam("receiver");
        byte[] body = Requests.body(request, LARGEST_BYTES);
        Secret secret = secrets.get(receiver);
        if (secret == null
                || !isSigned(body, Objects.requireNonNullElse(request.header("X-PagerDuty-Signature"), ""), secret)) {
            throw new UnauthorizedResponse("the signature is not that of this receiver's webhook-secret");
        }
        JsonNode event;
        Instant occurredAt;
        try {
            event = JSON.readTree(body).path("event");
            occurredAt =
                    OffsetDateTime.parse(event.path("occurred_at").asText()).toInstant();
        } catch (JacksonException | DateTimeException malformed) {
            throw new BadInputException("this is no v3 webhook: it needs event.occurred_at", malformed);
        }
        // Isoline's own events come back too, with the integration as their agent.
        boolean answer = ANSWERS.contains(event.path("event_type").asText())
                && event.at("/agent/type").asText().equals("user_reference");
        Acknowledger.Result result = Acknowledger.Result.STALE;
        if (answer && Duration.between(occurredAt, clock.instant()).abs().compareTo(OLDEST) <= 0) {
            String key = event.at("/data/incident_key").asText();
            result = acknowledger
                    .get()
                    .acknowledge(
                            receiver,
                            page -> PagerDutyChannel.keyOf(page, page.getIncident())
                                    .equals(key),
                            event.at("/agent/summary").asText());
        }
        if (result == Acknowledger.Result.UNAVAILABLE) {
            throw new ServiceUnavailableResponse("Isoline cannot take this just now");
        }
        request.status(HttpStatus.ACCEPTED).json(Map.of("acknowledged", result == Acknowledger.Result.TAKEN));
    }

    /** The header lists one signature for each secret, so that they can be rotated. */
    private static boolean isSigned(byte[] body, String header, Secret secret) {
        byte[] expected = utf8("v1=" + HexFormat.of().formatHex(new Hmac(utf8(secret.value())).of(body)));
        return Stream.of(header.split(",", -1)).anyMatch(given -> MessageDigest.isEqual(utf8(given.strip()), expected));
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
