package org.isoline.processors.limits;

import java.util.HashMap;
import java.util.Map;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.platform.config.Section;
import org.isoline.platform.config.Spellings;
import org.isoline.platform.input.BadInputException;

/** The {@code limits} section of the configuration: the hospital's limits, and those of wards by name. */
public record ConfiguredLimits(Limits hospital, Map<String, Limits> wards) {
    public static final ConfiguredLimits DEFAULT = new ConfiguredLimits(Limits.DEFAULT, Map.of());

    public ConfiguredLimits {
        wards = Map.copyOf(wards);
    }

    public static ConfiguredLimits read(Section section) {
        Section byWard = section.section("wards");
        Map<String, Limits> wards = new HashMap<>();
        byWard.keys().forEach(ward -> wards.put(ward, overrides(byWard.section(ward))));
        return new ConfiguredLimits(overrides(section), wards);
    }

    /** Limits and switches as they are typed on a command line, in any of the configuration's spellings. */
    public static Limits typed(Map<String, String> values) {
        Map<String, Double> overrides = new HashMap<>();
        try {
            values.forEach((typed, value) -> {
                String key = Limits.DEFAULT.all().keySet().stream()
                        .filter(known -> Spellings.folded(known).equals(Spellings.folded(typed)))
                        .findAny()
                        .orElse(typed);
                overrides.put(key, key.endsWith("Enabled") ? (Spellings.flag(value) ? 1 : 0) : Spellings.number(value));
            });
            return new Limits(overrides);
        } catch (IllegalArgumentException wrong) {
            throw new BadInputException("--set: " + wrong.getMessage(), wrong);
        }
    }

    private static Limits overrides(Section section) {
        Map<String, Double> overrides = new HashMap<>();
        for (Limit limit : Limit.values()) {
            section.number(limit.key()).ifPresent(value -> {
                try {
                    overrides.put(limit.key(), limit.checked(value));
                } catch (IllegalArgumentException outOfRange) {
                    String message = String.valueOf(outOfRange.getMessage());
                    throw section.problem(
                            limit.key(), message.substring(limit.key().length() + 1));
                }
            });
        }
        for (Condition condition : Condition.values()) {
            condition
                    .switchKey()
                    .ifPresent(key -> section.flag(key).ifPresent(on -> overrides.put(key, on ? 1.0 : 0.0)));
        }
        return new Limits(overrides);
    }
}
