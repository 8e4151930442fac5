package org.isoline.lab.evaluation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isoline.lab.report.Table;
import org.isoline.lab.statistics.Estimate;

/** A comparison's figures with their intervals: for each method, one for each of the comparison's figures. */
record ComparisonScores(MethodComparison comparison, Map<String, List<Estimate>> byMethod) {
    static ComparisonScores of(MethodComparison comparison) {
        Map<String, List<Estimate>> byMethod = new LinkedHashMap<>();
        comparison
                .byMethod()
                .forEach((method, section) -> byMethod.put(
                        method,
                        comparison.figures().stream().map(section::estimate).toList()));
        return new ComparisonScores(comparison, byMethod);
    }

    String title() {
        return comparison.stage() + ". " + comparison.any().title();
    }

    Table table() {
        List<Figure> figures = comparison.figures();
        Table table = new Table(
                Stream.concat(Stream.of(comparison.setting()), figures.stream().map(Figure::label))
                        .toList());
        byMethod.forEach((method, estimates) -> table.row(Stream.concat(
                        Stream.of(method + (method.equals(comparison.chosen()) ? " (in use)" : "")),
                        IntStream.range(0, figures.size())
                                .mapToObj(i ->
                                        estimates.get(i).format(figures.get(i).decimals())))
                .toList()));
        return table;
    }
}
