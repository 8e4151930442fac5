package org.isoline.alerting.link;

import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import org.isoline.alerting.receiver.BoundedDurations;
import org.isoline.platform.config.Secret;
import org.isoline.platform.config.Section;

/**
 * The links that pages carry.
 *
 * @param stationUrl where people reach the station, if not at this process's own address
 * @param pagerUrl where people reach a pager, if not at this process's own address
 * @param secret signs the links; without it one is made up and kept in the data folder
 */
public record LinkSettings(
        Optional<URI> stationUrl, Optional<URI> pagerUrl, Optional<Secret> secret, Duration validFor) {
    private static final int SHORTEST_SECRET = 16;

    public static LinkSettings read(Section section) {
        Optional<Secret> secret = section.secret("secret");
        if (secret.filter(given -> given.value().length() < SHORTEST_SECRET).isPresent()) {
            throw section.problem("secret", "must have at least " + SHORTEST_SECRET + " characters");
        }
        return new LinkSettings(
                section.url("station-url"),
                section.url("pager-url"),
                secret,
                BoundedDurations.within(section, "valid-for", "1min", "7d").orElse(Duration.ofHours(4)));
    }
}
