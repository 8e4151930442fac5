package org.isoline.lab.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * One side of a {@link Chart}. Values outside its range are drawn at the edge.
 *
 * @param clock whether the values are seconds, to be shown as h:mm:ss
 */
public record Axis(String label, double min, double max, boolean clock) {
    private static final double[] CLOCK_STEPS = {
        1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 14_400, 21_600, 43_200
    };
    private static final double DAY_SECONDS = 86_400;

    public Axis {
        if (!(min < max && Double.isFinite(max - min))) {
            throw new IllegalArgumentException("an axis cannot run from " + min + " to " + max);
        }
    }

    public static Axis of(String label, double min, double max) {
        return new Axis(label, min, max, false);
    }

    public static Axis time(double seconds) {
        return new Axis("", 0, seconds, true);
    }

    /** From 0 at the low end to 1 at the high end. */
    double fraction(double value) {
        return Math.max(0, Math.min(1, (value - min) / (max - min)));
    }

    /** At most about this many round values. */
    List<Double> ticks(int most) {
        double rough = (max - min) / most;
        double step = clock
                ? DoubleStream.of(CLOCK_STEPS)
                        .filter(one -> one >= rough)
                        .findFirst()
                        .orElse(Math.ceil(rough / DAY_SECONDS) * DAY_SECONDS)
                : roundUp(rough);
        return LongStream.rangeClosed((long) Math.ceil(min / step - 1e-9), (long) Math.floor(max / step + 1e-9))
                .mapToObj(tick -> tick * step)
                .toList();
    }

    private static double roundUp(double rough) {
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        return DoubleStream.of(1, 2, 5)
                        .filter(digit -> digit * power >= rough * (1 - 1e-9))
                        .findFirst()
                        .orElse(10)
                * power;
    }

    String format(double tick) {
        return clock
                ? Durations.clock(tick)
                : new BigDecimal(tick, new MathContext(6)).stripTrailingZeros().toPlainString();
    }
}
