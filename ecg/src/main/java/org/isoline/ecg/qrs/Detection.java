package org.isoline.ecg.qrs;

/**
 * A QRS complex that was found.
 *
 * @param evidence the log odds that it is a beat, from its looks alone
 * @param weights the say of each channel in comparing shapes, 0 where it could not be read; not copied
 * @param noise the noise around it in each channel, in about microvolts of QRS; not copied
 */
public record Detection(long tick, float evidence, float[] weights, float[] noise) {}
