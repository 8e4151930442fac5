package org.isoline.ecg.measurement;

/**
 * One lead of a beat, measured. Levels are in microvolts from the isoelectric level. NaN is a withheld value.
 *
 * @param j the level at the J point
 * @param j60 the level 60 ms after it
 * @param j80 the level 80 ms after it
 * @param st the monitored level: J+80 ms, or J+60 ms above 120 a minute
 * @param stSlopePerSecond the slope from J to the monitored point; positive is up-sloping
 * @param stAreaMicrovoltSeconds the signed area from J to the monitored point
 * @param t the signed amplitude of the T wave; negative when it is inverted
 * @param q the depth of the Q wave, zero or negative; a QS complex counts as Q
 * @param qMillis how long the Q wave lasts
 * @param r the height of the R wave, zero or positive
 * @param s the depth of the S wave, zero or negative
 * @param upslopePerSecond the steepest rise of the QRS complex
 * @param downslopePerSecond its steepest fall, negative
 * @param noise the standard error of {@code st}, from the scatter of the beats that were averaged
 */
public record LeadMeasurement(
        float j,
        float j60,
        float j80,
        float st,
        float stSlopePerSecond,
        float stAreaMicrovoltSeconds,
        float t,
        float q,
        float qMillis,
        float r,
        float s,
        float upslopePerSecond,
        float downslopePerSecond,
        float noise) {
    private static final float NAN = Float.NaN;

    public static final LeadMeasurement WITHHELD =
            new LeadMeasurement(NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN);

    public boolean trusted() {
        return !Float.isNaN(st);
    }
}
