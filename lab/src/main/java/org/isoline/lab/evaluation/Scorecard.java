package org.isoline.lab.evaluation;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isoline.lab.report.Table;
import org.isoline.lab.statistics.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * A section's figures with their intervals, worked out once for every form of the report.
 *
 * @param aside the part of the section that was asked for on its own; it may have no records
 */
record Scorecard(CheckResult section, CheckResult aside, List<Line> lines) {
    /** @param aside null if no record was set aside */
    record Line(
            Figure figure,
            Estimate pooled,
            double count,
            double average,
            @Nullable Estimate aside) {
        String target() {
            return Double.isNaN(figure.target())
                    ? ""
                    : (figure.better() == Figure.Better.HIGHER ? "≥ " : "≤ ")
                            + BigDecimal.valueOf(figure.target())
                                    .stripTrailingZeros()
                                    .toPlainString();
        }

        boolean judged() {
            return !Double.isNaN(figure.target()) && !Double.isNaN(pooled.value());
        }

        boolean met() {
            return figure.meetsTarget(pooled.value());
        }
    }

    static Scorecard of(CheckResult section, Set<String> asideRecords) {
        CheckResult aside = section.only(asideRecords);
        List<RecordCounts> tallies = section.tallies();
        return new Scorecard(
                section,
                aside,
                section.figures().stream()
                        .map(figure -> new Line(
                                figure,
                                section.estimate(figure),
                                figure.countOf(tallies),
                                figure.averageOf(tallies),
                                aside.scores().isEmpty() ? null : aside.estimate(figure)))
                        .toList());
    }

    String extent() {
        return section.extent() + "."
                + (aside.scores().isEmpty()
                        ? ""
                        : " Aside: "
                                + aside.scores().stream()
                                        .map(score -> score.entry().name())
                                        .collect(Collectors.joining(", "))
                                + ".");
    }

    /** Columns that would be empty are left out. */
    Table pooled(boolean withTargets) {
        Map<String, Function<Line, String>> columns = new LinkedHashMap<>();
        columns.put("Figure", line -> line.figure().label());
        columns.put(
                "Pooled (95% interval)",
                line -> line.pooled().format(line.figure().decimals()));
        columns.put("Of", line -> unlessNaN(line.count(), 0));
        columns.put(
                "Mean of records",
                line -> unlessNaN(line.average(), line.figure().decimals()));
        columns.put(
                "Aside",
                line -> line.aside() == null
                        ? ""
                        : line.aside().format(line.figure().decimals()));
        if (withTargets) {
            columns.put("Target", Line::target);
            columns.put("Met", line -> line.judged() ? (line.met() ? "yes" : "no") : "");
        }
        columns.values().removeIf(cell -> lines.stream().map(cell).allMatch(String::isEmpty));
        Table table = new Table(List.copyOf(columns.keySet()));
        lines.forEach(line -> table.row(
                columns.values().stream().map(cell -> cell.apply(line)).toList()));
        return table;
    }

    private static String unlessNaN(double value, int decimals) {
        return Double.isNaN(value) ? "" : Estimate.format(value, decimals);
    }

    Table byRecord() {
        Table table = new Table(Stream.concat(
                        Stream.of("Record"),
                        lines.stream().map(line -> line.figure().label()))
                .toList());
        for (CheckResult.Score score : section.scores()) {
            table.row(Stream.concat(
                            Stream.of(score.entry().name()),
                            lines.stream()
                                    .map(Line::figure)
                                    .map(figure ->
                                            Estimate.format(figure.of(List.of(score.tally())), figure.decimals())))
                    .toList());
        }
        return table;
    }
}
