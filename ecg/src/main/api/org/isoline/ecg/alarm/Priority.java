package org.isoline.ecg.alarm;

/** Urgency, after IEC 60601-1-8, from the least. */
public enum Priority {
    LOW,
    MEDIUM,
    HIGH;

    public boolean outranks(Priority other) {
        return compareTo(other) > 0;
    }

    public Priority oneHigher() {
        return this == LOW ? MEDIUM : HIGH;
    }
}
