package org.isoline.ecg.rhythm;

/** What the ventricles are doing. */
public enum Rhythm {
    /** No beats yet, or no readable lead. */
    UNKNOWN,
    /** Beating, and none of the below. */
    BEATING,
    ASYSTOLE,
    VENTRICULAR_TACHYCARDIA,
    VENTRICULAR_FIBRILLATION;

    public boolean ventricular() {
        return this == VENTRICULAR_TACHYCARDIA || this == VENTRICULAR_FIBRILLATION;
    }
}
