package org.isoline.recording.text;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isoline.recording.file.Text;
import org.isoline.recording.file.VoltageUnit;
import org.isoline.recording.leads.ChannelKind;

/**
 * What the top of a text recording says about one column.
 *
 * @param name empty if none is given
 * @param unit as written; empty if none is given
 */
record Heading(String name, String unit) {
    static final Heading NONE = new Heading("", "");

    private static final int LONGEST = 200;
    private static final Pattern BRACKETED = Pattern.compile("(.*?)[\\s_]*[(\\[{](?:in )?([^()\\[\\]{}]*)[)\\]}]");
    private static final Pattern SUFFIXED = Pattern.compile("(.*?)(?: in |[\\s_/,.-]+)([^\\s_/,.-]+)\\.?");
    private static final Pattern TIME = Pattern.compile(
            "(?i)t|ts|.*(time|zeit|temps|tiempo|tempo|tijd|elapsed|stamp|epoch|clock|\u0432\u0440\u0435\u043c\u044f|\u65f6\u95f4|\u6642\u9593).*");
    private static final Pattern COUNTER = Pattern.compile(
            "(?i)#|n|no\\.?|nr\\.?|id|idx|index|row|seq.*|counter|frame|unnamed: ?0|samples?([ _]?(#|no\\.?|nr\\.?|number|index|id))?");
    private static final Map<String, Double> SECONDS_BY_UNIT = Map.of(
            "s|secs?|seconds?|sek|sekunden?|secondes?|segundos?", 1.0,
            "ms|msecs?|millis|millise[ck].*", 1e-3,
            "(u|\u00b5|\u03bc)s(ec)?|micros|mi[ck]rose[ck].*", 1e-6,
            "ns|nanos|nanose[ck].*", 1e-9,
            "min|minutes?", 60.0,
            "h|hours?", 3600.0);

    /** Such as {@code II}, {@code II (mV)}, {@code ecg_uV} or {@code Time [s]}. */
    static Heading parse(String cell) {
        String text = Text.printable(cell.substring(0, Math.min(cell.length(), LONGEST)))
                .replace('\uff08', '(')
                .replace('\uff09', ')')
                .replaceAll("[\\s\\u00a0]+", " ")
                .strip();
        Matcher bracketed = BRACKETED.matcher(text);
        if (bracketed.matches()) {
            String inside = bracketed.group(2).strip();
            // In "ECG (II)" the brackets hold the name.
            boolean named = ChannelKind.of(inside) == ChannelKind.ECG
                    && VoltageUnit.microvolts(inside).isEmpty();
            return named ? new Heading(text, "") : new Heading(bracketed.group(1), inside);
        }
        if (isUnit(text) && !text.equalsIgnoreCase("V")) {
            return new Heading("", text);
        }
        Matcher suffixed = SUFFIXED.matcher(text);
        return suffixed.matches() && isUnit(suffixed.group(2)) && !text.matches("(?i)(lead|ecg|ekg|a).V|A-?S")
                ? new Heading(suffixed.group(1), suffixed.group(2))
                : new Heading(text, "");
    }

    /** A cell of a row of units. */
    static String unitIn(String cell) {
        return cell.replaceAll("^[(\\[]|[)\\]]$", "").strip();
    }

    /** "1mV" and "MV1" are more likely parts of names than units. */
    private static boolean isUnit(String text) {
        return secondsIn(text).isPresent()
                || (VoltageUnit.microvolts(text).isPresent() && !Character.isDigit(text.charAt(0)));
    }

    static OptionalDouble secondsIn(String unit) {
        String name = unit.toLowerCase(Locale.ROOT);
        return SECONDS_BY_UNIT.entrySet().stream()
                .filter(entry -> name.matches(entry.getKey()))
                .mapToDouble(Map.Entry::getValue)
                .findFirst();
    }

    boolean isTime() {
        return TIME.matcher(name).matches()
                || (name.isEmpty() && secondsIn(unit).isPresent());
    }

    boolean isCounter() {
        return COUNTER.matcher(name).matches();
    }
}
