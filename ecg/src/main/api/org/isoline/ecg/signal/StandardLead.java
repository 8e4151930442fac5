package org.isoline.ecg.signal;

import java.util.Optional;

/** The twelve standard leads, in their usual order. */
public enum StandardLead {
    I("I"),
    II("II"),
    III("III"),
    AVR("aVR"),
    AVL("aVL"),
    AVF("aVF"),
    V1("V1"),
    V2("V2"),
    V3("V3"),
    V4("V4"),
    V5("V5"),
    V6("V6");

    private static final StandardLead[] ALL = values();

    private final String label;

    StandardLead(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    /** The lead with exactly this label. */
    public static Optional<StandardLead> labelled(String label) {
        for (StandardLead lead : ALL) {
            if (lead.label.equals(label)) {
                return Optional.of(lead);
            }
        }
        return Optional.empty();
    }
}
