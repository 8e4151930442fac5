package org.isoline.ecg.st;

/** Why no lead's ST segment is being watched. */
public enum Suspension {
    LEARNING("learning the reference"),
    NO_BEATS("no beats to measure"),
    NOISE("the signal is too noisy"),
    PACED("paced rhythm"),
    VENTRICULAR("ventricular rhythm"),
    LOW_VOLTAGE("the QRS complex is too small"),
    ELECTRODES_SWAPPED("electrodes are swapped");

    private final String reason;

    Suspension(String reason) {
        this.reason = reason;
    }

    /** In words for the bedside. */
    public String reason() {
        return reason;
    }
}
