package org.isoline.lab.evaluation;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.isoline.lab.statistics.Estimate;
import org.jspecify.annotations.Nullable;

/** Writes {@code evaluation.json}. A figure that the data cannot give is null. */
final class JsonReport {
    private static final int FORMAT = 1;
    private static final ObjectMapper JSON = new ObjectMapper();

    private JsonReport() {}

    static void write(EvaluationResult outcome, List<Scorecard> cards, List<ComparisonScores> contests, Path file)
            throws IOException {
        ObjectNode root = JSON.createObjectNode().put("format", FORMAT);
        ObjectNode checks = root.putObject("checks");
        cards.forEach(card -> add(checks.putObject(card.section().id()), card));
        ArrayNode comparisons = root.putArray("comparisons");
        contests.forEach(contest -> add(comparisons.addObject(), contest));
        outcome.notes().forEach(root.putArray("notes")::add);
        outcome.failures().forEach(root.putArray("failures")::add);
        JSON.writerWithDefaultPrettyPrinter().writeValue(file.toFile(), root);
    }

    private static void add(ObjectNode node, Scorecard card) {
        CheckResult section = card.section();
        node.put("title", section.title())
                .put("database", section.set().database().title())
                .put("check", section.check().title())
                .put("folder", section.set().place())
                .put("method", section.check().method());
        ObjectNode figures = node.putObject("figures");
        for (Scorecard.Line line : card.lines()) {
            Figure figure = line.figure();
            ObjectNode one = figures.putObject(figure.id())
                    .put("label", figure.label())
                    .put("better", figure.better().name().toLowerCase(Locale.ROOT))
                    .put("decimals", figure.decimals());
            add(one, line.pooled());
            one.put("of", finite(line.count()))
                    .put("meanOfRecords", finite(line.average()))
                    .put("target", finite(figure.target()));
            if (line.aside() != null) {
                add(one.putObject("aside"), line.aside());
            }
        }
        node.put("recordCount", section.scores().size());
        if (section.check().scoresEachRecord()) {
            addRecords(node.putObject("records"), section);
        }
    }

    private static void addRecords(ObjectNode records, CheckResult section) {
        for (CheckResult.Score score : section.scores()) {
            ObjectNode one = records.putObject(score.entry().name())
                    .put("patient", score.entry().patient());
            section.figures().forEach(figure -> one.put(figure.id(), finite(figure.of(List.of(score.tally())))));
        }
    }

    private static void add(ObjectNode node, ComparisonScores contest) {
        MethodComparison comparison = contest.comparison();
        ObjectNode methods = node.put("setting", comparison.setting())
                .put("chosen", comparison.chosen())
                .put("check", comparison.any().id())
                .putObject("methods");
        contest.byMethod().forEach((method, estimates) -> {
            ObjectNode figures = methods.putObject(method);
            for (int i = 0; i < estimates.size(); i++) {
                add(figures.putObject(comparison.figures().get(i).id()), estimates.get(i));
            }
        });
    }

    private static void add(ObjectNode node, Estimate estimate) {
        node.put("value", finite(estimate.value()))
                .put("low", finite(estimate.low()))
                .put("high", finite(estimate.high()));
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
