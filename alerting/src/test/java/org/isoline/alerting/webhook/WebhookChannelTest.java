package org.isoline.alerting.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import java.io.IOException;
import java.net.http.HttpHeaders;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.isoline.alerting.Endpoint;
import org.isoline.alerting.Endpoint.Answer;
import org.isoline.alerting.Endpoint.Request;
import org.isoline.alerting.Exchange;
import org.isoline.alerting.Story;
import org.isoline.alerting.channel.DeliveryOutcome;
import org.isoline.schemas.avro.Page;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebhookChannelTest {
    private Endpoint endpoint;
    private Exchange exchange;

    @BeforeEach
    void start() throws IOException {
        endpoint = new Endpoint();
        exchange = new Exchange(
                "receivers: {hook: {type: webhook, url: '%s', secret: {env: SECRET}}}".formatted(endpoint.url()));
    }

    @AfterEach
    void stop() {
        endpoint.close();
    }

    @Test
    void theStandardsOwnLibraryAcceptsTheSignatureAndNoticesAChange() throws WebhookVerificationException {
        exchange.hears(Story.elevation("Søndre-7").raised()).send();
        Request request = endpoint.accepted().get(0);
        Webhook verifier = new Webhook(Exchange.SECRETS.get("SECRET"));
        HttpHeaders headers = HttpHeaders.of(request.headers(), (name, value) -> true);
        verifier.verify(request.body(), headers);
        assertThatThrownBy(() -> verifier.verify(request.body().replace("III", "II"), headers))
                .isInstanceOf(WebhookVerificationException.class);
    }

    @Test
    void theBodyNamesBedAndConditionAndIsTheSameOnEveryAttempt() {
        Page page = exchange.hears(Story.elevation("ICU-7").raised()).pages().get(0);
        exchange.send(page, Optional.empty());
        exchange.send(page, Optional.empty());
        Request first = endpoint.accepted().get(0);
        assertThat(first.type()).isEqualTo("alarm.raised");
        assertThat(first.json().path("timestamp").asText()).isEqualTo("2026-03-02T09:19:50Z");
        assertThat(Stream.of("bed", "condition", "priority", "onset", "summary").map(first::data))
                .containsExactly(
                        "ICU-7",
                        "ST_ELEVATION",
                        "MEDIUM",
                        "2026-03-02T09:19:10Z",
                        "ICU-7: ST up 0.41 mV in III for 40 s");
        assertThat(first.json().path("data").has("patient")).isFalse();
        assertThat(endpoint.accepted().get(1)).returns(first.id(), Request::id).returns(first.body(), Request::body);
    }

    @ParameterizedTest
    @CsvSource({"204, DELIVERED", "302, RETRYING", "400, RETRYING", "410, FAILED", "429, RETRYING", "500, RETRYING"})
    void onlySuccessIsDeliveryAndOnlyGoneIsFinal(int status, DeliveryOutcome.Status expected) {
        endpoint.answers(request -> new Answer(status, Map.of("Location", endpoint.url() + "elsewhere")));
        assertThat(exchange.hears(Story.elevation("ICU-7").raised()).send())
                .extracting(DeliveryOutcome::status)
                .containsExactly(expected);
        assertThat(endpoint.answered()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"7 | PT7S", "soon | PT0S", "99999999 | PT1H", "Fri, 31 Dec 2100 23:59:59 GMT | PT1H"})
    void retryAfterIsReadInBothFormsAndBounded(String header, Duration expected) {
        endpoint.answers(request -> new Answer(429, Map.of("Retry-After", header)));
        assertThat(exchange.hears(Story.elevation("ICU-7").raised()).send())
                .extracting(DeliveryOutcome::retryAfter)
                .containsExactly(expected);
    }

    @Test
    void aReceiverThatHangsIsLeftAtTheTimeout() {
        endpoint.answers(request -> Endpoint.hang());
        exchange.restart("receivers: {hook: {type: webhook, url: '%s', timeout: 200ms}}".formatted(endpoint.url()));
        assertThat(exchange.hears(Story.elevation("ICU-7").raised()).send())
                .containsExactly(DeliveryOutcome.retry("no answer in time"));
    }
}
