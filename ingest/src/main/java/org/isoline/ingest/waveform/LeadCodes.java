package org.isoline.ingest.waveform;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isoline.ecg.signal.LeadNames;
import org.isoline.ingest.message.Memo;
import org.isoline.recording.leads.ChannelKind;
import org.isoline.recording.leads.StandardLeadCodes;

/** The codes of ECG waveforms in ISO/IEEE 11073, SNOMED CT and LOINC, as HL7 and FHIR carry them. */
public final class LeadCodes {
    /** The name of a lead whose place is not given. */
    public static final String UNSPECIFIED = "ECG";

    /** In 11073 a lead's code is this plus its number in SCP-ECG. */
    private static final int MDC_ECG_ELEC_POTL = 131_328;

    /** Past aVF, makers' tables of 11073 disagree. */
    private static final int LAST_AGREED_NUMBER = 64;

    private static final int MDC_LEAD_NUMBERS = 256;
    private static final Map<String, String> LEAD_BY_CODE = codes();
    private static final Pattern ECG_NAME = Pattern.compile("MDC_ECG_(?:ELEC_POTL|LEAD)_?(\\w*)");

    private static final char BETWEEN = '\n';
    private static final Memo<Optional<String>> LEADS = new Memo<>(
            both -> lookUp(both.substring(0, both.indexOf(BETWEEN)), both.substring(both.indexOf(BETWEEN) + 1)));

    private LeadCodes() {}

    /** No two of the systems share a code, so senders need not name the system rightly. */
    private static Map<String, String> codes() {
        Map<String, String> codes = new HashMap<>();
        for (int number = 0; number < MDC_LEAD_NUMBERS; number++) {
            String numbered = number == 0 ? UNSPECIFIED : "ECG " + number;
            String lead = number > LAST_AGREED_NUMBER
                    ? numbered
                    : StandardLeadCodes.lead(number).orElse(numbered);
            codes.put(String.valueOf(MDC_ECG_ELEC_POTL + number), lead);
            codes.put("2:" + number, lead);
        }
        // SNOMED CT and LOINC, as in the German base profiles' value sets of ECG leads.
        for (String row : List.of(
                "I 272729005 LP7386-8",
                "II 272730000 LP7387-6",
                "III 272731001 LP7388-4",
                "aVR 257474006 LP7385-0",
                "aVL 257473000 LP7384-3",
                "aVF 257472005 LP7383-5",
                "V1 257475007 LP7389-2",
                "V2 257476008 LP7390-0",
                "V3 257477004 LP7391-8",
                "V4 257478009 LP7392-6",
                "V5 257479001 LP7393-4",
                "V6 257480003 LP7394-2")) {
            String[] cells = row.split(" ", -1);
            codes.put(cells[1], cells[0]);
            codes.put(cells[2], cells[0]);
        }
        codes.put("APPLEWATCHSIMILARTOLEADI", "I");
        return Map.copyOf(codes);
    }

    /** The lead, or empty if it is not known as one. The name goes first, as wrong tables of codes are common. */
    public static Optional<String> lead(String code, String name) {
        return code.indexOf(BETWEEN) < 0 ? LEADS.of(code + BETWEEN + name) : lookUp(code, name);
    }

    private static Optional<String> lookUp(String code, String name) {
        String plain = name.strip().toUpperCase(Locale.ROOT);
        Matcher ecg = ECG_NAME.matcher(plain);
        Optional<String> named = LeadNames.recognise(plain.replace("LEAD SITE", ""));
        if (named.isPresent() || (plain.startsWith("MDC_") && !ecg.matches())) {
            return named;
        }
        Optional<String> coded =
                Optional.ofNullable(LEAD_BY_CODE.get(code.strip().toUpperCase(Locale.ROOT)));
        return coded.filter(lead -> !lead.startsWith(UNSPECIFIED))
                .or(() -> LeadNames.recognise(code))
                .or(() -> {
                    if (ecg.matches()) {
                        return Optional.of(ecg.group(1).isEmpty() ? UNSPECIFIED : ecg.group(1));
                    }
                    return Optional.of(name.strip())
                            .filter(unknown -> plain.startsWith("ECG") || plain.startsWith("EKG"));
                })
                .or(() -> coded);
    }

    /** Whether a waveform that is no known lead is known as something else, so that leaving it out needs no word. */
    public static boolean isAnotherSignal(String code, String name) {
        ChannelKind kind = ChannelKind.of(name.isBlank() ? code : name);
        return kind == ChannelKind.NOT_ECG
                || kind == ChannelKind.OTHER_POTENTIAL
                || name.strip().matches("(?i)MDC_(?!ECG).*");
    }
}
