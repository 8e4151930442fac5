package org.isoline.lab.evaluation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.isoline.ecg.alarm.Condition;

/** How often a pager would ring for patients with arrhythmias, whether rightly or not. */
final class PageCheck implements Check {
    private static final String ST = "stPagesPerBedDay";
    private static final String RATE = "heartRatePagesPerBedDay";
    private static final String ALL = "pagesPerBedDay";

    @Override
    public String id() {
        return "pages";
    }

    @Override
    public String title() {
        return "Pages for patients with arrhythmias";
    }

    @Override
    public String method() {
        return "A page is an alarm that reaches medium or high priority, true or false. Nobody answers or changes a"
                + " limit, and each half-hour record starts as a new patient, so a ward should see fewer.";
    }

    @Override
    public List<Figure> figures() {
        return List.of(
                Figure.perBedDay(ST, "ST pages", 1).target(5),
                Figure.perBedDay(RATE, "Heart-rate pages", 1).target(20),
                Figure.perBedDay(ALL, "All pages", 1));
    }

    @Override
    public Optional<RecordCounts> score(AnnotatedRecord subject) {
        Map<String, Predicate<Condition>> kinds = Map.of(
                ST,
                AnnotatedRecord::isStAlarm,
                RATE,
                Set.of(Condition.HEART_RATE_LOW, Condition.HEART_RATE_HIGH)::contains,
                ALL,
                condition -> true);
        RecordCounts tally = new RecordCounts();
        kinds.forEach((key, wanted) ->
                tally.addShare(key, AlarmTimes.pages(subject.summary(), wanted).length, subject.bedDays()));
        return Optional.of(tally);
    }
}
