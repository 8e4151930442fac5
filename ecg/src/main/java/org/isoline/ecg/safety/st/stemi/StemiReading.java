package org.isoline.ecg.safety.st.stemi;

import java.util.Optional;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.measurement.AveragedBeat;

/** One averaged beat that meets the criteria, or that comes near them and looks like an acute infarction. */
public record StemiReading(StemiPattern pattern, Likelihood likelihood) {
    /** With no memory of other beats, as for a resting ECG. */
    public static Optional<StemiReading> of(AveragedBeat beat, PatientContext patient, AcuteInfarctionModel model) {
        Optional<StemiPattern> met = StemiCriteria.judge(beat, patient);
        return met.or(() -> StemiCriteria.nearlyMet(beat, patient))
                .flatMap(pattern -> of(pattern, met.isPresent(), model.score(beat, pattern)));
    }

    static Optional<StemiReading> of(StemiPattern pattern, boolean criteriaMet, float score) {
        return criteriaMet || score >= 1
                ? Optional.of(new StemiReading(pattern, Likelihood.of(pattern, score)))
                : Optional.empty();
    }
}
