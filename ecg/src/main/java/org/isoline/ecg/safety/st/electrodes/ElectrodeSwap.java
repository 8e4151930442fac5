package org.isoline.ecg.safety.st.electrodes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One way of putting the wires on the wrong electrodes, and what each lead then shows. */
public final class ElectrodeSwap {
    public static final ElectrodeSwap NONE = new ElectrodeSwap("NONE", "", "");
    static final ElectrodeSwap ARMS =
            new ElectrodeSwap("RA-LA", "right arm and left arm", "I=-I II=III III=II aVR=aVL aVL=aVR");

    /** Every order of the three limb electrodes (from Einthoven's triangle), and any two chest electrodes. */
    static final List<ElectrodeSwap> ALL = all();

    private static final int CHEST_ELECTRODES = 6;

    private final String key;
    private final String words;
    private final Map<String, String> shown = new HashMap<>();

    /** Each of {@code leads} says what a lead shows: {@code II=-III} is lead III upside down. */
    private ElectrodeSwap(String key, String words, String leads) {
        this.key = key;
        this.words = words;
        for (String lead : leads.isEmpty() ? new String[0] : leads.split(" ", -1)) {
            shown.put(lead.substring(0, lead.indexOf('=')), lead.substring(lead.indexOf('=') + 1));
        }
    }

    private static List<ElectrodeSwap> all() {
        List<ElectrodeSwap> all = new ArrayList<>(List.of(
                NONE,
                ARMS,
                new ElectrodeSwap("RA-LL", "right arm and left leg", "I=-III II=-II III=-I aVR=aVF aVF=aVR"),
                new ElectrodeSwap("LA-LL", "left arm and left leg", "I=II II=I III=-III aVL=aVF aVF=aVL"),
                new ElectrodeSwap("RA-LA-LL", "both arms and left leg", "I=III II=-I III=-II aVR=aVL aVL=aVF aVF=aVR"),
                new ElectrodeSwap(
                        "RA-LL-LA", "both arms and left leg", "I=-II II=-III III=I aVR=aVF aVL=aVR aVF=aVL")));
        for (int one = 1; one < CHEST_ELECTRODES; one++) {
            for (int other = one + 1; other <= CHEST_ELECTRODES; other++) {
                String a = "V" + one;
                String b = "V" + other;
                all.add(new ElectrodeSwap(a + "-" + b, a + " and " + b, a + "=" + b + " " + b + "=" + a));
            }
        }
        return List.copyOf(all);
    }

    /** One that only a later release knows reads as none. */
    public static ElectrodeSwap withKey(String key) {
        return ALL.stream().filter(swap -> swap.key.equals(key)).findFirst().orElse(NONE);
    }

    /** Its name in saved state. */
    public String key() {
        return key;
    }

    /** The electrodes, such as {@code right arm and left arm}. */
    public String words() {
        return words;
    }

    public boolean touches(String lead) {
        return shown.containsKey(lead);
    }

    /** The true lead that this one shows. */
    String source(String lead) {
        return shown.getOrDefault(lead, lead).replace("-", "");
    }

    /** -1 if it shows it upside down. */
    int sign(String lead) {
        return shown.getOrDefault(lead, lead).startsWith("-") ? -1 : 1;
    }
}
