package org.isoline.processors.trial;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What other limits would have changed, summed over stays. */
public final class TrialResult {
    private static final int MOST_LISTED = 500;
    private static final double DAY_SECONDS = 86_400;
    private static final Comparator<TrialAlarm> WORST_FIRST =
            Comparator.comparing(TrialAlarm::priority).reversed().thenComparing(TrialAlarm::onset);

    private final Side before = new Side();
    private final Side after = new Side();
    private int stays;
    private double seconds;

    private static final class Side {
        final Map<String, Integer> alarms = new TreeMap<>();
        final Map<String, Integer> pages = new TreeMap<>();
        List<TrialAlarm> unmatched = List.of();
        int unmatchedCount;

        void add(List<TrialAlarm> own, List<TrialAlarm> others) {
            own.forEach(alarm -> alarms.merge(alarm.condition().name(), 1, Integer::sum));
            own.stream()
                    .filter(TrialAlarm::paged)
                    .forEach(alarm -> pages.merge(alarm.condition().name(), 1, Integer::sum));
            List<TrialAlarm> alone = own.stream()
                    .filter(alarm -> others.stream().noneMatch(alarm::isCoveredBy))
                    .toList();
            unmatchedCount += alone.size();
            unmatched = Stream.concat(unmatched.stream(), alone.stream())
                    .sorted(WORST_FIRST)
                    .limit(MOST_LISTED)
                    .toList();
        }
    }

    void add(double staySeconds, List<TrialAlarm> present, List<TrialAlarm> tried) {
        stays++;
        seconds += staySeconds;
        before.add(present, tried);
        after.add(tried, present);
    }

    public ObjectNode json() {
        ObjectNode json =
                JsonNodeFactory.instance.objectNode().put("stays", stays).put("bedDays", seconds / DAY_SECONDS);
        before.alarms.forEach(json.putObject("before")::put);
        after.alarms.forEach(json.putObject("after")::put);
        ObjectNode rates = json.putObject("pagesPerBedDay");
        putRates(rates.putObject("before"), before);
        putRates(rates.putObject("after"), after);
        putUnmatched(json, "lost", before);
        putUnmatched(json, "gained", after);
        return json;
    }

    private void putRates(ObjectNode json, Side side) {
        side.pages.forEach((condition, pages) -> json.put(condition, pages * DAY_SECONDS / Math.max(1, seconds)));
    }

    private static void putUnmatched(ObjectNode json, String name, Side side) {
        ArrayNode list = json.put(name + "Count", side.unmatchedCount).putArray(name);
        for (TrialAlarm alarm : side.unmatched) {
            ObjectNode item = list.addObject()
                    .put("stay", alarm.stay())
                    .put("bed", alarm.bed())
                    .put("condition", alarm.condition().name())
                    .put("priority", alarm.priority().name())
                    .put("onset", alarm.onset().toString())
                    .put("end", alarm.end().toString())
                    .put("summary", alarm.summary());
            alarm.leads().forEach(item.putArray("leads")::add);
        }
    }
}
