package org.isoline.lab.training;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.isoline.lab.report.Table;
import org.isoline.lab.statistics.Estimate;

/** The manual's short form of the comparison: each paper's method, where it lives, the paper's figure and ours. */
final class PapersTable {
    static final String TITLE = "Papers";
    static final Set<Study> STUDIES = Set.of(Study.INFARCTION, Study.AIHAD, Study.BEATS);

    /** @param methods a pattern for the names of its rows in the comparison */
    private record Source(String methods, String paper, String code) {}

    private static final List<Source> SOURCES = List.of(
            new Source("tseng-.*", "Tseng 2016", "TsengFeatures"),
            new Source("alqudah-.*", "Alqudah 2021", "CumulativeArea"),
            new Source("karhunen-loeve|rms-difference|wavelet", "Ansari 2017", "FeatureSet"),
            new Source("vectorcardiogram", "Ansari 2017", "Vectorcardiogram"),
            new Source("mahmoudinejad-.*", "Mahmoudinejad 2021", "IntegralFeatures"),
            new Source("AIHAD .*, hybrid", "Terzi and Arikan", "Aihad"));

    private PapersTable() {}

    static Table of(List<ComparisonRow> comparisons) {
        Map<String, List<ComparisonRow>> byMethod = comparisons.stream()
                .collect(Collectors.groupingBy(ComparisonRow::method, LinkedHashMap::new, Collectors.toList()));
        Table table = new Table("Paper", "Method", "Class", "Its figure", "Ours, its protocol", "By patient, ROC area");
        for (Source source : SOURCES) {
            byMethod.forEach((method, rows) -> {
                if (method.matches(source.methods())) {
                    table.row(
                            source.paper(),
                            method,
                            source.code(),
                            rows.get(0).published(),
                            rows.get(0).asPublished(),
                            rows.stream()
                                    .map(row -> Estimate.format(row.byPatient().rocArea(), 2))
                                    .collect(Collectors.joining("; ")));
                }
            });
        }
        return table;
    }
}
