package org.isoline.ingest.message;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isoline.ecg.safety.alarms.TroponinRule;
import org.isoline.platform.input.BadInputException;
import org.isoline.schemas.avro.Troponin;

/** Reads a troponin result as a laboratory reports it. */
public final class TroponinResult {
    private static final Pattern VALUE =
            Pattern.compile("([<>\u2264\u2265]?)=?\\s*(\\d{1,9}(?:[.,]\\d{1,9})?|\\.\\d{1,9})");
    private static final Pattern PERHAPS_THOUSANDS = Pattern.compile("[1-9]\\d{0,2},\\d{3}");
    private static final Map<String, Integer> POWER_OF_TEN_BY_UNIT =
            Map.of("ng/l", 0, "pg/ml", 0, "ng/ml", 3, "ug/l", 3, "\u00b5g/l", 3, "\u03bcg/l", 3, "mcg/l", 3);

    private TroponinResult() {}

    /** The value may be bounded, as in {@code <5}. One above the assay's range counts as that bound. */
    public static Troponin of(Instant drawnAt, String assay, String value, String unit) {
        Matcher parts = VALUE.matcher(value.strip());
        if (!parts.matches() || PERHAPS_THOUSANDS.matcher(parts.group(2)).matches()) {
            throw new BadInputException(
                    "the troponin result must be a number such as 14, 0.014 or <5, with no thousands separator");
        }
        Integer power = POWER_OF_TEN_BY_UNIT.get(unit.strip().toLowerCase(Locale.ROOT));
        if (power == null) {
            throw new BadInputException(
                    "troponin's unit must be ng/L, pg/mL, ng/mL or ug/L, but is " + Identifiers.quote(unit));
        }
        // In binary, 0.052 times 1000 could fall just short of the limit of 52.
        double nanogramsPerLitre = new BigDecimal(parts.group(2).replace(',', '.'))
                .movePointRight(power)
                .doubleValue();
        boolean below = parts.group(1).equals("<") || parts.group(1).equals("\u2264");
        return new Troponin(drawnAt, assay(assay), nanogramsPerLitre, below);
    }

    /** An assay whose limits are known, or empty. */
    public static String assay(String name) {
        String assay = name.strip().toLowerCase(Locale.ROOT);
        if (!assay.isEmpty() && !TroponinRule.assays().contains(assay)) {
            throw new BadInputException("the assay must be one of %s, or left out, but is %s"
                    .formatted(new TreeSet<>(TroponinRule.assays()), Identifiers.quote(name)));
        }
        return assay;
    }
}
