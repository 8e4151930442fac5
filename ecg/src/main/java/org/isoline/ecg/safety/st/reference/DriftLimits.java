package org.isoline.ecg.safety.st.reference;

/**
 * How freely a {@link ReferenceLevel} follows its measurements. Amounts are in the unit of those.
 *
 * <p>The numbers were set by inspection of the Long-Term ST Database.
 *
 * @param upShare the part of a difference that one average moves it up by
 * @param downShare the same, downwards
 * @param widestPull a larger difference pulls no harder, so the reference keeps near a quantile and not the mean
 * @param mostRise how far above the learnt level it may drift
 * @param mostFall how far below
 */
record DriftLimits(float upShare, float downShare, float widestPull, float mostRise, float mostFall) {
    /**
     * Activity depresses the ST segment for minutes to hours, so its resting level lies at the upper end of its range.
     * The limits are what keeps a climb, however slow, from being swallowed.
     */
    static final DriftLimits ST = new DriftLimits(0.025f, 0.005f, 40, 40, 150);

    static final DriftLimits T = new DriftLimits(0.015f, 0.015f, 80, 400, 400);
    static final DriftLimits QRS_AREA = new DriftLimits(0.02f, 0.02f, 15, Float.MAX_VALUE, Float.MAX_VALUE);
    /** The resting rate lies at the lower end of its range. */
    static final DriftLimits HEART_RATE = new DriftLimits(0.005f, 0.012f, 12, Float.MAX_VALUE, Float.MAX_VALUE);
}
