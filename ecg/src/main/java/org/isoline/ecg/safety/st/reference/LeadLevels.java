package org.isoline.ecg.safety.st.reference;

/**
 * What the reference of one lead takes from an average. Levels are in microvolts.
 *
 * @param stSlopePerSecond around the ST point; positive is up-sloping
 * @param qrsArea signed, in microvolt seconds
 * @param top the highest point of the QRS complex
 * @param bottom its lowest
 */
public record LeadLevels(
        float st, float stSlopePerSecond, float t, float qrsArea, float top, float bottom, float heartRate) {}
