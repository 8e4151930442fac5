package org.isoline.ecg.advice.ischemia;

import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.safety.measure.BeatMeasurer;
import org.isoline.ecg.st.Beat;

/** One lead of one beat, with that lead's reference. It is valid only while the beat is being handed on. */
public record LeadBeat(Beat beat, Complex single, int lead, ReferenceBeat reference) {
    private static final float USUAL_RR_MILLIS = 800;

    /** Only conducted beats of the prevailing shape say anything about ischemia. */
    public static boolean classifiable(Beat beat) {
        return beat.dominant()
                && !beat.paced()
                && beat.type() != BeatType.V
                && !Float.isNaN(beat.boundaries().jMillis());
    }

    float rrMillis() {
        return Float.isNaN(beat.rrMillis()) ? USUAL_RR_MILLIS : beat.rrMillis();
    }

    float stChange() {
        return BeatMeasurer.stLevel(single, beat.boundaries(), rrMillis(), lead) - reference.stMicrovolts();
    }

    float tChange() {
        return BeatMeasurer.tAmplitude(single, beat.boundaries(), lead) - reference.tMicrovolts();
    }

    /** The ST-T complex less the reference's. */
    double[] change() {
        float[] shape = StTShape.of(single, beat.boundaries(), lead);
        double[] change = new double[shape.length];
        for (int i = 0; i < change.length; i++) {
            change[i] = shape[i] - reference.shape()[i];
        }
        return change;
    }

    float at(double millis) {
        return single.at(lead, millis);
    }

    float mean(double fromMillis, double toMillis) {
        return single.mean(lead, fromMillis, toMillis);
    }

    /** J+80 ms, and J+60 ms above 120 a minute. */
    float stOffsetMillis() {
        return rrMillis() < 500 ? 60 : 80;
    }
}
