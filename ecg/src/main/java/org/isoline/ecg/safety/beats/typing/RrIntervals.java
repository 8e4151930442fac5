package org.isoline.ecg.safety.beats.typing;

/**
 * A beat's place in the rhythm, in ticks; an interval that is not known counts as the usual one.
 *
 * @param irregularity see {@link RrHistory#irregularity()}
 */
record RrIntervals(float before, float after, float usual, float irregularity) {
    /** The interval at 100 a minute. */
    static final float TACHYCARDIA_TICKS = 75;

    /** A premature beat is this early, and that many irregularities more. Set by inspection. */
    private static final float LEAST_EARLINESS = 0.08f;

    private static final float IRREGULARITIES = 3.0f;

    /** Earlier than this rhythm's own irregularity explains. */
    boolean premature() {
        return earliness() > LEAST_EARLINESS + IRREGULARITIES * irregularity;
    }

    /** About the logarithm of the interval after this beat over the usual one. */
    float delayOfNext() {
        return 2 * (after - usual) / (after + usual);
    }

    /** About the logarithm of the usual interval over the one before this beat. */
    float earliness() {
        return 2 * (usual - before) / (usual + before);
    }

    /** About the logarithm of the interval after it over the one before. */
    float pause() {
        return 2 * (after - before) / (after + before);
    }
}
