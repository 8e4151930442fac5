package org.isoline.ecg.safety.st;

import java.util.List;
import org.isoline.ecg.safety.st.electrodes.ElectrodeSwap;
import org.isoline.ecg.safety.st.shape.StConfirmation;
import org.isoline.ecg.st.StStatus;

/**
 * What the alarms need to know beside an {@link StStatus}.
 *
 * @param leads in the order of the status's leads
 */
public record StAssessment(List<StConfirmation> leads, ElectrodeSwap swap) {
    /** For a status that comes alone: each change is taken at its face value. */
    public static StAssessment undoubted(StStatus status) {
        return new StAssessment(
                status.leads().stream()
                        .map(lead -> StConfirmation.undoubted(lead.st().microvolts(), true))
                        .toList(),
                ElectrodeSwap.NONE);
    }
}
