package org.isoline.ecg.alarm;

import org.isoline.ecg.Internal;

/** Urgency, after IEC 60601-1-8, from the least. */
public enum Priority {
    LOW,
    MEDIUM,
    HIGH;

    @Internal
    public boolean outranks(Priority other) {
        return compareTo(other) > 0;
    }

    @Internal
    public Priority oneHigher() {
        return this == LOW ? MEDIUM : HIGH;
    }
}
