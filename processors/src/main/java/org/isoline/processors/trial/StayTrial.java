package org.isoline.processors.trial;

import java.util.List;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.Reception;
import org.isoline.processors.analysis.AnalysisConfiguration;

/** One stay's signal under the present limits and the tried ones, side by side. */
public final class StayTrial {
    private final StayReplay before;
    private final StayReplay after;
    private double seconds;

    public StayTrial(String stay, AnalysisConfiguration analysis, PatientContext patient, Limits patientLimits) {
        before = new StayReplay(stay, analysis.monitor(stay));
        after = new StayReplay(stay, analysis.monitor(stay));
        for (StayReplay replay : List.of(before, after)) {
            replay.monitor().setPatientLimits(patientLimits);
            replay.monitor().setContext(patient, 0, replay);
        }
    }

    public void setWardLimits(Limits present, Limits tried) {
        if (!present.equals(before.monitor().wardLimits())
                || !tried.equals(after.monitor().wardLimits())) {
            before.monitor().setWardLimits(present);
            after.monitor().setWardLimits(tried);
        }
    }

    public void accept(String bed, Chunk chunk) {
        if (before.accept(bed, chunk) == Reception.TAKEN) {
            seconds += chunk.block().length() / chunk.stream().layout().sampleRateHz();
        }
        after.accept(bed, chunk);
    }

    public void finishInto(TrialResult result) {
        result.add(seconds, before.finish(), after.finish());
    }
}
