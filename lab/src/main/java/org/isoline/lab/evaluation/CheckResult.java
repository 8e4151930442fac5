package org.isoline.lab.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.isoline.lab.report.Chart;
import org.isoline.lab.report.Durations;
import org.isoline.lab.statistics.Bootstrap;
import org.isoline.lab.statistics.Estimate;

/**
 * One check of one set of records, under one choice of methods.
 *
 * @param targeted whether the check's targets were set for this database
 * @param scores grows as records are scored
 */
record CheckResult(RecordSet set, Check check, boolean targeted, List<Score> scores) {
    record Score(RecordSet.Entry entry, double seconds, RecordCounts tally, Optional<Chart> chart) {}

    CheckResult(RecordSet set, Check check, boolean targeted) {
        this(set, check, targeted, new ArrayList<>());
    }

    String id() {
        return set.id() + "." + check.id();
    }

    String title() {
        return check.title() + ": " + set.database().title();
    }

    /** Such as {@code 24 records of 23 patients, 12 h, in mitdb}. */
    String extent() {
        long patients =
                scores.stream().map(score -> score.entry().patient()).distinct().count();
        return scores.size() + (scores.size() == 1 ? " record" : " records") + " of " + patients
                + (patients == 1 ? " patient, " : " patients, ")
                + Durations.words(scores.stream().mapToDouble(Score::seconds).sum()) + ", in " + set.place();
    }

    List<Figure> figures() {
        return check.figures().stream()
                .map(figure -> targeted ? figure : figure.target(Double.NaN))
                .toList();
    }

    List<RecordCounts> tallies() {
        return tallies(scores);
    }

    private static List<RecordCounts> tallies(List<Score> scores) {
        return scores.stream().map(Score::tally).toList();
    }

    Estimate estimate(Figure figure) {
        return Bootstrap.of(scores, score -> score.entry().patient(), drawn -> figure.of(tallies(drawn)));
    }

    /** A user names a record for every check, or for one. */
    static Set<String> namesOf(Check check, RecordSet.Entry entry) {
        return Set.of(entry.name(), check.id() + ":" + entry.name());
    }

    /** The part that comes from the patients of these records. */
    CheckResult only(Set<String> records) {
        Set<String> patients = set.entries().stream()
                .filter(entry -> namesOf(check, entry).stream().anyMatch(records::contains))
                .map(RecordSet.Entry::patient)
                .collect(Collectors.toSet());
        return new CheckResult(
                set,
                check,
                targeted,
                scores.stream()
                        .filter(score -> patients.contains(score.entry().patient()))
                        .toList());
    }
}
