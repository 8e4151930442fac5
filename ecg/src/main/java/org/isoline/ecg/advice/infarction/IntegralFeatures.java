package org.isoline.ecg.advice.infarction;

import static org.isoline.ecg.signal.StandardLead.I;
import static org.isoline.ecg.signal.StandardLead.II;
import static org.isoline.ecg.signal.StandardLead.V2;

import java.util.List;
import org.isoline.ecg.safety.st.morphology.StandardBeat;

/** The seven features of Mahmoudinejad 2021. The J point, which the paper marked by eye, comes from delineation. */
public final class IntegralFeatures {
    public static final List<String> NAMES = List.of(
            "cycle integral",
            "QRS integral",
            "T integral",
            "J level in I",
            "J level in II",
            "J level in V2",
            "T inversion");

    /** The classes of its four-class task. */
    public static final List<String> CLASSES = List.of("healthy", "anterior", "inferior", "posterior");

    /** The cycle is counted from before the P wave. */
    private static final float CYCLE_FROM_MILLIS = -220;

    private static final float ST_SEGMENT_MILLIS = 60;
    private static final float J_SPAN_MILLIS = 8;

    private IntegralFeatures() {}

    public static double[] of(StandardBeat beat) {
        float j = beat.jMillis();
        double tIntegral = beat.area(II, j + ST_SEGMENT_MILLIS, beat.tEndMillis());
        return new double[] {
            beat.area(II, Math.max(CYCLE_FROM_MILLIS, beat.tEndMillis() - beat.rrMillis()), beat.tEndMillis()),
            beat.area(II, 0, j),
            tIntegral,
            beat.mean(I, j, j + J_SPAN_MILLIS),
            beat.mean(II, j, j + J_SPAN_MILLIS),
            beat.mean(V2, j, j + J_SPAN_MILLIS),
            tIntegral < 0 ? 1 : 0
        };
    }
}
