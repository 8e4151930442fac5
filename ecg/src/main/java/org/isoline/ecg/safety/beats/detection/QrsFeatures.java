package org.isoline.ecg.safety.beats.detection;

/**
 * What a candidate looks like. All but the likeness are logarithms of ratios. The weights are log odds; they and their
 * ranges were tuned on the MIT-BIH Arrhythmia Database's training half, clean and with recorded noise. No study of
 * {@code isoline train} refits them; {@code isoline evaluate} measures a change.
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

    private static final float PRIOR = -4;
    private static final Ramp PROMINENT = new Ramp(0, 2.3f, 2.1f);
    private static final Ramp ISOLATED = new Ramp(0, 2.3f, 1.4f);
    private static final float STANDS_OUT = 8.1f;
    private static final Ramp CLEARS_OTHER_WAVES = new Ramp(-0.5f, 1.5f);
    private static final Ramp ALONE = new Ramp(1.5f, 3);
    private static final Ramp FULL_STATURE = new Ramp(-0.5f, 0);
    private static final Ramp LITTLE_SWING = new Ramp(0, -1.5f, -4.1f);
    private static final Ramp TOO_SMALL = new Ramp(-1.2f, -3, -1.6f);
    /** Swing stands in for size at this discount. */
    private static final float SWING_DISCOUNT = 0.35f;

    private static final Ramp TOO_LARGE = new Ramp(0.3f, 1.8f, -1.7f);
    private static final Ramp CHANNELS_DISAGREE = new Ramp(0, 0.5f, -3.8f);
    private static final Ramp USUAL_SHAPE = new Ramp(CHANCE_LIKENESS, 1, 2.5f);
    private static final Ramp P_WAVE_STATURE = new Ramp(-1.2f, -2.4f, -7.1f);

    private static final float LEAST_LEEWAY = 0.3f;
    private static final Ramp QUIET_LEEWAY = new Ramp(1.75f, 2.75f, 3);
    private static final Ramp FAIR_STATURE = new Ramp(-1.2f, -0.7f);
    private static final Ramp FAIR_SWING = new Ramp(-1.4f, -0.9f);
    private static final Ramp FAIR_CLEARANCE = new Ramp(0.3f, 0.9f);

    /** About half the usual beat. */
    private static final float LARGE_STATURE = -0.65f;

    private static final float WIDE_BEAT_SWING = -0.35f;
    private static final float WIDE_BEAT_STATURE = -1.2f;
    private static final float WIDE_BEAT_PROMINENCE = 1.5f;
    private static final float WIDE_BEAT_ISOLATION = 1.4f;
    private static final float EXACT_LIKENESS = 0.95f;
    private static final float EXACT_PROMINENCE = 1.2f;
    private static final float QUIET_PROMINENCE = 1.8f;
    private static final float QUIET_PROOF = 4.5f;
    private static final float NOISY_PROOF = 6;

    /**
     * Whether it proves that the heart still beats. P waves and twitches in an asystole can pass for small beats, but
     * they are not large, nor of exactly the usual shape, nor both sharp and alone.
     */
    boolean convincing() {
        boolean standsAlone = prominence > WIDE_BEAT_PROMINENCE || isolation > WIDE_BEAT_ISOLATION;
        return stature > LARGE_STATURE
                || (swing > WIDE_BEAT_SWING && stature > WIDE_BEAT_STATURE && standsAlone)
                || (likeness > EXACT_LIKENESS && prominence > EXACT_PROMINENCE)
                || evidence() > (prominence > QUIET_PROMINENCE ? QUIET_PROOF : NOISY_PROOF);
    }

    /**
     * How much breaking the rhythm it is forgiven. Rhythm is there to tell beats from artefacts, and a quiet signal has
     * few of those: a fair-sized wave in it is an ectopic beat, however blunt.
     */
    float leeway() {
        float fairSized = FAIR_STATURE.at(stature) * FAIR_SWING.at(swing);
        return LEAST_LEEWAY + QUIET_LEEWAY.at(prominence - size) * fairSized * FAIR_CLEARANCE.at(clearance);
    }

    /** The log odds that it is a beat. */
    float evidence() {
        float standsOut = Math.max(CLEARS_OTHER_WAVES.at(clearance), ALONE.at(isolation) * FULL_STATURE.at(stature));
        return PRIOR
                + PROMINENT.at(prominence)
                + ISOLATED.at(isolation)
                + STANDS_OUT * standsOut
                + LITTLE_SWING.at(swing)
                + TOO_SMALL.at(Math.max(size, swing - SWING_DISCOUNT))
                + TOO_LARGE.at(size)
                + CHANNELS_DISAGREE.at(disagreement)
                + USUAL_SHAPE.at(likeness)
                + P_WAVE_STATURE.at(stature);
    }
}
