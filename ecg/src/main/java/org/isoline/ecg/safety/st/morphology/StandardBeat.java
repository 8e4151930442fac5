package org.isoline.ecg.safety.st.morphology;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.isoline.ecg.delineation.Boundaries;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.signal.StandardLead;

/** An averaged beat by standard lead, as the models see it. Times are in milliseconds from its QRS onset. */
public final class StandardBeat {
    public static final List<StandardLead> LEADS = List.of(StandardLead.values());

    /** Where the T wave usually ends at 60 a minute, for a beat whose own end was not found. */
    private static final float USUAL_QT_MILLIS = 410;

    private static final float SHORTEST_ST_T_MILLIS = 100;
    /** The stretch with rate is followed from 200 down to 40 a minute; a design choice. */
    private static final float SHORTEST_RR_MILLIS = 300;

    private static final float LONGEST_RR_MILLIS = 1500;
    private static final int LIMB_LEADS = 6;
    private static final int ABSENT = -1;

    private final Complex complex;
    private final Boundaries boundaries;
    private final float rrMillis;
    private final int[] indexes;

    private StandardBeat(AveragedBeat beat, Complex complex, int[] indexes) {
        this.complex = complex;
        boundaries = beat.boundaries();
        rrMillis = beat.rrMillis();
        this.indexes = indexes;
    }

    /** Empty unless the stream has every lead, and at least ten are usable. The others are estimated from those. */
    public static Optional<StandardBeat> twelveLeads(AveragedBeat beat) {
        int[] indexes = indexes(beat.complex());
        return hasTwelveLeads(beat) && beat.boundaries().qrsMillis() > 0
                ? LeadReconstruction.estimate(beat.complex(), indexes)
                        .map(whole -> new StandardBeat(beat, whole, indexes))
                : Optional.empty();
    }

    /** Whichever standard leads are usable; empty when none is. */
    public static Optional<StandardBeat> usableLeads(AveragedBeat beat) {
        Complex complex = beat.complex();
        int[] indexes = Arrays.stream(indexes(complex))
                .map(index -> index != ABSENT && complex.usable(index) ? index : ABSENT)
                .toArray();
        return Arrays.stream(indexes).anyMatch(index -> index != ABSENT)
                        && beat.boundaries().qrsMillis() > 0
                ? Optional.of(new StandardBeat(beat, complex, indexes))
                : Optional.empty();
    }

    /** The six limb leads alone; empty unless all of them are usable. */
    public static Optional<StandardBeat> limbLeads(AveragedBeat beat) {
        return usableLeads(beat)
                .filter(all -> LEADS.subList(0, LIMB_LEADS).stream().allMatch(all::has))
                .map(all -> {
                    int[] indexes = all.indexes.clone();
                    Arrays.fill(indexes, LIMB_LEADS, indexes.length, ABSENT);
                    return new StandardBeat(beat, beat.complex(), indexes);
                });
    }

    /** Whether its stream has them all, usable or not. */
    public static boolean hasTwelveLeads(AveragedBeat beat) {
        return Arrays.stream(indexes(beat.complex())).noneMatch(index -> index == ABSENT);
    }

    private static int[] indexes(Complex complex) {
        return LEADS.stream()
                .mapToInt(lead -> complex.leads().indexOf(lead.label()))
                .toArray();
    }

    /** A lead that it lacks must not be read. */
    public boolean has(StandardLead lead) {
        return indexes[lead.ordinal()] != ABSENT;
    }

    public List<String> leads() {
        return LEADS.stream().filter(this::has).map(StandardLead::label).toList();
    }

    /** The leads that were not usable, and are estimated from others. */
    public List<String> estimated() {
        return LEADS.stream()
                .filter(lead -> has(lead) && !complex.usable(indexes[lead.ordinal()]))
                .map(StandardLead::label)
                .toList();
    }

    public float rrMillis() {
        return rrMillis;
    }

    public float jMillis() {
        return boundaries.qrsMillis();
    }

    public float tEndMillis() {
        float found = boundaries.qtMillis();
        return Math.max(jMillis() + SHORTEST_ST_T_MILLIS, Float.isNaN(found) ? USUAL_QT_MILLIS * rateStretch() : found);
    }

    /** How much longer repolarisation takes than at 60 a minute (Fridericia). */
    public float rateStretch() {
        return (float) StrictMath.cbrt(Math.max(SHORTEST_RR_MILLIS, Math.min(rrMillis, LONGEST_RR_MILLIS)) / 1000.0);
    }

    public float at(StandardLead lead, double millis) {
        return at(indexes[lead.ordinal()], millis);
    }

    public float at(int index, double millis) {
        return complex.at(index, boundaries.qrsOnsetMillis() + millis);
    }

    public float mean(StandardLead lead, double fromMillis, double toMillis) {
        float onset = boundaries.qrsOnsetMillis();
        return complex.mean(indexes[lead.ordinal()], onset + fromMillis, onset + toMillis);
    }

    /** In microvolt-seconds. */
    public double area(StandardLead lead, double fromMillis, double toMillis) {
        return mean(lead, fromMillis, toMillis) * (toMillis - fromMillis) / 1000;
    }

    /** The place of any of the beat's leads, whatever the case of its name; -1 when it is absent or not usable. */
    public int usableIndex(String name) {
        for (int index = 0; index < complex.leads().size(); index++) {
            if (complex.leads().get(index).equalsIgnoreCase(name) && complex.usable(index)) {
                return index;
            }
        }
        return ABSENT;
    }
}
