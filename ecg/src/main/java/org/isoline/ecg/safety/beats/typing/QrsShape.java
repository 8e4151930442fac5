package org.isoline.ecg.safety.beats.typing;

/**
 * Where a beat's QRS begins and how plain it is, for the stage that looks for its P wave.
 *
 * @param onsetTick where the normal QRS would begin, were it laid over this one
 * @param normalPower the power of the normal QRS's slopes under these weights
 * @param normalWide whether the normal QRS is wide
 * @param weights the say of each channel, 0 where it could not be read; not copied
 * @param evidence the log odds that it is a beat at all
 * @param likeness its correlation with the usual beat, in the band of the QRS
 * @param distance 1 less its correlation with the normal shape
 */
public record QrsShape(
        double onsetTick,
        float normalPower,
        boolean normalWide,
        float[] weights,
        float evidence,
        float likeness,
        float distance) {}
