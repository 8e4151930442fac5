package org.isoline.ecg.safety.st.stemi;

import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.measurement.LeadMeasurement;
import org.isoline.ecg.signal.StandardLead;

/** An averaged beat by standard lead. A lead that is absent or not trusted reads NaN, which meets no criterion. */
record StandardLeads(AveragedBeat beat) {
    LeadMeasurement of(StandardLead lead) {
        int index = indexOf(lead);
        return index < 0 ? LeadMeasurement.WITHHELD : beat.leads().get(index);
    }

    float j(StandardLead lead) {
        return of(lead).j();
    }

    /** The depth of the deepest wave of the QRS, as a positive number. */
    float depth(StandardLead lead) {
        return -Math.min(of(lead).q(), of(lead).s());
    }

    /** The mean level between two times counted from the QRS onset. */
    float level(StandardLead lead, float fromMillis, float toMillis) {
        float onset = beat.boundaries().qrsOnsetMillis();
        return of(lead).trusted()
                ? beat.complex().mean(indexOf(lead), onset + fromMillis, onset + toMillis)
                : Float.NaN;
    }

    float qrsMillis() {
        return beat.boundaries().qrsMillis();
    }

    private int indexOf(StandardLead lead) {
        return beat.complex().leads().indexOf(lead.label());
    }
}
