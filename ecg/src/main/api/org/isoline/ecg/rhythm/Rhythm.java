package org.isoline.ecg.rhythm;

/** What the ventricles are doing. Expect new values in any release. */
public enum Rhythm {
    /** No beats yet, or no readable lead. */
    UNKNOWN,
    /** Beating, and none of the below. */
    BEATING,
    ASYSTOLE,
    VENTRICULAR_TACHYCARDIA,
    VENTRICULAR_FIBRILLATION,
    /** A regular wave of about 300 a minute, with no complexes. */
    VENTRICULAR_FLUTTER;

    public boolean ventricular() {
        return this == VENTRICULAR_TACHYCARDIA || this == VENTRICULAR_FIBRILLATION || this == VENTRICULAR_FLUTTER;
    }
}
