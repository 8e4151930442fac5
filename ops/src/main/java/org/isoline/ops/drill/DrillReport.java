package org.isoline.ops.drill;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;

/** Prints what a drill finds, and remembers whether all of it was right. */
final class DrillReport {
    private final PrintWriter out;
    private boolean passed = true;

    DrillReport(PrintWriter out) {
        this.out = out;
    }

    void title(String title) {
        out.println(title);
    }

    void measured(String what, Duration time) {
        out.printf(Locale.ROOT, "  %-64s %4.1f s%n", what, time.toMillis() / 1e3);
    }

    void check(boolean holds, String finding) {
        passed &= holds;
        out.println((holds ? "  ok      " : "  FAILED  ") + finding);
    }

    boolean passed() {
        return passed;
    }
}
