package org.isoline.lab.training;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The processor time of a method, once the compiler has warmed to it. */
final class Cost {
    private static final int ROUNDS = 8;
    private static final long ROUND_NANOS = 40_000_000;

    /** Written so that the compiler cannot drop the work. */
    @SuppressWarnings("UnusedVariable")
    private static volatile double sink;

    private Cost() {}

    /** For one input, in the quickest of several rounds. */
    static <T> double microseconds(List<T> inputs, ToDoubleFunction<T> work) {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        double least = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS; round++) {
            long start = clock.getCurrentThreadCpuTime();
            long done = 0;
            do {
                sink = inputs.stream().mapToDouble(work).sum();
                done += inputs.size();
            } while (clock.getCurrentThreadCpuTime() - start < ROUND_NANOS);
            least = Math.min(least, (clock.getCurrentThreadCpuTime() - start) / 1e3 / done);
        }
        return least;
    }

    /** Of one run. */
    static double microseconds(Runnable work) {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        long start = clock.getCurrentThreadCpuTime();
        work.run();
        return (clock.getCurrentThreadCpuTime() - start) / 1e3;
    }
}
