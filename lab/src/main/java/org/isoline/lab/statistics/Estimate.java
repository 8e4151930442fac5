package org.isoline.lab.statistics;

import java.util.Locale;

/** A figure with its 95% interval. NaN is a figure that the data cannot give, or an interval from too few patients. */
public record Estimate(double value, double low, double high) {
    /** Such as {@code 99.85 (99.71–99.94)}, or a dash if there is no figure. */
    public String format(int decimals) {
        return format(value, decimals)
                + (Double.isNaN(low)
                        ? ""
                        : " (" + format(low, decimals) + (low < 0 ? " to " : "–") + format(high, decimals) + ")");
    }

    public static String format(double value, int decimals) {
        return Double.isNaN(value) ? "–" : String.format(Locale.ROOT, "%." + decimals + "f", value);
    }
}
