package org.isoline.ecg.delineation;

/** The landmarks of a beat, common to all leads, in milliseconds from its fiducial. NaN is one that was not found. */
public record Boundaries(
        float isoelectricMillis, float qrsOnsetMillis, float jMillis, float tPeakMillis, float tEndMillis) {
    public static final Boundaries NONE = new Boundaries(Float.NaN, Float.NaN, Float.NaN, Float.NaN, Float.NaN);

    public float qrsMillis() {
        return jMillis - qrsOnsetMillis;
    }

    public float qtMillis() {
        return tEndMillis - qrsOnsetMillis;
    }
}
