package org.isoline.ecg.safety.st.reference;

import java.util.List;

/**
 * Tells a change of posture: the heart turns in the chest, so QRS and ST both step within seconds and then hold still.
 * Ischemia can change the QRS complex too, but over a minute or more.
 *
 * <p>The numbers were set by inspection of the Long-Term ST Database.
 */
public final class PostureDetector {
    /** Of the QRS amplitude, summed over the leads. */
    private static final float LEAST_QRS_CHANGE = 0.05f;
    /** A share of a very small complex is within its noise. */
    private static final float LEAST_QRS_CHANGE_MICROVOLTS = 50;
    /** An ST step that is larger than this needs a QRS change that is larger in proportion. */
    private static final float SMALL_ST_STEP_MICROVOLTS = 120;

    private static final float ST_UNREST_SHARE = 0.2f;
    private static final float ST_UNREST_MICROVOLTS = 10;
    /** An ST segment that was already moving, or moves on, is on the slope of an episode. */
    private static final float MOST_RAMP_SHARE = 0.3f;
    /** A larger step is never put down to posture. */
    private static final float LARGEST_ST_STEP_MICROVOLTS = 350;

    private PostureDetector() {}

    /** Whether the latest averages show a step that began about half a minute ago. */
    public static boolean changed(List<LeadReference> leads) {
        float amplitude = 0;
        float change = 0;
        float largestStep = 0;
        float unrest = 0;
        float rampShare = 0;
        for (LeadReference lead : leads) {
            StepWindow st = lead.recentSt();
            if (lead.comparable()) {
                amplitude += lead.recentTop().before() - lead.recentBottom().before();
                change += ownStep(lead.recentTop(), st.step()) + ownStep(lead.recentBottom(), st.step());
                if (Math.abs(st.step()) > largestStep) {
                    largestStep = Math.abs(st.step());
                    unrest = st.unrest();
                    rampShare = st.rampShare();
                }
            }
        }
        return change > LEAST_QRS_CHANGE_MICROVOLTS
                && change > LEAST_QRS_CHANGE * amplitude * Math.max(1, largestStep / SMALL_ST_STEP_MICROVOLTS)
                && rampShare <= MOST_RAMP_SHARE
                && largestStep <= LARGEST_ST_STEP_MICROVOLTS
                && unrest <= ST_UNREST_MICROVOLTS + ST_UNREST_SHARE * largestStep;
    }

    /** The step of a QRS wave, less its unrest and less what an injury current would have carried it along by. */
    private static float ownStep(StepWindow wave, float stStep) {
        float carried = wave.step() * stStep > 0 ? Math.abs(stStep) : 0;
        return Math.max(0, Math.abs(wave.step()) - carried - wave.unrest());
    }
}
