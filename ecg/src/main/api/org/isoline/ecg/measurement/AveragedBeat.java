package org.isoline.ecg.measurement;

import java.util.List;
import org.isoline.ecg.Internal;
import org.isoline.ecg.delineation.Boundaries;
import org.isoline.ecg.delineation.Complex;

/**
 * The average of the latest beats of the prevailing shape, delineated and measured. It may be kept.
 *
 * @param atMicros the end of what is averaged
 * @param beats how many went into it
 * @param origin which beats those were
 * @param rrMillis the usual interval between them
 * @param leads in the order of the complex's leads
 */
public record AveragedBeat(
        long atMicros,
        int beats,
        Origin origin,
        float rrMillis,
        Complex complex,
        Boundaries boundaries,
        List<LeadMeasurement> leads) {
    private static final float FAST_RR_MILLIS = 500;
    private static final float FAST_ST_MILLIS = 60;
    private static final float USUAL_ST_MILLIS = 80;

    /** Where the averaged beats arise. Only conducted beats are held against the patient's reference. */
    public enum Origin {
        CONDUCTED,
        PACED,
        VENTRICULAR
    }

    public float heartRate() {
        return 60_000 / rrMillis;
    }

    /** Where ST is measured, in milliseconds from the fiducial. */
    public float stMillis() {
        return boundaries.jMillis() + stOffsetMillis(rrMillis);
    }

    /** The QT interval corrected by Fridericia's cube root, which unlike Bazett's holds at high rates. */
    public float qtcMillis() {
        return (float) (boundaries.qtMillis() / StrictMath.cbrt(rrMillis / 1000));
    }

    /** The bedside convention: J+80 ms, and J+60 ms above 120 a minute. */
    @Internal
    public static float stOffsetMillis(float rrMillis) {
        return rrMillis < FAST_RR_MILLIS ? FAST_ST_MILLIS : USUAL_ST_MILLIS;
    }
}
