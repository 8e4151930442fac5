package org.isoline.recording.text;

import org.isoline.platform.input.BadInputException;

/** Follows a time column through a file: finds its gaps, and measures the time from row to row between them. */
final class TimeColumn {
    private final TimeSteps steps;
    private double first = Double.NaN;
    private double latest;
    private long rowsAtLatest;
    private boolean runHasAdvanced;
    private long rows;
    private double span;
    private long runs = 1;

    TimeColumn(TimeSteps steps) {
        this.steps = steps;
    }

    /** Takes the next row's time, NaN if it has none, and says whether a gap comes before that row. */
    boolean startsAfterGap(double time, long line) {
        if (Double.isNaN(first) && !Double.isNaN(time)) {
            first = time - rowsAtLatest * steps.period();
            latest = time;
            rowsAtLatest = 1;
            return false;
        }
        double step = time - latest;
        if (step < -steps.longest()) {
            throw new BadInputException("line " + line + ": the time goes back; the rows must be in order of time, "
                    + "and a file must hold one recording");
        }
        if (!(step > 0)) {
            rowsAtLatest++;
            return false;
        }
        boolean gap = step > Math.max(steps.longest(), 1.5 * rowsAtLatest * steps.period());
        // Where rows share a time, a run may begin anywhere among them, so its first step says nothing.
        if (!gap && (runHasAdvanced || steps.period() > 0.9 * steps.resolution())) {
            rows += rowsAtLatest;
            span += step;
        }
        runs += gap ? 1 : 0;
        runHasAdvanced = !gap;
        latest = time;
        rowsAtLatest = 1;
        return gap;
    }

    /** From the first row to the latest time, in the column's unit. */
    double elapsed() {
        return latest - first;
    }

    long gaps() {
        return runs - 1;
    }

    /** In the column's unit; NaN if the times are too coarse for so short a file. */
    double period() {
        return span / rows;
    }

    /** The share by which {@link #period} may be off. */
    double uncertainty() {
        double atEachEnd = steps.uneven() ? steps.longest() / 5 : Math.min(steps.resolution(), period());
        return Math.max(1e-6, Math.sqrt((double) runs) * atEachEnd / span);
    }
}
