package org.isoline.ecg.reference;

import java.util.List;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.measurement.LeadMeasurement;

/** Tells a change of conduction, such as a new bundle branch block, from a new template for much the same beat. */
public final class Conduction {
    /** Of the QRS amplitude, summed over the leads. */
    private static final float LEAST_QRS_CHANGE = 0.6f;

    private Conduction() {}

    /** Whether this is the first average of a new shape, with a QRS complex quite unlike the one before. */
    public static boolean changed(List<LeadReference> leads, AveragedBeat average) {
        float amplitude = 0;
        float change = 0;
        for (int lead = 0; lead < leads.size(); lead++) {
            LeadMeasurement measured = average.leads().get(lead);
            if (leads.get(lead).reshaped() && measured.trusted()) {
                float top = leads.get(lead).recentTop().latest();
                float bottom = leads.get(lead).recentBottom().latest();
                amplitude += top - bottom;
                change += Math.abs(measured.r() - top) + Math.abs(Math.min(measured.q(), measured.s()) - bottom);
            }
        }
        return change > LEAST_QRS_CHANGE * amplitude;
    }
}
