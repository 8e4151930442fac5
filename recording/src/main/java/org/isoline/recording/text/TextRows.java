package org.isoline.recording.text;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.Lines;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.Text;
import org.isoline.recording.leads.ChannelKind;
import org.isoline.recording.text.TextLayout.Column;
import org.isoline.recording.text.TextLayout.Content;
import org.jspecify.annotations.Nullable;

/** The rows of samples in a text recording, one at a time. */
final class TextRows implements Closeable {
    private static final int LONGEST_FOOTER = 20;

    private final TextLayout layout;
    private final ReadNotes notes;
    private final Lines lines;
    private final int[] signals;
    private final boolean[] mustBeNumbers;
    private final double[] values;
    private final Timestamps timestamps = new Timestamps();
    private double time = Double.NaN;

    TextRows(Path file, TextLayout layout, ReadNotes notes) throws IOException {
        this.layout = layout;
        this.notes = notes;
        signals = layout.signals();
        values = new double[signals.length];
        mustBeNumbers = new boolean[signals.length];
        for (int i = 0; i < signals.length; i++) {
            mustBeNumbers[i] =
                    ChannelKind.of(layout.columns().get(signals[i]).heading().name()) != ChannelKind.NOT_ECG;
        }
        lines = new Lines(file);
    }

    /** Moves to the next row. Lines that are not samples are let pass at the end of the file, and nowhere else. */
    boolean next() throws IOException {
        String mistake = null;
        int footer = 0;
        boolean blank = false;
        for (String line = lines.nextRow(); line != null; line = lines.nextRow()) {
            if (lines.number() < layout.firstLine() || Text.isComment(line)) {
                continue;
            }
            if (Text.isBlankRow(line)) {
                blank = true;
                continue;
            }
            String wrong = parse(line);
            if (wrong == null && mistake == null) {
                if (blank && layout.time() < 0) {
                    notes.add("empty rows among the samples are skipped; write NaN for a missing sample");
                }
                return true;
            }
            if (mistake == null && !layout.preamble().contains(line)) {
                mistake = "line " + lines.number() + ": " + wrong;
            }
            if (mistake != null && (wrong == null || ++footer > LONGEST_FOOTER)) {
                throw new BadInputException(mistake);
            }
        }
        if (mistake != null) {
            notes.add("the end of the file is left out from " + mistake);
        }
        return false;
    }

    /** The quick way, for a row that has just its columns and plain numbers as its signals. False for any other. */
    private boolean parsePlain(String line) {
        int signal = 0;
        int timeFrom = 0;
        int timeTo = 0;
        int from = 0;
        for (int column = 0; column < layout.columns().size(); column++) {
            while (from < line.length() && line.charAt(from) == ' ') {
                from++;
            }
            int mark = line.indexOf(layout.separator().mark(), from);
            int to = mark < 0 ? line.length() : mark;
            if (from >= to) {
                return false;
            } else if (signal < signals.length && signals[signal] == column) {
                values[signal] = layout.decimalMark().parsePlain(line, from, to);
                if (Double.isNaN(values[signal++])) {
                    return false;
                }
            } else if (column == layout.time()) {
                timeFrom = from;
                timeTo = to;
            } else if (line.charAt(from) == '"' || line.charAt(from) == '\'') {
                return false;
            }
            from = to + 1;
        }
        return from >= line.length() && (layout.time() < 0 || parseTime(Text.bare(line, timeFrom, timeTo)) == null);
    }

    /** Returns what is wrong with the row, or null. */
    private @Nullable String parse(String line) {
        return parsePlain(line) ? null : parse(layout.separator().split(line));
    }

    private @Nullable String parse(List<String> cells) {
        int columns = layout.columns().size();
        for (int i = columns; i < cells.size(); i++) {
            if (DecimalMark.isNumber(cells.get(i))) {
                return "it has " + cells.size() + " columns, not " + columns;
            }
        }
        if (cells.size() <= signals[signals.length - 1]
                && (layout.separator() == Separator.SPACES || !lines.terminated())) {
            return "it has only " + cells.size() + " of " + columns + " columns";
        }
        for (int i = 0; i < signals.length; i++) {
            String cell = cell(cells, signals[i]);
            values[i] = layout.decimalMark().parse(cell);
            if (Double.isNaN(values[i]) && mustBeNumbers[i] && !DecimalMark.isMissing(cell)) {
                return Text.quote(cell) + " in column " + (signals[i] + 1)
                        + (DecimalMark.isNumber(cell)
                                ? " has another decimal mark than the rows before"
                                : " is not a number");
            }
        }
        return layout.time() < 0 ? null : parseTime(cell(cells, layout.time()));
    }

    private @Nullable String parseTime(String cell) {
        Column column = layout.columns().get(layout.time());
        time = column.content() == Content.TIMESTAMP
                ? timestamps.next(cell)
                : layout.decimalMark().parse(cell);
        return Double.isNaN(time) && !DecimalMark.isMissing(cell) ? Text.quote(cell) + " is not a time" : null;
    }

    private static String cell(List<String> cells, int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** Of the signal with this index among the signals; NaN if it is missing. */
    double value(int signal) {
        return values[signal];
    }

    /** In the time column's own unit; NaN if the row has none. */
    double time() {
        return time;
    }

    long line() {
        return lines.number();
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
