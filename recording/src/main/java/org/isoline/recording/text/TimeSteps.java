package org.isoline.recording.text;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How a time column advances, in its own unit. Times are rounded, repeated or jittered, so no single step gives the rate:
 * at 360 Hz and whole milliseconds most steps are 3 ms, which would be 333 Hz.
 *
 * @param period the mean time from one row to the next
 * @param resolution the power of ten that the times are rounded to
 * @param longest the longest step that is not a gap
 * @param uneven whether the steps differ by more than rounding explains, as when a computer stamps rows on arrival
 */
record TimeSteps(double period, double resolution, double longest, boolean uneven) {
    private static final double GAP_FACTOR = 1.5;
    private static final double UNEVEN_GAP_FACTOR = 10;

    /** From the first times of a file; empty if they do not advance. */
    static Optional<TimeSteps> of(double[] times) {
        double[] steps = IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .toArray();
        double[] forward = Arrays.stream(steps)
                .filter(step -> step > 0 && Double.isFinite(step))
                .sorted()
                .toArray();
        if (forward.length == 0
                || 2 * Arrays.stream(steps).filter(step -> step < 0).count() > steps.length) {
            return Optional.empty();
        }
        double shortStep = forward[forward.length / 20];
        double longStep = forward[(forward.length - 1) * 19 / 20];
        double resolution = resolution(forward);
        boolean uneven = longStep > Math.max(GAP_FACTOR * shortStep, shortStep + 1.01 * resolution);
        // At 980 Hz and whole milliseconds, one step in fifty is twice the others.
        long doubled = Arrays.stream(forward)
                .filter(step -> Math.abs(step / resolution - 2) < 0.1)
                .count();
        double longest = uneven
                ? UNEVEN_GAP_FACTOR * longStep
                : Math.max(GAP_FACTOR * longStep, doubled * 200 > forward.length ? 2.5 * resolution : 0);
        double period = Arrays.stream(steps)
                .filter(step -> Math.abs(step) <= longest)
                .average()
                .orElse(0);
        return period > 0 ? Optional.of(new TimeSteps(period, resolution, longest, uneven)) : Optional.empty();
    }

    private static double resolution(double[] forward) {
        double tick = Math.pow(10, Math.floor(Math.log10(forward[0] * 1.01)));
        for (int finer = 0; finer < 6 && !areMultiples(forward, tick); finer++) {
            tick /= 10;
        }
        return tick;
    }

    private static boolean areMultiples(double[] steps, double tick) {
        return Arrays.stream(steps).allMatch(step -> Math.abs(step / tick - Math.rint(step / tick)) < 0.01);
    }
}
