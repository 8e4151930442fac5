package org.isoline.recording.text;

import java.util.Comparator;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.recording.ReadOptions;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.Text;
import org.jspecify.annotations.Nullable;

/**
 * The sample rate of a text recording, from a line that states it, from its time column, or from the user.
 *
 * @param unitSeconds the length of one unit of the time column
 */
record TextRate(double hertz, double unitSeconds) {
    private static final double MOST_UNCERTAINTY = 0.02;
    private static final double FASTEST_GUESSED_HZ = 20_000;
    private static final double[] USUAL_HZ = {
        50, 100, 125, 128, 130, 200, 240, 250, 256, 257, 300, 360, 400, 500, 512, 600, 1000, 1024, 2000, 2048
    };
    private static final Map<String, Double> GUESSED_UNITS =
            Map.of("seconds", 1.0, "milliseconds", 1e-3, "microseconds", 1e-6, "nanoseconds", 1e-9, "days", 86_400.0);

    /** @param times after a pass over the whole file; null if it has no time column that advances */
    static TextRate of(TextLayout layout, @Nullable TimeColumn times, ReadOptions options, ReadNotes notes) {
        double given = Double.isNaN(layout.statedRateHz()) && options.rateHz() != null
                ? options.rateHz()
                : layout.statedRateHz();
        if (times == null || !(times.uncertainty() < MOST_UNCERTAINTY)) {
            if (Double.isNaN(given)) {
                throw missing(
                        layout.time() < 0
                                ? withoutTimes(layout)
                                : "its times are too coarse or too few to give the sample rate");
            }
            return new TextRate(
                    given, times == null ? Double.NaN : unitSeconds(layout).orElse(1 / (given * times.period())));
        }
        OptionalDouble stated = unitSeconds(layout);
        if (stated.isEmpty() && !Double.isNaN(given)) {
            return new TextRate(given, 1 / (given * times.period()));
        }
        double unit = stated.orElseGet(() -> guessUnit(times.period(), notes));
        double measured = 1 / (times.period() * unit);
        if (Math.abs(given / measured - 1) < Math.max(times.uncertainty(), 1e-3)) {
            return new TextRate(given, unit);
        }
        double hertz = roundest(measured, measured * times.uncertainty());
        if (!Double.isNaN(layout.statedRateHz())) {
            notes.add("warning: the file states a rate of " + Text.number(given) + " Hz, but its times give "
                    + Text.number(hertz) + " Hz, which is used");
        }
        return new TextRate(hertz, unit);
    }

    private static String withoutTimes(TextLayout layout) {
        return layout.columns().stream()
                .map(TextLayout.Column::heading)
                .filter(Heading::isTime)
                .findFirst()
                .map(time -> "the column " + Text.quote(time.name()) + " holds neither plain numbers nor clock times")
                .orElse("the file has no time column and states no sample rate");
    }

    private static OptionalDouble unitSeconds(TextLayout layout) {
        TextLayout.Column column = layout.columns().get(layout.time());
        return column.content() == TextLayout.Content.TIMESTAMP
                ? OptionalDouble.of(1)
                : Heading.secondsIn(column.heading().unit());
    }

    /** The units are a thousand apart, so only one gives a rate that an ECG can have. */
    private static double guessUnit(double period, ReadNotes notes) {
        if (Math.abs(period - 1) < 1e-3) {
            throw missing("its time column has no unit and rises by 1, so it may count either milliseconds or rows");
        }
        Map.Entry<String, Double> unit = GUESSED_UNITS.entrySet().stream()
                .filter(one -> period * one.getValue() < 1.01 / SignalLayout.MIN_RATE_HZ
                        && period * one.getValue() > 1 / FASTEST_GUESSED_HZ)
                .min(Comparator.comparingDouble(one -> Math.abs(Math.log(one.getValue()))))
                .orElseThrow(() -> missing("its time column has no unit, and rises by " + Text.number(period)));
        notes.add("the time column has no unit; it is read as " + unit.getKey() + ", the only unit that fits an ECG");
        return unit.getValue();
    }

    private static double roundest(double hertz, double tolerance) {
        double usual = DoubleStream.of(USUAL_HZ)
                .reduce((a, b) -> Math.abs(a - hertz) < Math.abs(b - hertz) ? a : b)
                .orElseThrow();
        return DoubleStream.concat(
                        DoubleStream.of(usual),
                        DoubleStream.of(1, 10, 100, 1000).map(scale -> Math.rint(hertz * scale) / scale))
                .filter(round -> Math.abs(round - hertz) <= tolerance)
                .findFirst()
                .orElse(hertz);
    }

    private static BadInputException missing(String reason) {
        return new BadInputException(reason + "; give the samples a second with --rate, as in --rate 250");
    }
}
