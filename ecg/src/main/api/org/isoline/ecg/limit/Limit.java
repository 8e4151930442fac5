package org.isoline.ecg.limit;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.isoline.ecg.episode.EpisodeRule;

/**
 * Every alarm setting that a hospital, a ward or a patient can have a value of their own for.
 *
 * <p>The ST and T defaults are {@link EpisodeRule}'s. Those of asystole, a ventricular run, fibrillation and the two
 * ordinary rate limits are the PhysioNet Challenge 2015's definitions. The STEMI hold is the delay of Philips's ST
 * alarms, and 30 s of atrial fibrillation and a QTc of 500 ms are clinical custom. The other defaults, and all ranges,
 * are design choices.
 */
public enum Limit {
    ST_ELEVATION(
            "stElevationMicrovolts", "ST elevation", Unit.MICROVOLTS, EpisodeRule.ST.thresholdMicrovolts(), 50, 1000),
    ST_DEPRESSION(
            "stDepressionMicrovolts", "ST depression", Unit.MICROVOLTS, EpisodeRule.ST.thresholdMicrovolts(), 50, 1000),
    ST_HOLD(
            "stHoldSeconds",
            "ST or T change held for",
            Unit.SECONDS,
            (double) EpisodeRule.ST.hold().toSeconds(),
            10,
            300),
    ST_URGENT("stUrgentMicrovolts", "ST elevation of high priority", Unit.MICROVOLTS, 200, 100, 2000),
    ST_RATE_RELATED(
            "stRateRelatedMicrovolts", "Rate-related ST change of low priority", Unit.MICROVOLTS, 150, 50, 1000),
    ST_STEP("stStepMicrovolts", "Further ST change that sounds again", Unit.MICROVOLTS, 100, 50, 500),
    STEMI_HOLD("stemiHoldSeconds", "STEMI pattern held for", Unit.SECONDS, 60, 10, 300),
    T_WAVE("tWaveMicrovolts", "T wave change", Unit.MICROVOLTS, EpisodeRule.T.thresholdMicrovolts(), 100, 2000),
    ASYSTOLE("asystoleSeconds", "Asystole after", Unit.SECONDS, 4, 2.5, 8),
    VENTRICULAR_RUN("ventricularRunBeats", "Ventricular run of", Unit.BEATS, 5, 3, 30),
    VENTRICULAR_RATE("ventricularRatePerMinute", "Ventricular run faster than", Unit.PER_MINUTE, 100, 60, 200),
    FIBRILLATION("fibrillationSeconds", "Fibrillation for", Unit.SECONDS, 4, 3, 8),
    HEART_RATE_LOW("heartRateLowPerMinute", "Heart rate under", Unit.PER_MINUTE, 40, 20, 90),
    HEART_RATE_HIGH("heartRateHighPerMinute", "Heart rate over", Unit.PER_MINUTE, 140, 91, 250),
    HEART_RATE_EXTREME_LOW("heartRateExtremeLowPerMinute", "Extreme heart rate under", Unit.PER_MINUTE, 30, 15, 90),
    HEART_RATE_EXTREME_HIGH("heartRateExtremeHighPerMinute", "Extreme heart rate over", Unit.PER_MINUTE, 180, 91, 300),
    LONG_PAUSE("longPauseSeconds", "Pause in the heartbeat after", Unit.SECONDS, 3, 1.5, 8),
    PACED("paced", "Has a pacemaker (1: yes)", Unit.FLAG, 0, 0, 1),
    NO_DATA("noDataSeconds", "No data for", Unit.SECONDS, 20, 5, 600),
    LEAD_OFF("leadOffSeconds", "Lead off for", Unit.SECONDS, 10, 2, 120),
    POOR_SIGNAL("poorSignalSeconds", "Poor signal for", Unit.SECONDS, 60, 10, 600),
    ST_UNAVAILABLE("stUnavailableSeconds", "ST not measured for", Unit.SECONDS, 600, 60, 3600),
    PAUSE("pauseSeconds", "Usual pause", Unit.SECONDS, 120, 10, 900),
    LONGEST_PAUSE("longestPauseSeconds", "Longest pause", Unit.SECONDS, 300, 10, 900),
    LATE("lateSeconds", "Alarm marked late after", Unit.SECONDS, 60, 10, 3600),
    STANDBY("standbySeconds", "Usual standby", Unit.SECONDS, 1800, 10, 86_400),
    LONGEST_STANDBY("longestStandbySeconds", "Longest standby", Unit.SECONDS, 28_800, 10, 86_400),
    REMINDER("reminderSeconds", "Reminder of a lethal rhythm after", Unit.SECONDS, 120, 10, 600),
    UNWATCHED_REMINDER(
            "unwatchedReminderSeconds", "Reminder of an unwatched patient after", Unit.SECONDS, 300, 10, 3600),
    FIRST_SIGNAL("firstSignalSeconds", "Signal awaited after admission (0: not awaited)", Unit.SECONDS, 180, 0, 3600),
    ATRIAL_FIBRILLATION("atrialFibrillationSeconds", "Atrial fibrillation for", Unit.SECONDS, 30, 15, 3600),
    SUPRAVENTRICULAR_RATE(
            "supraventricularRatePerMinute",
            "Supraventricular tachycardia faster than",
            Unit.PER_MINUTE,
            140,
            120,
            250),
    VENTRICULAR_BEATS("ventricularBeatsPerMinute", "Ventricular beats over", Unit.PER_MINUTE, 10, 1, 99),
    QTC("qtcMilliseconds", "QTc over", Unit.MILLISECONDS, 500, 400, 700);

