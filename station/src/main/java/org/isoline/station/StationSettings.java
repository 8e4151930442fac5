package org.isoline.station;

import java.time.Duration;
import org.isoline.platform.config.Section;
import org.isoline.station.signin.OpenIdSettings;
import org.jspecify.annotations.Nullable;

/**
 * The {@code station} section of the configuration.
 *
 * @param staleAfter how long a processor may be silent or behind before every page says so
 * @param maxViewers open pages that one copy serves; each holds a thread
 * @param openId null when there are only local accounts
 */
public record StationSettings(
        Duration staleAfter, int maxViewers, @Nullable OpenIdSettings openId) {
    public static final StationSettings DEFAULT = new StationSettings(Duration.ofSeconds(4), 100, null);

    private static final Duration SHORTEST_STALE_AFTER = Duration.ofSeconds(2);
    private static final int MOST_VIEWERS = 150;

    public static StationSettings read(Section station) {
        Duration staleAfter = station.duration("stale-after").orElse(DEFAULT.staleAfter);
        if (staleAfter.compareTo(SHORTEST_STALE_AFTER) < 0) {
            throw station.problem("stale-after", "must be at least 2s, as processors report once a second");
        }
        return new StationSettings(
                staleAfter,
                station.integer("max-viewers", 1, MOST_VIEWERS).orElse(DEFAULT.maxViewers),
                station.has("openid") ? OpenIdSettings.read(station.section("openid")) : null);
    }
}
