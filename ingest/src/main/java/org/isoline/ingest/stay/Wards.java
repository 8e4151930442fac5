package org.isoline.ingest.stay;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isoline.ingest.message.Identifiers;
import org.isoline.platform.config.Section;

/** The ward of each bed, for senders that do not name it. */
public record Wards(Map<String, List<String>> bedPatternsByWard) {
    /** Each key is a ward, with its beds; a {@code *} at the end of a bed stands for any text. */
    public static Wards read(Section wards) {
        Map<String, List<String>> patterns = new LinkedHashMap<>();
        wards.keys().forEach(ward -> patterns.put(ward, wards.values(ward, Identifiers::key)));
        return new Wards(patterns);
    }

    /** The first ward that lists this bed, or empty. */
    String of(String bed) {
        String key = Identifiers.key(bed);
        return bedPatternsByWard.entrySet().stream()
                .filter(ward -> ward.getValue().stream().anyMatch(pattern -> matches(pattern, key)))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("");
    }

    private static boolean matches(String pattern, String bed) {
        return pattern.endsWith("*") ? bed.startsWith(pattern.substring(0, pattern.length() - 1)) : bed.equals(pattern);
    }
}
