package org.isoline.ecg.safety.alarms.st;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.isoline.ecg.episode.Deviation;

/** One lead's open ST or T episode. */
record LeadShift(String lead, Deviation deviation, LeadPersistence persistence) {
    float size() {
        return Math.abs(deviation.peakMicrovolts());
    }

    static LeadShift largest(List<LeadShift> shifts) {
        return Collections.max(shifts, Comparator.comparingDouble(LeadShift::size));
    }

    static long onset(List<LeadShift> shifts) {
        return shifts.stream()
                .mapToLong(shift -> shift.deviation.sinceMicros())
                .min()
                .orElseThrow();
    }

    static List<String> names(List<LeadShift> shifts) {
        return shifts.stream().map(LeadShift::lead).toList();
    }
}
