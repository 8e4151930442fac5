package org.isoline.platform.config;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads values as people type them. Each method throws {@link IllegalArgumentException} with what it expected. */
public final class Spellings {
    private static final Pattern DURATION_PART = Pattern.compile("\\G\\s*(\\d{1,9}(?:[.,]\\d{1,9})?)\\s*([a-z]+)");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+([.,]\\d*)?|[.,]\\d+)([eE][-+]?\\d{1,2})?");
    private static final Pattern THOUSANDS_OR_DECIMALS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    private Spellings() {}

    /** Such as {@code 30s}, {@code 2 min} or {@code 1h 30m}. A bare number has no unit and is refused. */
    public static Duration duration(String text) {
        String typed = text.toLowerCase(Locale.ROOT).strip().replaceFirst("^pt", "");
        Matcher part = DURATION_PART.matcher(typed);
        double millis = 0;
        int end = 0;
        while (part.find()) {
            millis += number(part.group(1)) * millisIn(part.group(2));
            end = part.end();
        }
        if (end == 0 || end < typed.length() || Double.isNaN(millis)) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a duration with its unit, such as 30s, 5min or 2h");
        }
        return Duration.ofMillis(Math.round(millis));
    }

    private static double millisIn(String unit) {
        return switch (unit) {
            case "ms", "millisecond", "milliseconds" -> 1;
            case "s", "sec", "secs", "second", "seconds" -> 1e3;
            case "m", "min", "mins", "minute", "minutes" -> 60e3;
            case "h", "hr", "hrs", "hour", "hours" -> 3600e3;
            case "d", "day", "days" -> 86_400e3;
            default -> Double.NaN;
        };
    }

    public static double number(String text) {
        String typed = text.replace('\u2212', '-');
        if (THOUSANDS_OR_DECIMALS.matcher(typed).matches()) {
            throw new IllegalArgumentException("the comma in '" + text + "' is ambiguous; leave it out or use a point");
        }
        if (!NUMBER.matcher(typed).matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a number");
        }
        return Double.parseDouble(typed.replace(',', '.'));
    }

    static int integer(String text, int min, int max) {
        double value = number(text);
        if (value != Math.rint(value) || value < min || value > max) {
            throw new IllegalArgumentException("'%s' is not a whole number from %d to %d".formatted(text, min, max));
        }
        return (int) value;
    }

    public static boolean flag(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw new IllegalArgumentException("'" + text + "' is neither true nor false");
        };
    }

    /** The constant with this name, whatever its letter case and word separators. */
    public static <E extends Enum<E>> E choice(String text, Class<E> type) {
        for (E constant : type.getEnumConstants()) {
            if (folded(constant.name()).equals(folded(text))) {
                return constant;
            }
        }
        throw new IllegalArgumentException("'" + text + "' is not one of "
                + Arrays.stream(type.getEnumConstants())
                        .map(constant ->
                                constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                        .collect(Collectors.joining(", ")));
    }

    /** An http or https address. The message leaves the text out, as an address may hold a secret. */
    public static URI url(String text) {
        String expected = "not an http:// or https:// address";
        try {
            URI url = new URI(text);
            if (url.getHost() == null || !String.valueOf(url.getScheme()).matches("(?i)https?")) {
                throw new IllegalArgumentException(expected);
            }
            // An unset variable leaves "host:/path", which would otherwise mean the default port.
            if (url.getRawAuthority().endsWith(":") || url.getPort() > 65_535) {
                throw new IllegalArgumentException(expected + ": its port is empty or above 65535");
            }
            return url;
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(expected + ": " + e.getReason(), e);
        }
    }

    /** The form in which {@code data-dir}, {@code dataDir} and {@code DATA_DIR} are equal. */
    public static String folded(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
    }
}
