package org.isoline.ops;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isoline.ecg.alarm.Condition;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;
import org.isoline.testkit.Prerequisites;
import org.junit.jupiter.api.Test;

/** Keeps the manual true where a program can tell. */
class DocumentsTest {
    private static final Path ROOT = Prerequisites.projectRoot();

    @Test
    void everyLinkLeadsToAFileAndItsHeading() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : pages()) {
            for (Matcher link = Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)")
                            .matcher(Files.readString(page));
                    link.find(); ) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (!link.group(2).isEmpty() && !anchorsOf(target).contains(link.group(2)))) {
                    broken.add(ROOT.relativize(page) + ": " + link.group());
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void theTableOfTopicsIsTheCatalogue() throws IOException {
        List<String> rows = Files.readAllLines(ROOT.resolve("docs/topics.md")).stream()
                .filter(line -> line.startsWith("| `"))
                .map(line -> String.join(
                        " ", Arrays.copyOfRange(line.replace("`", "").split(" *\\| *"), 1, 5)))
                .toList();

        assertThat(rows)
                .containsExactlyInAnyOrderElementsOf(
                        Topics.all().stream().map(DocumentsTest::row).toList());
    }

    @Test
    void theRunbookHasEveryTechnicalAlarmAndPrometheusRule() throws IOException {
        Stream<String> rules = Pattern.compile("alert: (\\w+)")
                .matcher(Files.readString(ROOT.resolve("ops/deploy/prometheus/rules.yml")))
                .results()
                .map(rule -> rule.group(1));
        Stream<String> alarms =
                Arrays.stream(Condition.values()).filter(Condition::technical).map(Condition::name);

        assertThat(Files.readString(ROOT.resolve("docs/runbook.md")))
                .contains(Stream.concat(rules, alarms)
                        .map(name -> "`" + name + "`")
                        .toList());
    }

    private static String row(Topic<?> topic) {
        return String.join(
                " ",
                topic.name(),
                topic.type().getSimpleName(),
                topic.partitioning() == Topic.Partitioning.BY_STAY ? "by stay" : "one",
                topic.retention()
                        .map(kept -> kept.toDays() > 0 ? kept.toDays() + " d" : kept.toHours() + " h")
                        .orElse("compacted"));
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md")),
                            files.filter(file -> file.toString().endsWith(".md")))
                    .toList();
        }
    }

    private static List<String> anchorsOf(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(heading -> heading.replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-')
                        .toLowerCase(Locale.ROOT))
                .toList();
    }
}
