package org.isoline.ecg.diagnosis;

import java.util.Set;
import org.isoline.ecg.ischemia.BeatMethod;

/**
 * Which of the optional methods run.
 *
 * @param anomalyFalseAlarmRate the share of a patient's quiet segments that the AIHAD mixture may call anomalous
 */
public record Methods(BeatMethod beatClassifier, Set<Opinion> opinions, double anomalyFalseAlarmRate) {
    public static final Methods DEFAULT = new Methods(BeatMethod.RULES, Set.of(), 0.05);

    public Methods {
        opinions = Set.copyOf(opinions);
        if (!(anomalyFalseAlarmRate > 0 && anomalyFalseAlarmRate < 1)) {
            throw new IllegalArgumentException("the false-alarm rate must be between 0 and 1");
        }
    }
}
