package org.isoline.lab.training;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.ModelLoader;
import org.isoline.lab.report.Table;
import org.isoline.lab.training.corpus.Corpora;
import org.isoline.lab.training.corpus.Engine;

/** Builds the models from the public data sets, and measures them. The same data always give the same models. */
public final class Training {
    static final String COMPARISON = "Comparison";

    private final List<ModelFile> models = new ArrayList<>();
    private final List<ComparisonRow> comparisons = new ArrayList<>();
    private final Map<String, Table> tables = new LinkedHashMap<>();
    private final boolean whole;

    private Training(boolean whole) {
        this.whole = whole;
    }

    /** Runs the studies. {@code data} holds a folder for each data set that they need. */
    public static Training run(Path data, Set<Study> studies, Consumer<String> progress) {
        Corpora corpora = new Corpora(data);
        List<Study> ordered = studies.stream().sorted().toList();
        ordered.forEach(study -> study.dataSets().forEach(corpora::folder));
        Training training = new Training(studies.containsAll(Study.usual()));
        Table comparison = ComparisonRow.emptyTable();
        training.tables.put(COMPARISON, comparison);
        for (Study study : ordered) {
            String place = "[" + (ordered.indexOf(study) + 1) + "/" + ordered.size() + "] " + study;
            progress.accept(place);
            StudyResults results = new StudyResults(step -> progress.accept(place + ": " + step));
            study.run(corpora, results);
            training.models.addAll(results.models());
            training.comparisons.addAll(results.comparisons());
            training.tables.putAll(results.tables());
            Engine.each(results.comparisons(), ComparisonRow::cells).forEach(comparison::row);
        }
        if (studies.containsAll(PapersTable.STUDIES)) {
            training.tables.put(PapersTable.TITLE, PapersTable.of(training.comparisons));
        }
        return training;
    }

    /** Each file appears whole or not at all, as a processor may be starting from this folder. */
    public void writeModels(Path folder) throws IOException {
        for (ModelFile model : models) {
            Path partial = Files.writeString(folder.resolve("." + model.name() + ".partial"), model.print());
            Files.move(partial, folder.resolve(model.name() + ModelLoader.EXTENSION), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    public void writeReport(Path file) throws IOException {
        TrainingReport.page(models, comparisons, tables).write(file);
    }

    public String markdown() {
        StringBuilder text = new StringBuilder();
        tables.forEach((title, table) ->
                text.append(title).append("\n\n").append(table.markdown()).append('\n'));
        return text.toString();
    }

    /**
     * Replaces each table of a Markdown page that follows a line such as {@code <!-- train: Sites -->}. The comparison
     * needs every study, so it is left alone by a run of some.
     */
    public void update(Path page) throws IOException {
        String text = Files.readString(page);
        for (Map.Entry<String, Table> table : tables.entrySet()) {
            if (whole || !table.getKey().equals(COMPARISON)) {
                String marker = "<!-- train: " + table.getKey() + " -->";
                text = text.replaceAll(
                        Pattern.quote(marker) + "\\R(?:\\R?(?:\\|.*\\R?)++)?",
                        Matcher.quoteReplacement(
                                marker + "\n\n" + table.getValue().markdown()));
            }
        }
        Files.writeString(page, text);
    }
}
