package org.isoline.ecg.limit;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.episode.EpisodeRule;
import org.isoline.ecg.episode.EpisodeRules;
import org.isoline.ecg.rhythm.RhythmRules;
import org.isoline.ecg.safety.alarms.Conditions;
import org.isoline.ecg.state.StateCodec;

/**
 * The values of the limits, as the defaults with some of them overridden. Scopes are stacked with {@link #under}.
 *
 * @param overrides by {@link Limit#key} or {@link Condition#switchKey}
 */
public record Limits(Map<String, Double> overrides) {
    public static final Limits DEFAULT = new Limits(Map.of());

    /** Throws {@link IllegalArgumentException}, fit for a user, for an unknown key or a value out of range. */
    public Limits {
        overrides.forEach(Limits::check);
        overrides = Map.copyOf(overrides);
    }

    /** Throws {@link IllegalArgumentException}, fit for a user, unless it is a limit or a switch with a legal value. */
    public static void check(String key, double value) {
        if (!key.endsWith("Enabled") || !Conditions.switchKeys().containsValue(key)) {
            Limit.withKey(key).checked(value);
        } else if (value != 0 && value != 1) {
            throw new IllegalArgumentException(key + " must be 0 for off or 1 for on, but is " + Limit.plain(value));
        }
    }

    /** Leaves out what this release would refuse, as another release may have stored it. */
    public static Limits known(Map<String, Double> stored) {
        Map<String, Double> known = new HashMap<>(stored);
        stored.forEach((key, value) -> {
            try {
                check(key, value);
            } catch (IllegalArgumentException ofAnotherRelease) {
                known.remove(key);
            }
        });
        return new Limits(known);
    }

    /** False if the condition is switched off. */
    public boolean enabled(Condition condition) {
        String key = Conditions.switchKeys().get(condition);
        return key == null || overrides.getOrDefault(key, condition.definition().onByDefault() ? 1.0 : 0.0) != 0;
    }

    /** These limits, where a narrower scope has no value of its own. */
    public Limits under(Limits narrower) {
        if (narrower.overrides.isEmpty()) {
            return this;
        }
        Map<String, Double> stacked = new HashMap<>(overrides);
        stacked.putAll(narrower.overrides);
        return new Limits(stacked);
    }

    public double get(Limit limit) {
        Double value = overrides.get(limit.key());
        return value == null ? limit.standard() : value;
    }

    /** A limit whose unit is seconds. */
    public long micros(Limit limit) {
        return Math.round(get(limit) * 1e6);
    }

    /** The value with its unit, such as {@code 100 µV}. */
    public String text(Limit limit) {
        return Limit.plain(get(limit)) + " " + limit.unit();
    }

    /** Every limit's value by key, in the catalogue's order, and then every switch. */
    public Map<String, Double> all() {
        Map<String, Double> all = new LinkedHashMap<>();
        for (Limit limit : Limit.values()) {
            all.put(limit.key(), get(limit));
        }
        Conditions.switchKeys().forEach((condition, key) -> all.put(key, enabled(condition) ? 1.0 : 0.0));
        return all;
    }

    public EpisodeRules episodeRules() {
        Duration hold = Duration.ofMillis(micros(Limit.ST_HOLD) / 1000);
        return new EpisodeRules(
                EpisodeRule.of(get(Limit.ST_ELEVATION), hold),
                EpisodeRule.of(get(Limit.ST_DEPRESSION), hold),
                EpisodeRule.of(get(Limit.T_WAVE), hold));
    }

    public RhythmRules rhythmRules() {
        return new RhythmRules(
                get(Limit.ASYSTOLE),
                (int) get(Limit.VENTRICULAR_RUN),
                get(Limit.VENTRICULAR_RATE),
                get(Limit.FIBRILLATION),
                get(Limit.LONG_PAUSE),
                get(Limit.PACED) != 0);
    }

    /** Returns the stored limits when restoring. */
    public Limits transfer(StateCodec codec) {
        Map<String, Double> stored = new HashMap<>();
        codec.transferList(overrides.keySet().stream().sorted().toList(), () -> "", blankOrKey -> {
            String key = codec.transfer(blankOrKey);
            stored.put(key, codec.transfer(overrides.getOrDefault(key, 0.0)));
            return key;
        });
        return codec.restoring() ? known(stored) : this;
    }
}
