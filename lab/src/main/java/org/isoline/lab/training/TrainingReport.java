package org.isoline.lab.training;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.lab.report.Axis;
import org.isoline.lab.report.Chart;
import org.isoline.lab.report.HtmlPage;
import org.isoline.lab.report.Table;
import org.isoline.lab.training.learner.Predictions;

/** The HTML report of a training run: its tables, ROC curves and confusion matrices. */
final class TrainingReport {
    private static final int CHART_PIXELS = 360;

    private TrainingReport() {}

    static HtmlPage page(List<ModelFile> models, List<ComparisonRow> comparisons, Map<String, Table> tables) {
        HtmlPage page = new HtmlPage("Isoline's models")
                .paragraph("Shares are in percent. Brackets hold 95% intervals from resampling patients. "
                        + "docs/published-methods.md and docs/infarction.md give the limits.");
        tables.forEach((title, table) -> page.heading(title).add(table));
        page.heading("ROC curves").paragraph("All are on patients that the model was not trained on.");
        comparisons.stream()
                .collect(Collectors.groupingBy(ComparisonRow::data, LinkedHashMap::new, Collectors.toList()))
                .forEach((data, rows) -> page.add(curves(data, rows)));
        page.heading("Confusion matrices").add(confusions(comparisons));
        Table files = new Table("Model", "Version", "Trained on");
        models.forEach(model -> files.row(model.name(), model.version(), model.text("trained-on")));
        return page.heading("Model files").add(files);
    }

    private static Chart curves(String data, List<ComparisonRow> rows) {
        Chart chart = new Chart(
                        data,
                        Axis.of("1 − specificity", 0, 1),
                        Axis.of("Sensitivity", 0, 1),
                        CHART_PIXELS,
                        CHART_PIXELS)
                .guide(0, 0, 1, 1);
        rows.forEach(row -> chart.line(
                row.method(),
                row.byPatient().calledPositive(false),
                row.byPatient().calledPositive(true)));
        return chart;
    }

    private static Table confusions(List<ComparisonRow> comparisons) {
        Table table = new Table(
                "Method", "By patient, on", "True positive", "False negative", "False positive", "True negative");
        for (ComparisonRow row : comparisons) {
            Predictions counts = row.byPatient();
            table.row(
                    row.method(),
                    row.data(),
                    Integer.toString(counts.count(true, true)),
                    Integer.toString(counts.count(true, false)),
                    Integer.toString(counts.count(false, true)),
                    Integer.toString(counts.count(false, false)));
        }
        return table;
    }
}
