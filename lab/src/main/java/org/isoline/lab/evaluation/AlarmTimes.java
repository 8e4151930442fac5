package org.isoline.lab.evaluation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.AlarmState;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Priority;
import org.isoline.lab.analysis.Summary;
import org.isoline.lab.scoring.Span;

/** When a recording's alarms sounded, in seconds. */
final class AlarmTimes {
    private AlarmTimes() {}

    /** The stretches in which an alarm of these conditions was open and not merely latched. */
    static List<Span> present(Summary summary, Set<Condition> conditions) {
        Map<String, Double> since = new HashMap<>();
        List<Span> spans = new ArrayList<>();
        for (AlarmEvent event : summary.alarms()) {
            if (!conditions.contains(event.condition())) {
                continue;
            }
            double time = event.atMicros() / 1e6;
            if (event.state() != AlarmState.LATCHED && event.kind() != AlarmEvent.Kind.CLEARED) {
                since.putIfAbsent(event.alarmId(), time);
            } else if (since.containsKey(event.alarmId())) {
                spans.add(new Span(since.remove(event.alarmId()), time, List.of()));
            }
        }
        since.values().forEach(start -> spans.add(new Span(start, summary.seconds(), List.of())));
        return spans;
    }

    static boolean anyBetween(List<Span> spans, double from, double to) {
        return spans.stream().anyMatch(span -> span.start() <= to && from <= span.end());
    }

    /** When each alarm of these conditions first sounded at medium or high priority. */
    static double[] pages(Summary summary, Predicate<Condition> wanted) {
        Set<String> paged = new HashSet<>();
        return summary.alarms().stream()
                .filter(event -> wanted.test(event.condition()) && event.priority() != Priority.LOW)
                .filter(event -> event.kind() == AlarmEvent.Kind.RAISED || event.kind() == AlarmEvent.Kind.ESCALATED)
                .filter(event -> paged.add(event.alarmId()))
                .mapToDouble(event -> event.atMicros() / 1e6)
                .toArray();
    }
}
