package org.isoline.ops.cli;

import java.io.PrintWriter;

/** Shows how far a long job is: on one line that is redrawn at a terminal, and else on a line for each tenth. */
final class ProgressLine {
    private static final int WIDTH = 30;

    private final PrintWriter out;

    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs JDK 22; a redrawn line in a log does no harm.
    private final boolean terminal = System.console() != null;

    ProgressLine(PrintWriter out) {
        this.out = out;
    }

    void show(int done, int total, String item) {
        String count = done + " of " + total + " runs";
        if (terminal) {
            String bar = "#".repeat(WIDTH * done / total) + ".".repeat(WIDTH - WIDTH * done / total);
            out.printf("\r[%s] %s %-20.20s%s", bar, count, item, done == total ? System.lineSeparator() : "");
        } else if (10L * done / total > 10L * (done - 1) / total) {
            out.println(count);
        }
        out.flush();
    }
}
