package org.isoline.recording.text;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isoline.recording.file.Text;
import org.isoline.recording.file.VoltageUnit;

/**
 * The last three lines above the samples of a watch's export: the rate, the lead and the unit. Every word of them is in
 * the owner's language, so they are known by their order and the shape of their values.
 */
record WatchHeader(double rateHz, String lead, String unit) {
    static final int LINES = 3;

    private static final double SLOWEST_HZ = 100;
    private static final double FASTEST_HZ = 2000;

    /** An Apple Watch measures its own rate, and writes what it found, near 512. */
    private static final double APPLE_HZ = 512;

    private static final double APPLE_TOLERANCE_HZ = 15;
    private static final Pattern APPLE_MODEL = Pattern.compile("Watch\\d{1,2}\\W{1,3}\\d{1,2}");
    private static final Pattern KEY_AND_VALUE = Pattern.compile("[^,;\\t|]{1,100}[,;\\t|](.{1,100}?)[,;\\t| ]*");
    private static final Pattern NUMBER_AND_WORD = Pattern.compile("\\D*(\\d{3,4}(?:[.,]\\d{1,12})?)\\D*");
    private static final Pattern HERTZ = Pattern.compile("(?iu)hz|her[tcz]|\u0433(\u0435\u0440)?\u0446|\u8d6b");
    private static final Pattern LEAD = Pattern.compile("(?<![A-Za-z])D?(I{1,3}|aV[RLF]|V[1-6])(?![A-Za-z])");

    static Optional<WatchHeader> of(List<String> lines) {
        List<String> values = lines.stream()
                .skip(Math.max(0, lines.size() - LINES))
                .map(line -> KEY_AND_VALUE.matcher(Text.asciiNumerals(line)))
                .filter(Matcher::matches)
                .map(fact -> Text.bare(fact.group(1), 0, fact.group(1).length()))
                .toList();
        Matcher number = NUMBER_AND_WORD.matcher(values.size() == LINES ? values.get(0) : "");
        if (!number.matches() || values.get(1).matches(".*[,;\\t|].*")) {
            return Optional.empty();
        }
        double rateHz = Double.parseDouble(number.group(1).replace(',', '.'));
        boolean apple =
                lines.stream().anyMatch(line -> APPLE_MODEL.matcher(line).find());
        boolean isRate =
                apple || HERTZ.matcher(values.get(0)).find() || Math.abs(rateHz - APPLE_HZ) <= APPLE_TOLERANCE_HZ;
        boolean isUnit = VoltageUnit.microvolts(values.get(2)).isPresent();
        // Cyrillic and Greek have their own letter I.
        Matcher lead = LEAD.matcher(values.get(1).replace('\u0406', 'I').replace('\u0399', 'I'));
        boolean isLead = lead.find();
        if (!isRate || rateHz < SLOWEST_HZ || rateHz > FASTEST_HZ || !(apple || (isUnit && isLead))) {
            return Optional.empty();
        }
        // An Apple Watch has only lead I, and writes only microvolts.
        return Optional.of(new WatchHeader(rateHz, isLead ? lead.group(1) : "I", isUnit ? values.get(2) : "uV"));
    }
}
