package org.isoline.ecg.simulation;

/** A beat as the simulator drew it. Times are seconds from the first sample. */
public record TrueBeat(Origin origin, double qrsOnsetSeconds, double peakSeconds, double jSeconds, double tEndSeconds) {
    /** Where a beat starts. */
    public enum Origin {
        SINUS,
        SUPRAVENTRICULAR,
        VENTRICULAR,
        PACED
    }
}
