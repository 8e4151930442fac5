package org.isoline.recording.file;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Units of voltage as files spell them. */
public final class VoltageUnit {
    /** Micro and mu, then what they become when UTF-8, DOS, Shift JIS or GBK bytes are read as Windows-1252. */
    private static final String MICRO =
            "micro|mikro|mc|u|\u00b5|\u03bc|\u00e2\u00b5|\u00ee\u00bc|\u00e6|\u0192\u00ea|\u00a6\u00ec";

    private static final Pattern UNIT =
            Pattern.compile("(\\d{0,12}[.,]?\\d{1,12})? ?(?:(milli|m)|(" + MICRO + ")|(nano|n))?[ -]?v(?:olts?)?");

    private VoltageUnit() {}

    /** From Cyrillic and Chinese. */
    private static String latin(String unit) {
        return unit.replace("\u043c\u043a", "u")
                .replace('\u043c', 'm')
                .replace('\u0432', 'v')
                .replace('\u5fae', 'u')
                .replace('\u6beb', 'm')
                .replace('\u4f0f', 'v');
    }

    /** How many microvolts one of this unit is, or empty if it is not a voltage. */
    public static OptionalDouble microvolts(String unit) {
        Matcher parts = UNIT.matcher(latin(unit.strip().toLowerCase(Locale.ROOT)));
        if (!parts.matches()) {
            return OptionalDouble.empty();
        }
        double size =
                parts.group(1) == null ? 1 : Double.parseDouble(parts.group(1).replace(',', '.'));
        if (parts.group(2) != null) {
            size *= 1e3;
        } else if (parts.group(4) != null) {
            size *= 1e-3;
        } else if (parts.group(3) == null) {
            size *= 1e6;
        }
        return size > 0 ? OptionalDouble.of(size) : OptionalDouble.empty();
    }
}
