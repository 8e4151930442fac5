package org.isoline.processors.topology;

import java.util.List;
import java.util.Objects;
import org.isoline.ecg.quality.LeadState;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.state.StateCodec;

/** The rate and the leads' states as they were last known, which every batch of beats carries. */
record Vitals(float heartRate, List<String> leadsOff, List<String> leadsPoor) {
    static final Vitals UNKNOWN = new Vitals(Float.NaN, List.of(), List.of());

    static Vitals of(RhythmStatus status) {
        return new Vitals(
                Objects.requireNonNullElse(status.heartRate(), Float.NaN),
                status.leadsThatAre(LeadState.OFF),
                status.leadsThatAre(LeadState.POOR));
    }

    Vitals transfer(StateCodec codec) {
        return new Vitals(
                codec.transfer(heartRate),
                codec.transferList(leadsOff, () -> "", codec::transfer),
                codec.transferList(leadsPoor, () -> "", codec::transfer));
    }
}
