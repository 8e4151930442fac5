package org.isoline.ecg.safety.st.stemi;

/** How much a pattern looks like an acute infarction. */
public enum Likelihood {
    LOOK_ALIKE("its shape is that of a look-alike or an old infarction"),
    DOUBTFUL("its shape could be an acute infarction or a look-alike"),
    ACUTE("its shape is that of an acute infarction");

    /** No sign of a look-alike dismisses a shift of this size. Set by inspection of PTB-XL. */
    private static final float NEVER_DISMISSED_MICROVOLTS = 400;

    /** A shift of this size that has its mirror image is an occlusion until shown otherwise. Set in the same way. */
    private static final float PLAIN_MICROVOLTS = 300;

    /** The model's scale: {@code isoline train} sets the two limits that these stand for. */
    private static final float ACUTE_SCORE = 1;

    private static final float DOUBTFUL_SCORE = 0;

    /** A plain shift needs only to get halfway between them; a design choice. */
    private static final float PLAIN_SCORE = (ACUTE_SCORE + DOUBTFUL_SCORE) / 2;

    private final String words;

    Likelihood(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }

    /**
     * For a pattern that meets the criteria.
     *
     * @param score the {@link AcuteInfarctionModel}'s; without one, the named signs of a look-alike decide
     */
    static Likelihood of(StemiPattern pattern, float score) {
        if (Float.isNaN(score)) {
            boolean mirrored = !pattern.reciprocalLeads().isEmpty();
            // Sgarbossa's rule is for twelve leads. In one or two, paced beats meet it all day.
            if (pattern.wideComplex()) {
                return mirrored ? DOUBTFUL : LOOK_ALIKE;
            }
            return pattern.notes().isEmpty() || mirrored ? ACUTE : DOUBTFUL;
        }
        boolean plain = pattern.microvolts() >= PLAIN_MICROVOLTS
                && !pattern.reciprocalLeads().isEmpty()
                && pattern.notes().isEmpty();
        if (score >= ACUTE_SCORE || (plain && score >= PLAIN_SCORE)) {
            return ACUTE;
        }
        return score >= DOUBTFUL_SCORE || Math.abs(pattern.microvolts()) >= NEVER_DISMISSED_MICROVOLTS
                ? DOUBTFUL
                : LOOK_ALIKE;
    }
}
