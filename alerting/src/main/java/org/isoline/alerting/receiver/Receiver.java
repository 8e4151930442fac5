package org.isoline.alerting.receiver;

import java.io.PrintStream;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import org.isoline.alerting.alertmanager.AlertmanagerChannel;
import org.isoline.alerting.channel.Channel;
import org.isoline.alerting.channel.HttpEndpoint;
import org.isoline.alerting.console.ConsoleChannel;
import org.isoline.alerting.email.EmailChannel;
import org.isoline.alerting.hl7.MllpChannel;
import org.isoline.alerting.pagerduty.PagerDutyChannel;
import org.isoline.alerting.webhook.WebhookChannel;
import org.isoline.platform.config.Secret;
import org.isoline.platform.config.Section;
import org.isoline.platform.config.Spellings;

/**
 * Somewhere that pages go.
 *
 * @param connections how many attempts may be under way at once
 * @param giveUpAfter a page this old is dropped when an attempt fails
 */
public record Receiver(
        String name,
        Channel channel,
        int connections,
        Duration giveUpAfter,
        Optional<RateLimit> rateLimit,
        boolean identifiesPatient) {
    /** Under the ten seconds that may pass between two attempts. */
    private static final Duration TIMEOUT = Duration.ofSeconds(8);

    private static final int CONNECTIONS = 16;

    /** Mail servers and interface engines allow a client few. */
    private static final int SESSIONS = 4;

    /** No more than this many sounding pages in any such period, but for high priority. */
    public record RateLimit(int pages, Duration per) {}

    private enum Type {
        WEBHOOK,
        PAGERDUTY,
        ALERTMANAGER,
        HL7,
        EMAIL,
        CONSOLE
    }

    public static Receiver console(String name, PrintStream out) {
        return new Receiver(name, new ConsoleChannel(out), CONNECTIONS, Duration.ofDays(1), Optional.empty(), false);
    }

    /** One that is tried for as long as the outbox keeps its pages. */
    public static Receiver webhook(String name, URI url, Optional<Secret> secret) {
        Channel channel = new WebhookChannel(new HttpEndpoint(url, TIMEOUT), secret);
        return new Receiver(name, channel, CONNECTIONS, Duration.ofDays(7), Optional.empty(), false);
    }

    public static Receiver read(String name, Section section) {
        Type type = section.required("type", text -> Spellings.choice(text, Type.class));
        Duration timeout =
                BoundedDurations.within(section, "timeout", "100ms", "1min").orElse(TIMEOUT);
        Channel channel = switch (type) {
            case WEBHOOK -> WebhookChannel.read(section, timeout);
            case PAGERDUTY -> PagerDutyChannel.read(section, timeout);
            case ALERTMANAGER -> AlertmanagerChannel.read(section, timeout);
            case HL7 -> MllpChannel.read(section, timeout);
            case EMAIL -> EmailChannel.read(section, timeout);
            case CONSOLE -> new ConsoleChannel(System.out);
        };
        int connections = type == Type.HL7 || type == Type.EMAIL ? SESSIONS : CONNECTIONS;
        return new Receiver(
                name,
                channel,
                section.integer("connections", 1, 64).orElse(connections),
                BoundedDurations.within(section, "give-up-after", "1s", "7d").orElse(Duration.ofDays(1)),
                section.has("rate-limit") ? Optional.of(rateLimit(section.section("rate-limit"))) : Optional.empty(),
                section.flag("identify-patient").orElse(false));
    }

    private static RateLimit rateLimit(Section section) {
        return new RateLimit(
                section.integer("pages", 1, 10_000).orElseThrow(() -> section.problem("pages", "is missing")),
                BoundedDurations.within(section, "per", "1s", "1h").orElse(Duration.ofMinutes(1)));
    }
}
