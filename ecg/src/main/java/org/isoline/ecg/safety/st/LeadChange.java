package org.isoline.ecg.safety.st;

import org.isoline.ecg.safety.st.reference.LeadLevels;
import org.isoline.ecg.safety.st.shape.StConfirmation;
import org.jspecify.annotations.Nullable;

/**
 * One lead of an average, held against its reference.
 *
 * @param reading null when the lead cannot be trusted
 * @param change null also while the reference is being learnt
 * @param stStepped whether a change of posture or of QRS shape has just moved the ST reference; likewise {@code tStepped}
 * @param shapeStepMicrovolts the ST step that has just come with another QRS shape, and is not part of the change
 */
public record LeadChange(
        @Nullable LeadLevels reading,
        @Nullable LeadLevels change,
        boolean stStepped,
        boolean tStepped,
        float shapeStepMicrovolts,
        StConfirmation confirmation) {
    static final LeadChange UNREAD = new LeadChange(null, null, false, false, 0, StConfirmation.undoubted(0, true));
}
