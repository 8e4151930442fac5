package org.isoline.ecg.safety.beats.detection;

/**
 * What a candidate looks like. All but the likeness are logarithms of ratios.
 *
 * @param prominence its size over the noise
 * @param isolation its size over that of the signal just before and after it
 * @param clearance its size over the largest wave that usually lies between beats, be it P, T or noise
 * @param size its size over the usual beat's
 * @param stature its size in any channel over the usual beat's in any channel, which a P wave never nears
 * @param swing how far it moves in 48 ms, over the same for the usual beat; a wide beat has little size but much swing
 * @param disagreement 0 when all channels show it in their usual proportions
 * @param likeness its correlation with the usual beat
 */
record QrsFeatures(
        float prominence,
        float isolation,
        float clearance,
        float size,
        float stature,
        float swing,
        float disagreement,
        float likeness) {
    /** Any two bumps correlate this well. */
    static final float CHANCE_LIKENESS = 0.6f;

    /**
     * Whether it proves that the heart still beats. P waves and twitches in an asystole can pass for small beats, but
     * they are not large, nor of exactly the usual shape, nor both sharp and alone.
     */
    boolean convincing() {
        return stature > -0.65f
                || (swing > -0.35f && stature > -1.2f && Math.max(prominence, isolation + 0.1f) > 1.5f)
                || (likeness > 0.95f && prominence > 1.2f)
                || evidence() > (prominence > 1.8f ? 4.5f : 6);
    }

    /**
     * How much breaking the rhythm it is forgiven. Rhythm is there to tell beats from artefacts, and a quiet signal has
     * few of those: a fair-sized wave in it is an ectopic beat, however blunt.
     */
    float leeway() {
        float quiet = Ramp.of(prominence - size, 1.75f, 2.75f);
        float fairSized = Ramp.of(stature, -1.2f, -0.7f) * Ramp.of(swing, -1.4f, -0.9f);
        return 0.3f + 3 * quiet * fairSized * Ramp.of(clearance, 0.3f, 0.9f);
    }

    /** The log odds that it is a beat. */
    float evidence() {

        return -4.0f
                + 2.1f * Ramp.of(prominence, 0, 2.3f)
                + 1.4f * Ramp.of(isolation, 0, 2.3f)
                + 8.1f
                        * Math.max(
                                Ramp.of(clearance, -0.5f, 1.5f),
                                Ramp.of(isolation, 1.5f, 3) * Ramp.of(stature, -0.5f, 0))
                - 4.1f * Ramp.of(swing, 0, -1.5f)
                - 1.6f * Ramp.of(Math.max(size, swing - 0.35f), -1.2f, -3f)
                - 1.7f * Ramp.of(size, 0.3f, 1.8f)
                - 3.8f * Ramp.of(disagreement, 0, 0.5f)
                + 2.5f * Ramp.of(likeness, CHANCE_LIKENESS, 1)
                - 7.1f * Ramp.of(stature, -1.2f, -2.4f);
    }
}
