package org.isoline.ecg.safety.alarms;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.snapshot.Fields;

/** What a worse alarm has paged of a milder condition's event, so that what is left of it pages only if it is news. */
final class PagedEvents {
    private final Map<Condition, Double> largest = new EnumMap<>(Condition.class);
    private final Map<Condition, Double> lowestSince = new EnumMap<>(Condition.class);
    private final Map<Condition, List<String>> leads = new EnumMap<>(Condition.class);

    void cover(Condition condition, Present present) {
        largest.merge(condition, present.size(), Math::max);
        lowestSince.put(condition, present.level());
        leads.merge(
                condition,
                present.evidence().leads(),
                (old, now) ->
                        Stream.concat(old.stream(), now.stream()).distinct().toList());
    }

    boolean has(Condition condition) {
        return largest.containsKey(condition);
    }

    /** False once it passes its peak, climbs back by a step, or shows in another lead. */
    boolean covers(Condition condition, Present present) {
        double lowest = lowestSince.merge(condition, present.level(), Math::min);
        return present.size() < largest.getOrDefault(condition, 0.0) + present.step()
                && present.level() < lowest + present.step()
                && leads.getOrDefault(condition, List.of())
                        .containsAll(present.evidence().leads());
    }

    void forget(Condition condition) {
        largest.remove(condition);
        lowestSince.remove(condition);
        leads.remove(condition);
    }

    void clear() {
        List.copyOf(largest.keySet()).forEach(this::forget);
    }

    void transfer(Fields fields) {
        AlarmSet.transfer(fields, "coveredSize", largest);
        AlarmSet.transfer(fields, "coveredLowest", lowestSince);
        fields.group(
                "coveredLeads",
                group -> largest.keySet()
                        .forEach(condition -> leads.put(
                                condition, group.strings(condition.name(), leads.getOrDefault(condition, List.of())))));
    }
}
