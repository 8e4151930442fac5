package org.isoline.ingest.waveform;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isoline.ecg.signal.LeadNames;

/** The ISO/IEEE 11073 codes of ECG waveforms, as HL7 and FHIR carry them. */
public final class LeadCodes {
    private static final Map<String, String> LEAD_BY_CODE = Map.ofEntries(
            Map.entry("131329", "I"),
            Map.entry("131330", "II"),
            Map.entry("131389", "III"),
            Map.entry("131390", "aVR"),
            Map.entry("131391", "aVL"),
            Map.entry("131392", "aVF"),
            Map.entry("131331", "V1"),
            Map.entry("131332", "V2"),
            Map.entry("131333", "V3"),
            Map.entry("131334", "V4"),
            Map.entry("131335", "V5"),
            Map.entry("131336", "V6"));
    private static final Pattern ECG_NAME = Pattern.compile("MDC_ECG_(?:ELEC_POTL|LEAD)_?(\\w*)");

    private LeadCodes() {}

    /** The lead, or empty for another kind of waveform. The name goes first, as wrong tables of codes are common. */
    public static Optional<String> lead(String code, String name) {
        String plain = name.strip().toUpperCase(Locale.ROOT);
        Matcher ecg = ECG_NAME.matcher(plain);
        Optional<String> named = LeadNames.recognise(name);
        if (named.isPresent() || (plain.startsWith("MDC_") && !ecg.matches())) {
            return named;
        }
        return Optional.ofNullable(LEAD_BY_CODE.get(code.strip()))
                .or(() -> LeadNames.recognise(code))
                .or(() -> {
                    if (ecg.matches()) {
                        return Optional.of(ecg.group(1).isEmpty() ? "ECG" : ecg.group(1));
                    }
                    return Optional.of(name.strip())
                            .filter(unknown -> plain.startsWith("ECG") || plain.startsWith("EKG"));
                });
    }
}
