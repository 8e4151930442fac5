package org.isoline.ecg.reference;

import java.util.List;

/**
 * Tells a change of posture: the heart turns in the chest, so QRS and ST both step within seconds and then hold still.
 * Ischemia can change the QRS complex too, but over a minute or more.
 */
public final class Posture {
    /** Of the QRS amplitude, summed over the leads. */
    private static final float LEAST_QRS_CHANGE = 0.1f;

    private static final float ST_UNREST_SHARE = 0.2f;
    private static final float ST_UNREST_MICROVOLTS = 10;
    /** A larger step is never put down to posture. */
    private static final float LARGEST_ST_STEP_MICROVOLTS = 350;

    private Posture() {}

    /** Whether the latest averages show a step that began about half a minute ago. */
    public static boolean changed(List<LeadReference> leads) {
        float amplitude = 0;
        float change = 0;
        float largestStep = 0;
        float unrest = 0;
        for (LeadReference lead : leads) {
            StepWindow st = lead.recentSt();
            if (lead.comparable()) {
                amplitude += lead.recentTop().before() - lead.recentBottom().before();
                change += ownStep(lead.recentTop(), st.step()) + ownStep(lead.recentBottom(), st.step());
                if (Math.abs(st.step()) > largestStep) {
                    largestStep = Math.abs(st.step());
                    unrest = st.unrest();
                }
            }
        }
        return change > LEAST_QRS_CHANGE * amplitude
                && largestStep <= LARGEST_ST_STEP_MICROVOLTS
                && unrest <= ST_UNREST_MICROVOLTS + ST_UNREST_SHARE * largestStep;
    }

    /** The step of a QRS wave, less its unrest and less what an injury current would have carried it along by. */
    private static float ownStep(StepWindow wave, float stStep) {
        float carried = wave.step() * stStep > 0 ? Math.abs(stStep) : 0;
        return Math.max(0, Math.abs(wave.step()) - carried - wave.unrest());
    }
}
