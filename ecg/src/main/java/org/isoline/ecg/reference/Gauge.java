package org.isoline.ecg.reference;

import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.measurement.LeadMeasurement;
import org.isoline.ecg.state.StateCodec;

/**
 * Reads each average at the same points as the reference was read at.
 *
 * <p>A small Q wave that comes and goes moves the QRS onset by 20 ms, and on a sloping PQ segment that reads as 100 µV
 * of ST change. So these points only creep after the boundaries, more slowly than the reference drifts.
 */
public final class Gauge {
    private static final int SETTLING_AVERAGES = 3;
    private static final float CREEP_MILLIS = 0.05f;
    private static final float LEVEL_HALF_MILLIS = 10;
    /** The ST point glides from J+80 ms to J+60 ms between these rates, as a jump would read as a change. */
    private static final float GLIDE_FROM_PER_MINUTE = 100;

    private static final float GLIDE_TO_PER_MINUTE = 120;

    private int averages;
    private float isoelectricMillis;
    private float jMillis;

    /** Takes the next average's boundaries. Once settled, they move the points only if {@code free}. */
    public void follow(AveragedBeat average, boolean free) {
        float isoelectricChange = average.boundaries().isoelectricMillis() - isoelectricMillis;
        float jChange = average.boundaries().jMillis() - jMillis;
        if (averages < SETTLING_AVERAGES) {
            averages++;
            isoelectricMillis += isoelectricChange;
            jMillis += jChange;
        } else if (free) {
            isoelectricMillis += Math.signum(isoelectricChange) * CREEP_MILLIS;
            jMillis += Math.signum(jChange) * CREEP_MILLIS;
        }
    }

    /** For a lead whose measurements are trusted. */
    public Reading read(AveragedBeat average, int lead) {
        Complex beat = average.complex();
        LeadMeasurement measured = average.leads().get(lead);
        float glide = (average.heartRate() - GLIDE_FROM_PER_MINUTE) / (GLIDE_TO_PER_MINUTE - GLIDE_FROM_PER_MINUTE);
        float st = level(beat, lead, jMillis + 80 - 20 * Math.max(0, Math.min(glide, 1)));
        float zero = level(beat, lead, isoelectricMillis);
        return new Reading(
                st - zero,
                st - level(beat, lead, jMillis + LEVEL_HALF_MILLIS),
                measured.t() - zero,
                measured.r(),
                Math.min(measured.q(), measured.s()),
                average.heartRate(),
                measured.noise());
    }

    /** Takes its points afresh, as it must for beats of another shape. */
    public void clear() {
        averages = 0;
    }

    public void transfer(StateCodec codec) {
        averages = codec.transfer(averages);
        isoelectricMillis = codec.transfer(isoelectricMillis);
        jMillis = codec.transfer(jMillis);
    }

    private static float level(Complex beat, int lead, float millis) {
        return beat.mean(lead, millis - LEVEL_HALF_MILLIS, millis + LEVEL_HALF_MILLIS);
    }
}
