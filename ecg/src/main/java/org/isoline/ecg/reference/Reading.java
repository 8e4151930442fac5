package org.isoline.ecg.reference;

/**
 * What the reference of one lead takes from an average. Levels are in microvolts.
 *
 * @param stRise from the J point to the ST level; positive is up-sloping
 * @param top the highest point of the QRS complex
 * @param bottom its lowest
 * @param noise the standard error of {@code st}
 */
public record Reading(float st, float stRise, float t, float top, float bottom, float heartRate, float noise) {}
