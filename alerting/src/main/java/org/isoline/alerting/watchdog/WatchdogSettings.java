package org.isoline.alerting.watchdog;

import java.time.Duration;
import org.isoline.alerting.channel.HttpEndpoint;
import org.isoline.alerting.receiver.BoundedDurations;
import org.isoline.platform.config.Section;

/** The outside service that raises its own alarm when Isoline's heartbeat stops. */
public record WatchdogSettings(HttpEndpoint endpoint, Duration every) {
    private static final Duration TIMEOUT = Duration.ofSeconds(8);

    public static WatchdogSettings read(Section section) {
        return new WatchdogSettings(
                HttpEndpoint.read(section, HttpEndpoint.urlIn(section), TIMEOUT),
                BoundedDurations.within(section, "every", "1s", "1h").orElse(Duration.ofSeconds(30)));
    }
}
