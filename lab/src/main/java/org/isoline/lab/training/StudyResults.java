package org.isoline.lab.training;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.lab.report.Table;

/** What one study produces: models, rows of the comparison, and tables of its own. */
final class StudyResults {
    private final List<ModelFile> models = new ArrayList<>();
    private final List<ComparisonRow> comparisons = new ArrayList<>();
    private final Map<String, Table> tables = new LinkedHashMap<>();
    private final Consumer<String> progress;

    StudyResults(Consumer<String> progress) {
        this.progress = progress;
    }

    void progress(String step) {
        progress.accept(step);
    }

    /** An empty model that is written out with the results. */
    ModelFile newModel(String name, String trainedOn) {
        ModelFile model = ModelFile.create(name, trainedOn);
        models.add(model);
        return model;
    }

    void add(ComparisonRow comparison) {
        comparisons.add(comparison);
    }

    /** The title also marks the table's place in the manual. */
    void add(String title, Table table) {
        tables.put(title, table);
    }

    List<ModelFile> models() {
        return models;
    }

    List<ComparisonRow> comparisons() {
        return comparisons;
    }

    Map<String, Table> tables() {
        return tables;
    }
}
