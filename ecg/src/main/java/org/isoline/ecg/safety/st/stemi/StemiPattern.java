package org.isoline.ecg.safety.st.stemi;

import java.util.List;

/**
 * An averaged beat that meets the criteria for ST-elevation infarction.
 *
 * @param leads those that meet the criteria, in standard order
 * @param microvolts the largest J-point deviation among them; negative for depression
 * @param territory the wall that they face, such as {@code inferior}
 * @param artery the likely culprit, in words
 * @param rule the criteria that were applied
 * @param notes signs of conditions that mimic infarction
 */
public record StemiPattern(
        List<String> leads,
        List<String> reciprocalLeads,
        float microvolts,
        String territory,
        String artery,
        String rule,
        List<String> notes) {
    static final String SGARBOSSA = "Sgarbossa rule";

    public StemiPattern {
        leads = List.copyOf(leads);
        reciprocalLeads = List.copyOf(reciprocalLeads);
        notes = List.copyOf(notes);
    }

    /** Whether pacing or a block shifts the ST segment of these beats in any case. */
    boolean wideComplex() {
        return rule.startsWith(SGARBOSSA);
    }

    StemiPattern underRule(String other) {
        return new StemiPattern(leads, reciprocalLeads, microvolts, territory, artery, other, notes);
    }
}
