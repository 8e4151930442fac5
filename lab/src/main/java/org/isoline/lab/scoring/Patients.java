package org.isoline.lab.scoring;

import java.util.List;
import java.util.regex.Pattern;

/** Tells which of PhysioNet's records come from one person, as the databases' descriptions give it. */
public final class Patients {
    private static final Pattern LONG_TERM = Pattern.compile("s\\d{5}");

    private static final List<List<String>> SHARED = List.of(
            List.of("201", "202"),
            List.of("e0118", "e0119", "e0121", "e0122"),
            List.of("e0123", "e0124", "e0125", "e0126"),
            List.of("e0129", "e0133"),
            List.of("e0136", "e0139"),
            List.of("e0147", "e0148"),
            List.of("e0154", "e0155"),
            List.of("e0162", "e0163"));

    private Patients() {}

    /** Equal for the records of one person within MIT-BIH, the European ST-T or the Long-Term ST Database. */
    public static String of(String record) {
        if (LONG_TERM.matcher(record).matches()) {
            return record.substring(0, record.length() - 1);
        }
        return SHARED.stream()
                .filter(names -> names.contains(record))
                .map(names -> names.get(0))
                .findFirst()
                .orElse(record);
    }
}
