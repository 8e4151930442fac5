package org.isoline.alerting.routing;

import java.time.Duration;
import java.util.Set;
import org.isoline.alerting.receiver.BoundedDurations;
import org.isoline.platform.config.Section;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.AlarmRecord;

/**
 * When like alarms on one ward become one page.
 *
 * @param gatherFor how long the first waits for others
 */
public record Grouping(Set<String> conditions, int leastBeds, Duration gatherFor) {
    public static Grouping read(Section section) {
        return new Grouping(
                section.has("conditions") ? ConditionNames.read(section, "conditions") : Set.of("NO_DATA"),
                section.integer("beds", 2, 10_000).orElse(3),
                BoundedDurations.within(section, "wait", "1s", "5min").orElse(Duration.ofSeconds(5)));
    }

    public boolean covers(AlarmRecord alarm) {
        return alarm.getPriority() != AlarmPriority.HIGH && conditions.contains(alarm.getCondition());
    }
}
