package org.isoline.ecg.episode;

import java.time.Duration;
import org.isoline.ecg.Internal;

/**
 * When a deviation counts as an episode. Between the bound and the threshold lies the guard zone, in which an episode
 * neither opens nor closes.
 *
 * @param thresholdMicrovolts the deviation that an episode must reach
 * @param boundMicrovolts the deviation that its start and end are traced out to
 * @param hold how long the deviation must stay near the threshold, or beyond it
 */
public record EpisodeRule(double thresholdMicrovolts, double boundMicrovolts, Duration hold) {
    /** European ST-T Database rule: 100 µV held for 30 s, with its bounds traced to where it passes 50 µV. */
    public static final EpisodeRule ST = of(100, Duration.ofSeconds(30));

    /** The same database's rule for the T wave: 200 µV for 30 s. */
    public static final EpisodeRule T = of(200, Duration.ofSeconds(30));

    /** Of the way from the bound to the threshold. Not the database's rule, but a design choice. */
    private static final double SUSTAINED_SHARE = 0.4;

    public EpisodeRule {
        if (!(boundMicrovolts > 0 && boundMicrovolts <= thresholdMicrovolts) || hold.isNegative()) {
            throw new IllegalArgumentException(
                    "an episode needs a bound above 0, a threshold no lower than that, and a hold of 0 s or more");
        }
    }

    /** A rule whose bound is half its threshold. */
    public static EpisodeRule of(double thresholdMicrovolts, Duration hold) {
        return new EpisodeRule(thresholdMicrovolts, thresholdMicrovolts / 2, hold);
    }

    /** The level that must be held: 70 µV for a threshold of 100 µV with its bound at 50 µV. */
    @Internal
    public double sustainedMicrovolts() {
        return boundMicrovolts + SUSTAINED_SHARE * (thresholdMicrovolts - boundMicrovolts);
    }

    @Internal
    public long holdMicros() {
        return hold.toNanos() / 1000;
    }
}
