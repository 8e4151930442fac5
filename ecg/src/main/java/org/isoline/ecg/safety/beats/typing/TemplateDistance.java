package org.isoline.ecg.safety.beats.typing;

import org.isoline.ecg.safety.beats.detection.Logarithm;

/**
 * How a waveform differs from the patient's normal one.
 *
 * @param slopeDistance 1 less the correlation of the QRS slopes
 * @param levelDistance 1 less the correlation of the QRS levels
 * @param nearestChannel the least slope distance of any one channel that has a say; noise seldom spoils them all
 * @param growth the logarithm of the ratio of the QRS sizes
 * @param bluntness the logarithm of its own size for a given slope; about 0 for a QRS of 100 ms
 * @param blunting that, less the same for the normal one
 * @param widening the logarithm of the ratio of their spreads
 * @param repolarisation the difference of the T waves, as a share of the normal QRS
 * @param sharedP how well the normal P wave explains what comes before it
 * @param discordance see {@link BeatWaveform#discordance}
 */
record TemplateDistance(
        float slopeDistance,
        float levelDistance,
        float nearestChannel,
        float growth,
        float bluntness,
        float blunting,
        float widening,
        float repolarisation,
        float sharedP,
        float discordance) {
    private static final float TINY = 1e-6f;

    /** A channel has a say from this share of the mean channel's power. Set by inspection. */
    private static final float LEAST_SAY = 0.15f;

    /** Another conduction differs this much in width and slopes, or in levels alone. Set by inspection. */
    private static final float OTHER_WIDTH = 0.3f;

    private static final float OTHER_SLOPES = 0.2f;
    private static final float OTHER_LEVELS = 0.6f;

    /** The two must be aligned; {@code scratch} is overwritten. */
    static TemplateDistance of(BeatWaveform beat, BeatWaveform normal, float[] weights, QrsSlopes scratch) {
        float slopes = TINY;
        float normalSlopes = normal.slopeProduct(normal, weights) + TINY;
        float product = 0;
        float nearest = 2;
        for (int channel = 0; channel < weights.length; channel++) {
            float own = weights[channel] * beat.slopeProduct(beat, channel);
            float normals = weights[channel] * normal.slopeProduct(normal, channel);
            float shared = weights[channel] * beat.slopeProduct(normal, channel);
            slopes += own;
            product += shared;
            if (normals * weights.length > LEAST_SAY * normalSlopes) {
                nearest = Math.min(nearest, 1 - shared / (float) Math.sqrt(own * normals + TINY));
            }
        }
        float levels = Math.max(TINY, beat.levelProduct(beat, weights));
        float normalLevels = Math.max(TINY, normal.levelProduct(normal, weights));
        scratch.read(normal, weights);
        float normalSpread = scratch.spread();
        scratch.read(beat, weights);
        float spread = scratch.spread();
        return new TemplateDistance(
                1 - product / (float) Math.sqrt(slopes * normalSlopes),
                1 - beat.levelProduct(normal, weights) / (float) Math.sqrt(levels * normalLevels),
                nearest,
                0.5f * Logarithm.of(levels / normalLevels),
                0.5f * Logarithm.of(levels / slopes),
                0.5f * Logarithm.of(levels / slopes * normalSlopes / normalLevels),
                Logarithm.of(spread / normalSpread),
                (float) Math.sqrt(beat.repolarisationDistance(normal, weights) * 2 * BeatWaveform.HALF / normalLevels),
                beat.sharesPWave(normal, weights),
                beat.discordance(normal, weights));
    }

    /** More than a change of posture does. */
    boolean anotherConduction() {
        return (Math.abs(widening) > OTHER_WIDTH && slopeDistance > OTHER_SLOPES) || levelDistance > OTHER_LEVELS;
    }
}
