package org.isoline.lab.report;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Rows of text for a terminal, a Markdown page or an {@link HtmlPage}. Columns of numbers are set to the right. */
public final class Table {
    private static final Pattern NUMBER = Pattern.compile("[-–+]?[\\d.,]*%?");

    private final List<List<String>> rows = new ArrayList<>();

    public Table(String... headings) {
        this(List.of(headings));
    }

    public Table(List<String> headings) {
        rows.add(List.copyOf(headings));
    }

    public Table row(String... cells) {
        return row(List.of(cells));
    }

    public Table row(List<String> cells) {
        if (cells.size() != rows.get(0).size()) {
            throw new IllegalArgumentException("the row " + cells + " does not fit the headings " + rows.get(0));
        }
        rows.add(List.copyOf(cells));
        return this;
    }

    /** Padded, so that it also reads well in a terminal. */
    public String markdown() {
        List<StringBuilder> lines = new ArrayList<>();
        rows.forEach(row -> lines.add(new StringBuilder("|")));
        StringBuilder rule = new StringBuilder("|");
        for (int column = 0; column < rows.get(0).size(); column++) {
            List<String> cells = column(column).stream()
                    .map(cell -> cell.replace("|", "\\|").replaceAll("\\p{Cntrl}", " "))
                    .toList();
            int width = cells.stream().mapToInt(String::length).max().orElseThrow();
            boolean right = isNumeric(column);
            rule.append("-".repeat(width + 1)).append(right ? ":|" : "-|");
            for (int row = 0; row < cells.size(); row++) {
                String padding = " ".repeat(width - cells.get(row).length());
                lines.get(row).append(" " + (right ? padding + cells.get(row) : cells.get(row) + padding) + " |");
            }
        }
        lines.add(1, rule);
        return lines.stream().collect(Collectors.joining("\n", "", "\n"));
    }

    String html() {
        boolean[] right = new boolean[rows.get(0).size()];
        for (int column = 0; column < right.length; column++) {
            right[column] = isNumeric(column);
        }
        StringBuilder html = new StringBuilder("<div class=\"table\"><table>\n");
        for (int row = 0; row < rows.size(); row++) {
            String tag = row == 0 ? "th" : "td";
            html.append("<tr>");
            for (int column = 0; column < right.length; column++) {
                html.append("<" + tag + (right[column] ? " class=\"number\">" : ">"))
                        .append(Markup.escape(rows.get(row).get(column)))
                        .append("</" + tag + ">");
            }
            html.append("</tr>\n");
        }
        return html.append("</table></div>\n").toString();
    }

    private List<String> column(int column) {
        return rows.stream().map(row -> row.get(column)).toList();
    }

    private boolean isNumeric(int column) {
        return column > 0
                && column(column).stream()
                        .skip(1)
                        .allMatch(cell -> NUMBER.matcher(cell).matches());
    }
}
