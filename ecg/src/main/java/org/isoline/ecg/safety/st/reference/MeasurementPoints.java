package org.isoline.ecg.safety.st.reference;

import org.isoline.ecg.delineation.Boundaries;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.measurement.LeadMeasurement;
import org.isoline.ecg.snapshot.Fields;

/**
 * Reads each average at the same points as the reference was read at.
 *
 * <p>A small Q wave that comes and goes moves the QRS onset by 20 ms, and on a sloping PQ segment that reads as 100 µV
 * of ST change. So these points only creep after the boundaries, more slowly than the reference drifts.
 *
 * <p>The numbers were set by inspection of the Long-Term ST Database.
 */
public final class MeasurementPoints {
    private static final int SETTLING_AVERAGES = 3;
    private static final float CREEP_MILLIS = 0.15f;
    private static final float QT_CREEP_MILLIS = 0.2f;

    private static final float LEVEL_HALF_MILLIS = 10;
    private static final float ST_HALF_MILLIS = 15;
    /** The ST point glides from J+80 ms to J+60 ms between these rates, as a jump would read as a change. */
    private static final float GLIDE_FROM_PER_MINUTE = 100;

    private static final float GLIDE_TO_PER_MINUTE = 120;
    private static final float SLOW_OFFSET_MILLIS = 80;
    private static final float FAST_OFFSET_MILLIS = 60;
    /** The T wave's extremes are sought between these shares of the QT interval. */
    private static final float T_FROM_SHARE = 0.6f;

    private static final float T_TO_SHARE = 0.92f;
    private static final int T_STEPS = 8;

    /** The QRS area is taken a little beyond its bounds, so that it shows a widening. */
    private static final float QRS_MARGIN_MILLIS = 20;

    private int averages;
    private float zeroMillis;
    private float onsetMillis;
    private float jMillis;
    private float qtcMillis;

    /** Takes the next average's boundaries. Once settled, they move the points only if {@code free}. */
    public void follow(AveragedBeat average, boolean free) {
        Boundaries boundaries = average.boundaries();
        if (averages < SETTLING_AVERAGES) {
            averages++;
            zeroMillis = IsoelectricPoint.of(average);
            onsetMillis = boundaries.qrsOnsetMillis();
            jMillis = boundaries.jMillis();
            qtcMillis += (average.qtcMillis() - qtcMillis) / averages;
        } else if (free) {
            zeroMillis += Math.signum(IsoelectricPoint.of(average) - zeroMillis) * CREEP_MILLIS;
            onsetMillis += Math.signum(boundaries.qrsOnsetMillis() - onsetMillis) * CREEP_MILLIS;
            jMillis += Math.signum(boundaries.jMillis() - jMillis) * CREEP_MILLIS;
            qtcMillis += Math.signum(average.qtcMillis() - qtcMillis) * QT_CREEP_MILLIS;
        }
    }

    /** For a lead whose measurements are trusted. */
    public LeadLevels read(AveragedBeat average, int lead) {
        Complex beat = average.complex();
        LeadMeasurement measured = average.leads().get(lead);
        float glide = (average.heartRate() - GLIDE_FROM_PER_MINUTE) / (GLIDE_TO_PER_MINUTE - GLIDE_FROM_PER_MINUTE);
        float offset = SLOW_OFFSET_MILLIS - (SLOW_OFFSET_MILLIS - FAST_OFFSET_MILLIS) * Math.max(0, Math.min(glide, 1));
        float point = jMillis + offset;
        float zero = zero(average, lead);
        float rise = level(beat, lead, point + offset / 2) - level(beat, lead, point - offset / 2);
        float from = onsetMillis - QRS_MARGIN_MILLIS / 2;
        float to = jMillis + QRS_MARGIN_MILLIS;
        return new LeadLevels(
                beat.mean(lead, point - ST_HALF_MILLIS, point + ST_HALF_MILLIS) - zero,
                rise * 1000 / offset,
                tWave(average, lead, zero),
                (beat.mean(lead, from, to) - zero) * (to - from) / 1000,
                measured.r(),
                Math.min(measured.q(), measured.s()),
                average.heartRate());
    }

    /** The level that this lead's others are counted from. */
    public float zero(AveragedBeat average, int lead) {
        return level(average.complex(), lead, zeroMillis);
    }

    /** Takes its points afresh, for a new reference. */
    public void clear() {
        averages = 0;
    }

    public void transfer(Fields fields) {
        averages = fields.transfer("averages", averages);
        zeroMillis = fields.transfer("zeroMillis", zeroMillis);
        onsetMillis = fields.transfer("onsetMillis", onsetMillis);
        jMillis = fields.transfer("jMillis", jMillis);
        qtcMillis = fields.transfer("qtcMillis", qtcMillis);
    }

    /** Height plus depth. The larger of the two would jump from one phase of a biphasic wave to the other. */
    private float tWave(AveragedBeat average, int lead, float zero) {
        float qtMillis = qtcMillis * (float) StrictMath.cbrt(average.rrMillis() / 1000);
        float height = 0;
        float depth = 0;
        for (int step = 0; step <= T_STEPS; step++) {
            float share = T_FROM_SHARE + (T_TO_SHARE - T_FROM_SHARE) * step / T_STEPS;
            float level = level(average.complex(), lead, onsetMillis + share * qtMillis) - zero;
            height = Math.max(height, level);
            depth = Math.min(depth, level);
        }
        return height + depth;
    }

    private static float level(Complex beat, int lead, float millis) {
        return beat.mean(lead, millis - LEVEL_HALF_MILLIS, millis + LEVEL_HALF_MILLIS);
    }
}
