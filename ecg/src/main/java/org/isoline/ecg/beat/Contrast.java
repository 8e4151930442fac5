package org.isoline.ecg.beat;

/**
 * How a waveform differs from the patient's normal one.
 *
 * @param slopeDistance 1 less the correlation of the QRS slopes
 * @param levelDistance 1 less the correlation of the QRS levels
 * @param nearestChannel the least slope distance of any one channel that has a say; noise seldom spoils them all
 * @param growth the logarithm of the ratio of the QRS sizes
 * @param bluntness the logarithm of the ratio of their sizes for a given slope
 * @param widthTicks its own QRS width
 * @param normalWidthTicks that of the normal beat
 * @param repolarisation the difference of the T waves, as a share of the normal QRS
 * @param sharedP how well the normal P wave explains what comes before it
 */
record Contrast(
        float slopeDistance,
        float levelDistance,
        float nearestChannel,
        float growth,
        float bluntness,
        float widthTicks,
        float normalWidthTicks,
        float repolarisation,
        float sharedP) {

    private static final float TINY = 1e-6f;
    private static final float LEAST_SAY = 0.15f;

    /** The two must be aligned. */
    static Contrast of(Waveform beat, Waveform normal, float[] weights, float[] speed) {
        float slopes = TINY;
        float normalSlopes = TINY;
        float product = 0;
        float nearest = 2;
        float normalTotal = normal.slopeProduct(normal, weights, 0);
        for (int channel = 0; channel < weights.length; channel++) {
            float own = weights[channel] * beat.slopeProduct(beat, channel, 0);
            float normals = weights[channel] * normal.slopeProduct(normal, channel, 0);
            float shared = weights[channel] * beat.slopeProduct(normal, channel, 0);
            slopes += own;
            normalSlopes += normals;
            product += shared;
            if (normals * weights.length > LEAST_SAY * normalTotal) {
                nearest = Math.min(nearest, 1 - 2 * shared / (own + normals));
            }
        }
        float levels = beat.levelProduct(beat, weights) + TINY;
        float normalLevels = normal.levelProduct(normal, weights) + TINY;
        return new Contrast(
                1 - product / (float) Math.sqrt(slopes * normalSlopes),
                1 - beat.levelProduct(normal, weights) / (float) Math.sqrt(levels * normalLevels),
                nearest,
                0.5f * (float) StrictMath.log(levels / normalLevels),
                0.5f * (float) StrictMath.log(levels / slopes * normalSlopes / normalLevels),
                beat.width(weights, speed),
                normal.width(weights, speed),
                (float) Math.sqrt(beat.repolarisationDistance(normal, weights) * 2 * Waveform.HALF / normalLevels),
                beat.sharesPWave(normal, weights));
    }

    /** More than a change of posture does. */
    boolean anotherConduction() {
        return Math.abs(widening()) > 0.25f || levelDistance > 0.5f;
    }

    float widening() {
        return (widthTicks - normalWidthTicks) / (widthTicks + normalWidthTicks + TINY) * 2;
    }
}
