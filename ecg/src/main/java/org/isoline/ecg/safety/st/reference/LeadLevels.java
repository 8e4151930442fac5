package org.isoline.ecg.safety.st.reference;

import org.isoline.ecg.snapshot.Fields;

/**
 * What the reference of one lead takes from an average. Levels are in microvolts.
 *
 * @param stSlopePerSecond around the ST point; positive is up-sloping
 * @param qrsArea signed, in microvolt seconds
 * @param top the highest point of the QRS complex
 * @param bottom its lowest
 */
public record LeadLevels(
        float st, float stSlopePerSecond, float t, float qrsArea, float top, float bottom, float heartRate) {
    public static final LeadLevels ZERO = new LeadLevels(0, 0, 0, 0, 0, 0, 0);

    public LeadLevels less(LeadLevels other) {
        return new LeadLevels(
                st - other.st,
                stSlopePerSecond - other.stSlopePerSecond,
                t - other.t,
                qrsArea - other.qrsArea,
                top - other.top,
                bottom - other.bottom,
                heartRate - other.heartRate);
    }

    public LeadLevels withSt(float microvolts) {
        return new LeadLevels(microvolts, stSlopePerSecond, t, qrsArea, top, bottom, heartRate);
    }

    public LeadLevels transfer(Fields fields) {
        return new LeadLevels(
                fields.transfer("st", st),
                fields.transfer("stSlopePerSecond", stSlopePerSecond),
                fields.transfer("t", t),
                fields.transfer("qrsArea", qrsArea),
                fields.transfer("top", top),
                fields.transfer("bottom", bottom),
                fields.transfer("heartRate", heartRate));
    }
}
