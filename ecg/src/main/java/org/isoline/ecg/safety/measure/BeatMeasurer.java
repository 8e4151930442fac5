package org.isoline.ecg.safety.measure;

import org.isoline.ecg.delineation.Boundaries;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.measurement.LeadMeasurement;

/**
 * Measures one lead of a delineated beat. Numbers that name no source are design choices, from no standard and no fit.
 */
public final class BeatMeasurer {
    /** A level is the mean over 20 ms, which cancels what is left of 50 Hz mains and most of 60 Hz. */
    private static final float LEVEL_HALF_MILLIS = 10;
    /** The J level is read just after the point, so that the end of the QRS stays out of it. */
    private static final float J_SPAN_MILLIS = 8;
    /** A smaller deflection is not a wave (the CSE working party's limit). */
    private static final float LEAST_WAVE_MICROVOLTS = 20;
    /** A lead's own T peak lies within this of the peak over all leads. */
    private static final float T_SPREAD_MILLIS = 70;

    /** The two conventional ST points, after J. */
    private static final float EARLY_ST_MILLIS = 60;

    private static final float LATE_ST_MILLIS = 80;

    private BeatMeasurer() {}

    /** For a single beat, whose noise is not known. */
    public static LeadMeasurement measure(Complex beat, Boundaries boundaries, float rrMillis, int lead) {
        return measure(beat, boundaries, rrMillis, lead, Float.NaN);
    }

    /** {@link LeadMeasurement#WITHHELD} for a lead that is not usable, or without boundaries. */
    public static LeadMeasurement measure(
            Complex beat, Boundaries boundaries, float rrMillis, int lead, float noiseMicrovolts) {
        float j = boundaries.jMillis();
        if (!beat.usable(lead) || Float.isNaN(j)) {
            return LeadMeasurement.WITHHELD;
        }
        float offset = AveragedBeat.stOffsetMillis(rrMillis);
        float jLevel = beat.mean(lead, j, j + J_SPAN_MILLIS);
        float st = level(beat, lead, j + offset);
        Qrs qrs = new Qrs(beat, boundaries, lead);
        return new LeadMeasurement(
                jLevel,
                level(beat, lead, j + EARLY_ST_MILLIS),
                level(beat, lead, j + LATE_ST_MILLIS),
                st,
                (st - jLevel) * 1000 / (offset - J_SPAN_MILLIS / 2),
                beat.mean(lead, j, j + offset) * offset / 1000,
                tAmplitude(beat, boundaries, lead),
                qrs.q,
                qrs.qMillis,
                qrs.r,
                qrs.s,
                qrs.upslope,
                qrs.downslope,
                noiseMicrovolts);
    }

    /** Only the monitored ST level, which is much cheaper than a whole measurement. */
    public static float stLevel(Complex beat, Boundaries boundaries, float rrMillis, int lead) {
        return level(beat, lead, boundaries.jMillis() + AveragedBeat.stOffsetMillis(rrMillis));
    }

    private static float level(Complex beat, int lead, float millis) {
        return beat.mean(lead, millis - LEVEL_HALF_MILLIS, millis + LEVEL_HALF_MILLIS);
    }

    /** The level furthest from zero; of a biphasic wave, that is the larger phase. */
    public static float tAmplitude(Complex beat, Boundaries boundaries, int lead) {
        float peak = boundaries.tPeakMillis();
        if (Float.isNaN(peak)) {
            return Float.NaN;
        }
        float[] wave = beat.microvolts()[lead];
        int from = index(beat, Math.min(peak, Math.max(peak - T_SPREAD_MILLIS, boundaries.jMillis() + LATE_ST_MILLIS)));
        int to = index(beat, Math.min(peak + T_SPREAD_MILLIS, boundaries.tEndMillis()));
        int extreme = from;
        float largest = Math.abs(wave[from]);
        for (int i = from; i <= to; i++) {
            if (Math.abs(wave[i]) > largest) {
                largest = Math.abs(wave[i]);
                extreme = i;
            }
        }
        return level(beat, lead, beat.millisAt(extreme));
    }

    private static int index(Complex beat, float millis) {
        return (int) Math.max(1, Math.min(Math.round(beat.indexAt(millis)), beat.length() - 1));
    }

    /** The waves and slopes between the QRS onset and the J point. */
    private static final class Qrs {
        private float q;
        private float qMillis;
        private float r;
        private float s;
        private float upslope;
        private float downslope;

        Qrs(Complex beat, Boundaries boundaries, int lead) {
            float[] wave = beat.microvolts()[lead];
            int from = index(beat, boundaries.qrsOnsetMillis());
            int to = index(beat, boundaries.jMillis());
            int qSamples = 0;
            for (int i = from; i <= to; i++) {
                if (wave[i] > r && wave[i] >= LEAST_WAVE_MICROVOLTS) {
                    r = wave[i];
                } else if (r > 0) {
                    s = Math.min(s, wave[i]);
                } else if (wave[i] < 0) {
                    q = Math.min(q, wave[i]);
                    qSamples++;
                }
                float slope = (wave[i] - wave[i - 1]) * (float) beat.sampleRateHz();
                upslope = Math.max(upslope, slope);
                downslope = Math.min(downslope, slope);
            }
            q = q > -LEAST_WAVE_MICROVOLTS ? 0 : q;
            s = s > -LEAST_WAVE_MICROVOLTS ? 0 : s;
            qMillis = q == 0 ? 0 : (float) (qSamples * 1000 / beat.sampleRateHz());
        }
    }
}
