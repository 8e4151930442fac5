package org.isoline.alerting;

import java.io.PrintStream;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.isoline.alerting.console.ConsoleChannel;
import org.isoline.alerting.link.LinkSettings;
import org.isoline.alerting.receiver.BoundedDurations;
import org.isoline.alerting.receiver.Receiver;
import org.isoline.alerting.routing.Grouping;
import org.isoline.alerting.routing.Routing;
import org.isoline.alerting.watchdog.WatchdogSettings;
import org.isoline.alerting.webhook.WebhookChannel;
import org.isoline.platform.config.Secret;
import org.isoline.platform.config.Section;
import org.isoline.platform.config.Spellings;
import org.isoline.platform.input.BadInputException;

/**
 * The {@code paging} section of the configuration. Reading it connects to nothing.
 *
 * @param failAfter how long a sounding page may take before it goes to the fallback and raises PAGING_FAILED
 */
public record PagingSettings(
        Routing routing,
        Grouping grouping,
        Duration failAfter,
        LinkSettings links,
        Optional<WatchdogSettings> watchdog) {
    static final String WEBHOOK_SECRET = "ISOLINE_WEBHOOK_SECRET";

    public static PagingSettings read(Section paging) {
        return new PagingSettings(
                Routing.read(paging),
                Grouping.read(paging.section("grouping")),
                BoundedDurations.within(paging, "fail-after", "1s", "1h").orElse(Duration.ofSeconds(30)),
                LinkSettings.read(paging.section("links")),
                paging.has("heartbeat")
                        ? Optional.of(WatchdogSettings.read(paging.section("heartbeat")))
                        : Optional.empty());
    }

    /** Adds the receiver of {@code --webhook}, which gets every event, signed with {@value #WEBHOOK_SECRET}. */
    public PagingSettings withWebhook(URI url, Map<String, String> environment) {
        Optional<Secret> secret = Optional.ofNullable(environment.get(WEBHOOK_SECRET))
                .filter(Predicate.not(String::isBlank))
                .map(Secret::new);
        URI checked;
        try {
            checked = Spellings.url(url.toString());
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--webhook: " + e.getMessage(), e);
        }
        try {
            return withFeed(Receiver.webhook(unusedName("webhook"), checked, secret));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(WEBHOOK_SECRET + " " + e.getMessage(), e);
        }
    }

    /** Prints every page as a line, unless a configured receiver already does. */
    public PagingSettings withConsole(PrintStream out) {
        boolean printed = routing.receivers().values().stream()
                .anyMatch(receiver -> receiver.channel() instanceof ConsoleChannel);
        return printed ? this : withFeed(Receiver.console(unusedName("console"), out));
    }

    /** What is allowed but probably not meant. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (routing.receivers().isEmpty()) {
            warnings.add("No receiver is configured, so nobody is paged");
        }
        routing.receivers().forEach((name, receiver) -> {
            if (receiver.channel() instanceof WebhookChannel webhook && !webhook.signs()) {
                warnings.add("Pages to " + name + " go unsigned: give it a secret (for --webhook, set " + WEBHOOK_SECRET
                        + ")");
            }
        });
        return warnings;
    }

    private String unusedName(String wanted) {
        boolean taken = Stream.concat(routing.receivers().keySet().stream(), routing.rotas().keySet().stream())
                .anyMatch(wanted::equalsIgnoreCase);
        return taken ? "--" + wanted : wanted;
    }

    private PagingSettings withFeed(Receiver feed) {
        return new PagingSettings(routing.withFeed(feed), grouping, failAfter, links, watchdog);
    }
}
