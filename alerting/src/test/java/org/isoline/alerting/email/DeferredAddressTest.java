package org.isoline.alerting.email;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.isoline.alerting.Exchange;
import org.isoline.alerting.Story;
import org.isoline.alerting.channel.DeliveryOutcome;
import org.isoline.alerting.channel.OutgoingPage;
import org.isoline.alerting.delivery.ReceiverQueue;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.Page;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A mail server that puts one of two addresses off with 450, as greylisting and a full mailbox do. */
class DeferredAddressTest {
    private final List<String> mails = new CopyOnWriteArrayList<>();
    private final Story alarm = Story.elevation("ICU-7");
    private volatile boolean deferring = true;
    private ServerSocket server;
    private String yaml;

    @BeforeEach
    void start() throws IOException {
        server = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
        yaml =
                "receivers: {mail: {type: email, host: 127.0.0.1, port: %d, security: none, from: i@h.example, to: [anna@h.example, ben@h.example]}}"
                        .formatted(server.getLocalPort());
        new Thread(this::serve).start();
    }

    @AfterEach
    void stop() throws IOException {
        server.close();
    }

    @Test
    void eachAddressGetsThePageOnce() {
        Exchange exchange = new Exchange(yaml);
        Page page = exchange.hears(alarm.raised()).pages().get(0);
        for (int attempt = 0; attempt < 3; attempt++) {
            assertThat(exchange.send(page, Optional.empty()).status()).isEqualTo(DeliveryOutcome.Status.RETRYING);
        }
        deferring = false;

        assertThat(exchange.send(page, Optional.empty()).isDelivered()).isTrue();
        assertThat(mails).containsExactly("anna MEDIUM", "ben MEDIUM");
    }

    @Test
    void theAddressThatIsPutOffDoesNotKeepAnEscalationFromTheOther() {
        List<Page> pages = new Exchange(yaml)
                .hears(alarm.raised(), alarm.escalated(AlarmPriority.HIGH))
                .pages();
        try (ReceiverQueue queue = new ReceiverQueue(
                Exchange.settings(yaml).routing().receiverNamed("mail"),
                page -> new OutgoingPage(page, Optional.empty(), Optional.empty(), Optional.empty(), ZoneOffset.UTC),
                Clock.fixed(Story.ONSET, ZoneOffset.UTC))) {
            queue.offer(0, pages.get(0));
            await().atMost(Duration.ofMinutes(1)).until(() -> turn(queue) > 0);
            queue.offer(1, pages.get(1));
            await().atMost(Duration.ofSeconds(30)).until(() -> turn(queue) >= 0 && mails.size() > 1);
        }
        assertThat(mails).containsExactly("anna MEDIUM", "anna HIGH");
    }

    private static int turn(ReceiverQueue queue) {
        queue.dispatch();
        return queue.collect().size();
    }

    private void serve() {
        while (!server.isClosed()) {
            try (Socket client = server.accept()) {
                converse(
                        new BufferedReader(new InputStreamReader(client.getInputStream(), StandardCharsets.UTF_8)),
                        new PrintStream(client.getOutputStream(), true, StandardCharsets.UTF_8));
            } catch (IOException hungUp) {
                // The client does not wait for the answer to QUIT.
            }
        }
    }

    private void converse(BufferedReader in, PrintStream out) throws IOException {
        List<String> accepted = new ArrayList<>();
        out.print("220 ready\r\n");
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            String reply = "250 ok";
            if (line.startsWith("RCPT TO:<ben") && deferring) {
                reply = "450 try later";
            } else if (line.startsWith("RCPT")) {
                accepted.add(line.substring(line.indexOf('<') + 1, line.indexOf('@')));
            } else if (line.equals("DATA")) {
                out.print("354 go on\r\n");
                in.lines()
                        .takeWhile(text -> !text.equals("."))
                        .filter(text -> text.startsWith("Subject: "))
                        .forEach(
                                subject -> accepted.forEach(name -> mails.add(name + " " + subject.split(" ", -1)[1])));
            }
            out.print(reply + "\r\n");
        }
    }
}
