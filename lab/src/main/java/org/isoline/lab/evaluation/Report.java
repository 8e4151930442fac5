package org.isoline.lab.evaluation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.isoline.lab.report.HtmlPage;

/** An evaluation's outcome as tables for a terminal, and as Markdown, JSON and one self-contained HTML page. */
public final class Report {
    private static final String READING =
            "Se is sensitivity, +P positive predictivity and Sp specificity. Pooled figures"
                    + " (EC57's gross) count all records together, and their intervals come from resampling patients 1,000 times."
                    + " The mean of records is EC57's average.";
    private static final String COMPARING =
            "One stage's method is changed at a time, and its effect is followed through the"
                    + " later stages. The methods are this project's renderings of the published ones.";
    private static final String NOISE_CREDIT = "Noise Stress Test Database: Moody, Muldrow and Mark 1984 (ODC-By 1.0).";

    private final EvaluationResult outcome;
    private final List<Scorecard> cards;
    private final List<ComparisonScores> contests;

    /** @param aside records whose patients are also pooled on their own */
    public Report(EvaluationResult outcome, Set<String> aside) {
        this.outcome = outcome;
        cards = outcome.sections().stream()
                .map(section -> Scorecard.of(section, aside))
                .toList();
        contests = outcome.comparisons().stream().map(ComparisonScores::of).toList();
    }

    /** The pooled figures, without their methods. */
    public String tables() {
        StringBuilder text = new StringBuilder();
        cards.forEach(card -> text.append(card.section().title() + ". " + card.extent() + "\n"
                + card.pooled(true).markdown() + "\n"));
        contests.forEach(
                contest -> text.append(contest.title() + "\n" + contest.table().markdown() + "\n"));
        return text + verdict() + "\n";
    }

    /** Writes {@code evaluation.html}, {@code .json} and {@code .md}, and returns the first. */
    public Path write(Path folder) throws IOException {
        JsonReport.write(outcome, cards, contests, folder.resolve("evaluation.json"));
        Files.writeString(folder.resolve("evaluation.md"), markdown());
        Path page = folder.resolve("evaluation.html");
        html().write(page);
        return page;
    }

    private String verdict() {
        List<Scorecard.Line> judged = cards.stream()
                .flatMap(card -> card.lines().stream())
                .filter(Scorecard.Line::judged)
                .toList();
        List<String> missed = cards.stream()
                .flatMap(card -> card.lines().stream()
                        .filter(line -> line.judged() && !line.met())
                        .map(line -> line.figure().label().replace(", %", "") + " ("
                                + card.section().set().database().title() + ")"))
                .toList();
        return (judged.size() - missed.size()) + " of " + judged.size() + " targets are met."
                + (missed.isEmpty() ? "" : " Not met: " + String.join("; ", missed) + ".")
                + (outcome.failures().isEmpty()
                        ? ""
                        : " Records that could not be scored: "
                                + outcome.failures().size() + ".");
    }

    private String credits() {
        return "The labels are those of each database's own experts. "
                + cards.stream()
                        .map(Scorecard::section)
                        .map(section -> section.check() instanceof NoiseCheck
                                ? NOISE_CREDIT
                                : section.set().database().credit())
                        .distinct()
                        .collect(Collectors.joining(" "));
    }

    private String markdown() {
        List<String> blocks = new ArrayList<>(List.of("## Figures", READING));
        Set<String> explained = new HashSet<>();
        for (Scorecard card : cards) {
            String method = card.section().check().method();
            blocks.add("### " + card.section().title());
            blocks.add(card.extent() + (explained.add(method) ? " " + method : ""));
            blocks.add(card.pooled(false).markdown().strip());
        }
        if (!contests.isEmpty()) {
            blocks.addAll(List.of("## Methods compared", COMPARING));
            contests.forEach(contest -> blocks.addAll(
                    List.of("### " + contest.title(), contest.table().markdown().strip())));
        }
        blocks.addAll(List.of("## Data", credits()));
        return String.join("\n\n", blocks) + "\n";
    }

    private HtmlPage html() {
        HtmlPage page = new HtmlPage("Isoline evaluation").paragraph(verdict() + " " + READING);
        outcome.failures().forEach(failure -> page.paragraph("Not scored: " + failure));
        for (Scorecard card : cards) {
            CheckResult section = card.section();
            page.heading(section.title())
                    .paragraph(card.extent())
                    .add(card.pooled(true))
                    .paragraph(section.check().method());
            if (section.check().scoresEachRecord()) {
                page.folded("Each record", () -> page.add(card.byRecord()));
            }
        }
        if (!contests.isEmpty()) {
            page.heading("Methods compared").paragraph(COMPARING);
            contests.forEach(contest -> page.subheading(contest.title()).add(contest.table()));
        }
        for (Scorecard card : cards) {
            var charts = card.section().scores().stream()
                    .flatMap(score -> score.chart().stream())
                    .toList();
            if (!charts.isEmpty()) {
                page.heading("ST trends: " + card.section().set().database().title())
                        .paragraph(
                                "Each lead's ST level less the patient's reference, over the experts' episodes, Isoline's and its alarms.");
                charts.forEach(page::add);
            }
        }
        page.heading("Data").paragraph(credits());
        outcome.notes().forEach(note -> page.paragraph("Note: " + note + "."));
        return page;
    }
}
