package org.isoline.alerting.routing;

import java.util.Set;
import java.util.TreeSet;
import org.isoline.ecg.alarm.Condition;
import org.isoline.platform.config.Section;
import org.isoline.platform.config.Spellings;

/** Reads conditions by name, refusing one that no alarm has, as a route for it would never match. */
final class ConditionNames {
    private ConditionNames() {}

    static Set<String> read(Section section, String key) {
        return new TreeSet<>(section.values(
                key, text -> Spellings.choice(text, Condition.class).name()));
    }
}
