package org.isoline.ecg.safety.rhythm.atrial;

/**
 * What one beat shows of the atria. No learned model of this package bears on it, so training can replay it.
 *
 * <p>Intervals are the natural logarithms of seconds, so that a difference is a relative one; NaN if not known.
 *
 * @param conducted false for a ventricular, fusion, paced or unreadable beat
 * @param onTime whether it is conducted and not early, and so most likely a sinus beat
 */
public record AtrialBeat(
        long atMicros, float before, float after, boolean conducted, boolean onTime, PWave wave, Clarity clarity) {

    /**
     * The stretch before the QRS. A match runs from -1 to 1, and also counts a difference in size. Powers are
     * logarithms, relative to the normal QRS.
     *
     * @param sinusMatch with the mean of the beats on time
     * @param previousMatch with the last conducted beat
     * @param coherence how alike the last few were, from 0 to 1
     * @param residual the power of what the sinus P wave does not explain
     * @param noise the power above the band of a P wave
     */
    public record PWave(
            float sinusMatch,
            float previousMatch,
            float coherence,
            float power,
            float sinusPower,
            float residual,
            float noise) {
        public static final PWave NONE = new PWave(0, 0, 0, 0, 0, 0, 0);
    }

    /** How far the beat can be trusted; see {@link org.isoline.ecg.safety.beats.typing.QrsShape}. */
    public record Clarity(float evidence, float likeness, float distance) {}
}
