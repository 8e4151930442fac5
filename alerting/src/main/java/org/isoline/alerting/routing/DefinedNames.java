package org.isoline.alerting.routing;

import java.util.Collection;
import java.util.List;
import org.isoline.platform.config.Section;

/** The names that the configuration has defined, found whatever their letter case. */
record DefinedNames(String kind, Collection<String> defined) {
    /** Returns the name as it was defined, or throws {@link IllegalArgumentException} with those that are. */
    String find(String typed) {
        return defined.stream()
                .filter(typed.strip()::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no %s '%s'; there are: %s"
                        .formatted(kind, typed, defined.isEmpty() ? "none" : String.join(", ", defined))));
    }

    /** At least one, from a key that must be there. */
    List<String> required(Section section, String key) {
        List<String> names = section.values(key, this::find);
        if (names.isEmpty()) {
            throw section.problem(key, "must name a " + kind);
        }
        return names;
    }
}
