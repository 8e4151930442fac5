package org.isoline.ecg.safety.alarms;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.junit.jupiter.api.Test;

/** Keeps the manual's tables true. With ISOLINE_WRITE_DOCS set, it rewrites them. */
class ConditionTablesTest {
    private static final Path DOCS = Path.of("..", "docs");

    @Test
    void theManualSaysWhatEachAlarmMeansAndWhatToDo() throws IOException {
        holds("alarms.md", "patient", meanings(condition -> !condition.technical()));
        holds("alarms.md", "technical", meanings(Condition::technical));
    }

    @Test
    void theManualListsEveryConditionsChainSwitchAndCode() throws IOException {
        List<String> rows = table("Condition", "Ends, s", "Stays open, s", "Gives way to", "11073 event");
        for (Condition condition : Conditions.inOrder()) {
            ConditionDefinition definition = condition.definition();
            ConditionDefinition.Recurrence recurrence = definition.recurrence();
            condition
                    .switchKey()
                    .ifPresent(key -> assertThat(setting(key))
                            .as("the manual says how a switch is named")
                            .isEqualTo(code(condition)
                                    .toLowerCase(Locale.ROOT)
                                    .replace('_', '-')
                                    .replaceAll("`$", "-enabled`")));
            rows.add(row(
                    code(condition)
                            + (condition.switchKey().isEmpty()
                                    ? " (no switch)"
                                    : definition.onByDefault() ? "" : " (off)"),
                    String.valueOf(definition.settle().toSeconds()),
                    recurrence.later().isZero()
                            ? ""
                            : recurrence.first().toSeconds() + "–"
                                    + recurrence.later().toSeconds(),
                    joined(Conditions.worseThan(condition).stream().map(ConditionTablesTest::code)),
                    joined(Stream.concat(
                                    Stream.of(definition.code()),
                                    new TreeMap<>(definition.rhythms())
                                            .values().stream().map(ConditionDefinition.NamedRhythm::code))
                            .distinct()
                            .map(event -> event.name().replace("MDC_EVT_", "") + " " + event.number()))));
        }
        holds("alarm-reference.md", "conditions", rows);
    }

    @Test
    void theManualListsEveryLimit() throws IOException {
        List<String> rows = table("Limit", "Sets", "Default", "Range");
        for (Limit limit : Limit.values()) {
            rows.add(row(
                    setting(limit.key()),
                    limit.label(),
                    Limits.DEFAULT.text(limit),
                    plain(limit.min()) + "–" + plain(limit.max())));
        }
        holds("alarm-reference.md", "limits", rows);
    }

    private static List<String> meanings(Predicate<Condition> wanted) {
        List<String> rows = table("Alarm", "Priority", "What it means", "What to do");
        for (Condition condition : Conditions.inOrder().stream().filter(wanted).toList()) {
            ConditionDefinition definition = condition.definition();
            String meaning = definition.meaning(Limits.DEFAULT);
            assertThat(meaning).as("each {} has its limit").doesNotContain("{}");
            rows.add(row(
                    "**" + definition.title() + "** " + code(condition),
                    definition.priority(),
                    meaning,
                    definition.response()));
        }
        return rows;
    }

    private static void holds(String page, String name, List<String> rows) throws IOException {
        Path file = DOCS.resolve(page);
        String text = Files.readString(file);
        String opening = "<!-- " + name + " table, written by ConditionTablesTest -->\n";
        assertThat(text).contains(opening);
        int from = text.indexOf(opening) + opening.length();
        int to = text.indexOf("<!-- end of table -->", from);
        String table = "\n" + String.join("\n", rows) + "\n\n";
        if (System.getenv("ISOLINE_WRITE_DOCS") != null) {
            Files.writeString(file, text.substring(0, from) + table + text.substring(to));
        } else {
            assertThat(text.substring(from, to))
                    .as("%s is out of date: run this test with ISOLINE_WRITE_DOCS=1", page)
                    .isEqualTo(table);
        }
    }

    private static List<String> table(String... headings) {
        return new ArrayList<>(List.of(row(headings), "|" + "---|".repeat(headings.length)));
    }

    private static String row(String... cells) {
        return "| " + String.join(" | ", cells) + " |";
    }

    private static String code(Condition condition) {
        return "`" + condition + "`";
    }

    private static String setting(String key) {
        return "`" + key.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT) + "`";
    }

    private static String joined(Stream<String> items) {
        return items.collect(Collectors.joining(", "));
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
