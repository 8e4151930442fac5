package org.isoline.ecg.advice.infarction;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.isoline.ecg.delineation.Boundaries;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.signal.StandardLead;

/** An averaged beat that has all twelve leads. Times are in milliseconds from its QRS onset. */
public final class TwelveLeads {
    static final List<StandardLead> LEADS = List.of(StandardLead.values());

    /** Where the T wave usually ends at 60 a minute, for a beat whose own end was not found. */
    private static final float USUAL_QT_MILLIS = 410;

    private static final float SHORTEST_ST_T_MILLIS = 100;

    private final Complex complex;
    private final Boundaries boundaries;
    private final float rrMillis;
    private final int[] indexes;

    private TwelveLeads(AveragedBeat beat, Complex complex, int[] indexes) {
        this.complex = complex;
        boundaries = beat.boundaries();
        rrMillis = beat.rrMillis();
        this.indexes = indexes;
    }

    /** Empty unless the stream has every lead, and at least ten are usable. */
    public static Optional<TwelveLeads> of(AveragedBeat beat) {
        Complex complex = beat.complex();
        int[] indexes = LEADS.stream()
                .mapToInt(lead -> complex.leads().indexOf(lead.label()))
                .toArray();
        return Arrays.stream(indexes).allMatch(index -> index >= 0)
                        && beat.boundaries().qrsMillis() > 0
                ? LeadReconstruction.estimate(complex, indexes).map(whole -> new TwelveLeads(beat, whole, indexes))
                : Optional.empty();
    }

    /** The leads that were not usable, and are estimated from others. */
    public List<String> estimated() {
        return LEADS.stream()
                .filter(lead -> !complex.usable(indexes[lead.ordinal()]))
                .map(StandardLead::label)
                .toList();
    }

    float rrMillis() {
        return rrMillis;
    }

    float jMillis() {
        return boundaries.qrsMillis();
    }

    float tEndMillis() {
        float found = boundaries.qtMillis();
        return Math.max(jMillis() + SHORTEST_ST_T_MILLIS, Float.isNaN(found) ? USUAL_QT_MILLIS * rateStretch() : found);
    }

    /** How much longer repolarisation takes than at 60 a minute (Fridericia). */
    float rateStretch() {
        return (float) Math.cbrt(Math.max(300, Math.min(rrMillis, 1500)) / 1000.0);
    }

    float at(StandardLead lead, double millis) {
        return at(indexes[lead.ordinal()], millis);
    }

    float at(int index, double millis) {
        return complex.at(index, boundaries.qrsOnsetMillis() + millis);
    }

    float mean(StandardLead lead, double fromMillis, double toMillis) {
        float onset = boundaries.qrsOnsetMillis();
        return complex.mean(indexes[lead.ordinal()], onset + fromMillis, onset + toMillis);
    }

    /** In microvolt-seconds. */
    double area(StandardLead lead, double fromMillis, double toMillis) {
        return mean(lead, fromMillis, toMillis) * (toMillis - fromMillis) / 1000;
    }

    /** The place of any of the beat's leads, whatever the case of its name; -1 when it is absent or not usable. */
    int usableIndex(String name) {
        for (int index = 0; index < complex.leads().size(); index++) {
            if (complex.leads().get(index).equalsIgnoreCase(name) && complex.usable(index)) {
                return index;
            }
        }
        return -1;
    }
}
