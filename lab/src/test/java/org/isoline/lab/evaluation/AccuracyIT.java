package org.isoline.lab.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.isoline.lab.analysis.RecordingAnalysis;
import org.isoline.testkit.Prerequisites;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Fails when a figure falls back. After a change that moves one on purpose, run {@code lab/refresh-accuracy.py}. */
class AccuracyIT {
    private static final double ROUNDING = 1e-6;

    @TestFactory
    Stream<DynamicTest> noFigureIsWorseThanItsFloor(@TempDir Path data) throws IOException {
        try (InputStream in = AccuracyIT.class.getResourceAsStream("sets.txt")) {
            for (String set : new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList()) {
                Files.createSymbolicLink(
                        data.resolve(set), Prerequisites.recordings(set).toAbsolutePath());
            }
        }
        EvaluationResult outcome =
                new Evaluation(data, null, RecordingAnalysis.standard()).run((done, total, record) -> {});
        Map<String, Double> figures = figures(outcome);
        Map<String, Map<String, Double>> floors = floors();

        assertThat(outcome.failures()).isEmpty();
        assertThat(figures.keySet())
                .as("the figures that have floors")
                .containsExactlyInAnyOrderElementsOf(floors.keySet());
        return floors.entrySet().stream()
                .map(floor -> dynamicTest(
                        floor.getKey(), () -> holds(floor.getKey(), figures.get(floor.getKey()), floor.getValue())));
    }

    private static void holds(String name, Double figure, Map<String, Double> floor) {
        assertThat(floor).isNotEmpty();
        floor.forEach((relation, limit) -> {
            switch (relation) {
                case "atLeast" -> assertThat(figure).as(name).isGreaterThanOrEqualTo(limit - ROUNDING);
                case "atMost" -> assertThat(figure).as(name).isLessThanOrEqualTo(limit + ROUNDING);
                default ->
                    assertThat(figure)
                            .as("%s, for which the floors were set", name)
                            .isEqualTo(limit);
            }
        });
    }

    private static Map<String, Double> figures(EvaluationResult outcome) {
        Map<String, Double> figures = new HashMap<>();
        for (CheckResult section : outcome.sections()) {
            figures.put(section.id() + ".records", (double) section.scores().size());
            section.figures()
                    .forEach(figure -> figures.put(section.id() + "." + figure.id(), figure.of(section.tallies())));
        }
        figures.values().removeIf(value -> !Double.isFinite(value));
        return figures;
    }

    private static Map<String, Map<String, Double>> floors() throws IOException {
        try (InputStream in = AccuracyIT.class.getResourceAsStream("floors.json")) {
            return new ObjectMapper().readValue(in, new TypeReference<>() {});
        }
    }
}
