package org.isoline.ecg.safety.measure;

import java.util.Arrays;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.safety.filter.PackedRing;
import org.isoline.ecg.state.StateCodec;

/**
 * Averages beats lead by lead, weighting each by the inverse square of how far its ST-T strays from the last average.
 *
 * <p>A noisy beat among clean ones thus counts for almost nothing. A true change moves all beats alike, so their
 * weights stay even and the average follows it.
 *
 * <p>The numbers were set by inspection of MIT-BIH with recorded noise.
 */
public final class BeatAverager {
    /** Beats that stray less than this are equally good. */
    private static final float CLEAN_MICROVOLTS = 25;
    /** How far the very first beat, with nothing to compare it to, is taken to stray. */
    private static final float UNKNOWN_MICROVOLTS = 150;

    private static final float COMPARED_MILLIS = 200;
    private static final float PROBE_FROM_MILLIS = 60;
    private static final float PROBE_TO_MILLIS = 80;

    private final Complex sums;
    private final short[][] template;
    private final WeightedVariance[] scatter;
    private int templateLeads;
    private int beats;

    /** {@code blank} sets the size of the beats, and becomes this averager's own. */
    public BeatAverager(Complex blank) {
        sums = blank;
        template = new short[blank.leads().size()][blank.length()];
        scatter = new WeightedVariance[template.length];
        Arrays.setAll(scatter, lead -> new WeightedVariance());
    }

    /** Adds a beat; {@code worth} scales its weight, from just above 0 to 1. */
    public void add(Complex beat, float jMillis, float worth) {
        int from = (int) beat.indexAt(jMillis);
        int to = Math.min(beat.length(), (int) beat.indexAt(jMillis + COMPARED_MILLIS));
        for (int lead = 0; lead < template.length; lead++) {
            if (!beat.usable(lead)) {
                continue;
            }
            float[] wave = beat.microvolts()[lead];
            float weight = worth / (1 + strayPower(lead, wave, from, to) / (CLEAN_MICROVOLTS * CLEAN_MICROVOLTS));
            float[] sum = sums.microvolts()[lead];
            for (int i = 0; i < sum.length; i++) {
                sum[i] += weight * wave[i];
            }
            scatter[lead].add(beat.mean(lead, jMillis + PROBE_FROM_MILLIS, jMillis + PROBE_TO_MILLIS), weight);
        }
        beats++;
    }

    public int beats() {
        return beats;
    }

    /** How many of the beats were usable in this lead. */
    public int beats(int lead) {
        return scatter[lead].count();
    }

    /** The standard error of this lead's averaged ST level. */
    public float noiseMicrovolts(int lead) {
        return scatter[lead].standardError();
    }

    /** The average so far, in new arrays. A lead is usable if any beat was. */
    public Complex average() {
        float[][] mean = new float[template.length][sums.length()];
        int usable = 0;
        for (int lead = 0; lead < mean.length; lead++) {
            if (beats(lead) > 0) {
                usable |= 1 << lead;
                float scale = 1 / scatter[lead].weight();
                float[] sum = sums.microvolts()[lead];
                float[] wave = mean[lead];
                for (int i = 0; i < sum.length; i++) {
                    wave[i] = scale * sum[i];
                }
            }
        }
        return new Complex(sums.sampleRateHz(), sums.leads(), sums.fiducial(), mean, usable);
    }

    /** Starts the next average. Its beats are compared with the present one in the leads whose bits are set. */
    public void startNext(int trustedLeads) {
        for (int lead = 0; lead < template.length; lead++) {
            float[] sum = sums.microvolts()[lead];
            if ((trustedLeads >> lead & 1) != 0) {
                float scale = 1 / scatter[lead].weight();
                for (int i = 0; i < sum.length; i++) {
                    template[lead][i] =
                            (short) Math.max(-Short.MAX_VALUE, Math.min((int) (scale * sum[i]), Short.MAX_VALUE));
                }
            }
            Arrays.fill(sum, 0);
            scatter[lead] = new WeightedVariance();
        }
        templateLeads |= trustedLeads;
        beats = 0;
    }

    /** Forgets every beat, as when another shape has come to prevail. */
    public void clear() {
        startNext(0);
        templateLeads = 0;
    }

    public void transfer(StateCodec codec) {
        beats = codec.transfer(beats);
        templateLeads = codec.transfer(templateLeads);
        for (int lead = 0; lead < template.length; lead++) {
            PackedRing.transfer(codec, sums.microvolts()[lead]);
            PackedRing.transfer(codec, template[lead]);
            scatter[lead].transfer(codec);
        }
    }

    private float strayPower(int lead, float[] wave, int from, int to) {
        float power = 0;
        if ((templateLeads >> lead & 1) != 0) {
            short[] usual = template[lead];
            for (int i = from; i < to; i++) {
                power += (wave[i] - usual[i]) * (wave[i] - usual[i]);
            }
        } else if (beats(lead) > 0) {
            float[] sum = sums.microvolts()[lead];
            float scale = 1 / scatter[lead].weight();
            for (int i = from; i < to; i++) {
                power += (wave[i] - scale * sum[i]) * (wave[i] - scale * sum[i]);
            }
        } else {
            return UNKNOWN_MICROVOLTS * UNKNOWN_MICROVOLTS;
        }
        return power / Math.max(1, to - from);
    }
}
