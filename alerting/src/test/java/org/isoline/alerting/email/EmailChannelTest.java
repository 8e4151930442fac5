package org.isoline.alerting.email;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.util.Optional;
import org.isoline.alerting.Exchange;
import org.isoline.alerting.Story;
import org.isoline.alerting.channel.DeliveryOutcome;
import org.isoline.schemas.avro.Page;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmailChannelTest {
    private final GreenMail server = new GreenMail(new ServerSetup(0, "127.0.0.1", ServerSetup.PROTOCOL_SMTP));

    @BeforeEach
    void start() {
        server.start();
        server.setUser("isoline@hospital.example", "isoline", Exchange.SECRETS.get("PASSWORD"));
    }

    @AfterEach
    void stop() {
        server.stop();
    }

    @Test
    void theSubjectStandsAloneAndTheBodyLeadsWithTheLink() throws Exception {
        Story alarm = Story.elevation("Øst-7");
        Exchange exchange = exchange("security: none, username: isoline, password: {env: PASSWORD}");
        assertThat(exchange.hears(alarm.raised(), alarm.acknowledged()).send())
                .hasSize(2)
                .allMatch(DeliveryOutcome::isDelivered);
        MimeMessage[] mails = server.getReceivedMessages();
        assertThat(mails[0].getSubject()).isEqualTo("MEDIUM - Øst-7: ST up 0.41 mV in III for 40 s");
        assertThat(mails[0].getContent().toString().lines().skip(2))
                .startsWith("Acknowledge: https://station.example/acknowledge/token")
                .contains("Began: 2 Mar 10:19:10 CET", "Deviation: 410 µV");
        assertThat(mails[1].getSubject()).startsWith("Acknowledged by nurse - ");
    }

    @Test
    void aRedeliveryHasTheSameMessageId() throws MessagingException {
        Exchange exchange = exchange("security: none");
        Page page = exchange.hears(Story.asystole("ICU-7").raised()).pages().get(0);
        exchange.send(page, Optional.empty());
        exchange.send(page, Optional.empty());
        assertThat(server.getReceivedMessages()[1].getMessageID())
                .isEqualTo(server.getReceivedMessages()[0].getMessageID())
                .contains(page.getPageId());
    }

    @Test
    void aLineEndInABedsNameAddsNoHeader() throws MessagingException {
        exchange("security: none")
                .hears(Story.asystole("7\r\nX-Added: yes").raised())
                .send();
        assertThat(server.getReceivedMessages()[0].getHeader("X-Added")).isNull();
        assertThat(server.getReceivedMessages()[0].getSubject()).contains("7 X-Added: yes");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "security: starttls | the mail server does not offer STARTTLS",
                "security: none, username: isoline, password: {env: ROUTING_KEY} | the mail server refused the username or password"
            })
    void aServerThatCannotBeUsedAsConfiguredGetsNothing(String settings, String cause) {
        assertThat(exchange(settings).hears(Story.asystole("ICU-7").raised()).send())
                .containsExactly(DeliveryOutcome.retry(cause));
        assertThat(server.getReceivedMessages()).isEmpty();
    }

    private Exchange exchange(String more) {
        return new Exchange("""
                time-zone: Europe/Oslo
                receivers:
                  mail: {type: email, host: 127.0.0.1, port: %d, from: isoline@hospital.example, to: 5550100@sms.example, %s}
                """.formatted(server.getSmtp().getPort(), more));
    }
}
