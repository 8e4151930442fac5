package org.isoline.processors.records;

import java.util.List;
import java.util.Objects;
import org.isoline.ecg.quality.LeadState;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.snapshot.Fields;

/** The rate and the leads' states as they were last known, which every batch of beats carries. */
public record LastVitals(float heartRate, List<String> leadsOff, List<String> leadsPoor) {
    public static final LastVitals UNKNOWN = new LastVitals(Float.NaN, List.of(), List.of());

    public static LastVitals of(RhythmStatus status) {
        return new LastVitals(
                Objects.requireNonNullElse(status.heartRate(), Float.NaN),
                status.leadsThatAre(LeadState.OFF),
                status.leadsThatAre(LeadState.POOR));
    }

    public LastVitals transfer(Fields fields) {
        return new LastVitals(
                fields.transfer("heartRate", heartRate),
                fields.strings("leadsOff", leadsOff),
                fields.strings("leadsPoor", leadsPoor));
    }
}
