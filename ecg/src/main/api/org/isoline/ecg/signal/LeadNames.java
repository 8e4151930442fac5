package org.isoline.ecg.signal;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The usual spellings of lead names. Numbered channels such as {@code ECG 2} are not taken for limb leads: a Holter's
 * second channel can be anywhere on the chest, and a wrong name would put an infarction in the wrong territory.
 */
public final class LeadNames {
    private static final int LONGEST_SPELLING = 80;
    private static final Pattern WORDS_AROUND_A_NAME = Pattern.compile(
            "MDC|ELEC_POTL|ECG|EKG|LEAD|ABLEITUNG|DERIVATION|DERIVACION|DERIVAZIONE|DERIVACAO|AFLEIDING|\\p{M}");
    private static final Pattern PUNCTUATION = Pattern.compile("[\\s_.:'\"()\\[\\]-]");
    private static final Map<String, String> STANDARD_BY_SPELLING = spellings();

    private LeadNames() {}

    /** The standard name where the spelling is known ({@code MLII} is {@code II}), else the name itself, trimmed. */
    public static String standardise(String name) {
        return recognise(name).orElseGet(name::strip);
    }

    /** The standard name of one of the twelve leads, V7 to V9, or V3R to V6R. */
    public static Optional<String> recognise(String name) {
        if (name.length() > LONGEST_SPELLING) {
            return Optional.empty();
        }
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKD).toUpperCase(Locale.ROOT);
        if (plain.strip().startsWith("-") || plain.contains(" -AVR")) {
            // The Cabrera sequence has -aVR, whose elevation is aVR's depression.
            return Optional.empty();
        }
        String bare = WORDS_AROUND_A_NAME.matcher(plain).replaceAll("");
        return Optional.ofNullable(
                STANDARD_BY_SPELLING.get(PUNCTUATION.matcher(bare).replaceAll("")));
    }

    private static Map<String, String> spellings() {
        Map<String, String> known = new HashMap<>();
        for (int number = 1; number <= 3; number++) {
            String lead = "I".repeat(number);
            for (String spelling : List.of(lead, "ML" + lead, "ML" + number, "D" + lead, "D" + number, "L" + lead)) {
                known.put(spelling, lead);
            }
        }
        for (String limb : List.of("R", "L", "F")) {
            known.put("AV" + limb, "aV" + limb);
        }
        for (int number = 1; number <= 9; number++) {
            for (String prefix : List.of("V", "MV", "C")) {
                known.put(prefix + number, "V" + number);
                if (number >= 3 && number <= 6) {
                    known.put(prefix + number + "R", "V" + number + "R");
                }
            }
        }
        return Map.copyOf(known);
    }
}