    private static final Map<String, Limit> BY_KEY =
            Arrays.stream(values()).collect(Collectors.toMap(Limit::key, limit -> limit));

    private final String key;
    private final String label;
    private final Unit unit;
    private final double standard;
    private final double min;
    private final double max;

    private enum Unit {
        MICROVOLTS("µV"),
        MILLISECONDS("ms"),
        SECONDS("s"),
        BEATS("beats"),
        FLAG(""),
        PER_MINUTE("/min");

        private final String symbol;

        Unit(String symbol) {
            this.symbol = symbol;
        }
    }

    Limit(String key, String label, Unit unit, double standard, double min, double max) {
        this.key = key;
        this.label = label;
        this.unit = unit;
        this.standard = standard;
        this.min = min;
        this.max = max;
    }

    /** Throws {@link IllegalArgumentException} with the keys that there are. */
    public static Limit withKey(String key) {
        Limit limit = BY_KEY.get(key);
        if (limit != null) {
            return limit;
        }
        throw new IllegalArgumentException("'%.60s' is not a limit; known are %s"
                .formatted(key, Arrays.stream(values()).map(Limit::key).collect(Collectors.joining(", "))));
    }

    /** Its name in commands, in the API and in the configuration. */
    public String key() {
        return key;
    }

    /** Its name on a screen. */
    public String label() {
        return label;
    }

    public String unit() {
        return unit.symbol;
    }

    /** The default. */
    public double standard() {
        return standard;
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    /** Returns the value, or throws {@link IllegalArgumentException} with a message fit for whoever typed it. */
    public double checked(double value) {
        if (!(value >= min && value <= max)) {
            throw new IllegalArgumentException("%s must be from %s to %s %s, but is %s"
                    .formatted(key, plain(min), plain(max), unit(), plain(value)));
        }
        if ((unit == Unit.BEATS || unit == Unit.FLAG) && value != Math.rint(value)) {
            throw new IllegalArgumentException("%s must be a whole number, but is %s".formatted(key, value));
        }
        return value;
    }

    static String plain(double value) {
        return value == (int) value ? Integer.toString((int) value) : Double.toString(value);
    }
}
