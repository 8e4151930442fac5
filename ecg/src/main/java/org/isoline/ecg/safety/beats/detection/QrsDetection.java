package org.isoline.ecg.safety.beats.detection;

/**
 * A QRS complex that was found.
 *
 * @param evidence the log odds that it is a beat, from its looks alone
 * @param convincing whether it is plain enough to rule out an asystole
 * @param likeness its correlation with the usual beat in the band of the QRS, which motion hardly reaches
 * @param weights the say of each channel in comparing shapes, 0 where it could not be read; not copied
 * @param noise the noise around it in each channel, in about microvolts of QRS; not copied
 */
public record QrsDetection(
        long tick, float evidence, boolean convincing, float likeness, float[] weights, float[] noise) {}
