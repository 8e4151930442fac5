package org.isoline.recording.leads;

import java.util.Locale;
import java.util.regex.Pattern;
import org.isoline.ecg.signal.LeadNames;

/** What a channel's label says that it is. */
public enum ChannelKind {
    ECG,
    /** EEG, eye or muscle: a voltage like the ECG, so the file's unnamed channels cannot be taken for leads. */
    OTHER_POTENTIAL,
    NOT_ECG,
    UNKNOWN;

    private static final Pattern DERIVED = word(
            "HR|BPM|RATE|RR|RRI|IBI|HRV|ST|QTC?|PEAKS?|BEATS?|QUALITY|STATUS|MARKERS?|EVENTS?|TRIGGER|LABELS?|FLAGS?"
                    + "|ANNOTATIONS?|LEADS? ?OFF|LOD?|PACE|IMP|IMPEDANCE|RESP[A-Z]*");
    private static final Pattern SAYS_ECG = Pattern.compile("E[CK]G|ELECTROCARDIO|LEAD");
    private static final Pattern OTHER_LEAD = Pattern.compile(
            "V|MCL\\d?|C[MCSB]\\d|V?[XYZ]|[EA]-?[SI]|MV|ML\\d?|-AVR|MOD\\.? ?V\\d|NEHB ?[DAJ]|V\\d-V\\d|V\\dR");
    private static final Pattern POTENTIAL = Pattern.compile("E[EOM]G|ECOG|"
            + word("(FP|AF|FC|FT|CP|TP|PO|[FTPO])(\\d{1,2}|Z)|CZ|C\\d ?[-:] ?([AM]\\d|REF|LE|AVG?)|LOC|ROC|CHIN|LEG")
                    .pattern());
    private static final Pattern OTHER_SENSOR = word(
            "ABP|ART|BP|NI?BP|IBP|PAP|CVP|ICP|LAP|RAP|UAP|PA|AO|PRESS[A-Z]*|PLETH[A-Z]*|PPG|BVP|PULSE|S[PAV]?O2|O2|(ET)?CO2"
                    + "|[A-Z]*FLOW|NASAL|THOR[A-Z]*|ABD[A-Z]*|SNORE|TEMP[A-Z]*|ACC[A-Z]*|GYR[A-Z]*|MAG[XYZ]?|EDA|GSR|PCG"
                    + "|SCG|RSP|POS|POSITION|LIGHT|SOUND|AUDIO|BATT[A-Z]*|ACTIVITY|STEPS|PHOTIC");

    public static ChannelKind of(String label) {
        String name = label.strip().toUpperCase(Locale.ROOT);
        if (LeadNames.recognise(name).isPresent() || OTHER_LEAD.matcher(name).matches()) {
            return ECG;
        }
        if (DERIVED.matcher(name).find()) {
            return NOT_ECG;
        }
        if (SAYS_ECG.matcher(name).find()) {
            return ECG;
        }
        if (POTENTIAL.matcher(name).find()) {
            return OTHER_POTENTIAL;
        }
        return OTHER_SENSOR.matcher(name).find() ? NOT_ECG : UNKNOWN;
    }

    private static Pattern word(String alternatives) {
        return Pattern.compile("(?<![A-Z])(?:" + alternatives + ")(?![A-Z])");
    }
}
