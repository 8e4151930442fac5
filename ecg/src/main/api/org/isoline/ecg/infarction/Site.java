package org.isoline.ecg.infarction;

import java.util.Locale;

/** A wall of the left ventricle. */
public enum Site {
    ANTERIOR,
    INFERIOR,
    LATERAL,
    POSTERIOR;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
