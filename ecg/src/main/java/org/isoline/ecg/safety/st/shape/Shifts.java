package org.isoline.ecg.safety.st.shape;

/** Arithmetic on signed changes. */
final class Shifts {
    private Shifts() {}

    /** The way that two changes go together: the smaller of them, or zero if their signs differ. */
    static float shared(float one, float other) {
        return Math.max(Math.min(other, 0), Math.min(one, Math.max(other, 0)));
    }
}
