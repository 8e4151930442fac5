package org.isoline.processors.records;

import java.util.List;
import java.util.Objects;
import org.isoline.ecg.quality.LeadState;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.snapshot.Fields;

/** The rate, the rhythm and the leads' states as they were last known, which every batch of beats carries. */
public record LastVitals(
        float heartRate,
        List<String> leadsOff,
        List<String> leadsPoor,
        String rhythm,
        boolean paced,
        float afBurdenPercent,
        int ventricularBeatsPerMinute) {
    public static final LastVitals UNKNOWN = new LastVitals(Float.NaN, List.of(), List.of(), "", false, Float.NaN, 0);

    public static LastVitals of(RhythmStatus status) {
        return new LastVitals(
                Objects.requireNonNullElse(status.heartRate(), Float.NaN),
                status.leadsThatAre(LeadState.OFF),
                status.leadsThatAre(LeadState.POOR),
                status.name().equals(RhythmStatus.UNKNOWN_NAME) ? "" : status.name(),
                status.paced(),
                Objects.requireNonNullElse(status.atrial().fibrillationBurdenPercent(), Float.NaN),
                status.atrial().ventricularBeatsPerMinute());
    }

    public LastVitals transfer(Fields fields) {
        return new LastVitals(
                fields.transfer("heartRate", heartRate),
                fields.strings("leadsOff", leadsOff),
                fields.strings("leadsPoor", leadsPoor),
                fields.transfer("rhythm", rhythm),
                fields.transfer("paced", paced),
                fields.transfer("afBurdenPercent", afBurdenPercent),
                fields.transfer("ventricularBeatsPerMinute", ventricularBeatsPerMinute));
    }
}
