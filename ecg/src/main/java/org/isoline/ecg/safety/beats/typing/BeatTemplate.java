package org.isoline.ecg.safety.beats.typing;

import org.isoline.ecg.safety.filter.SampleRounding;
import org.isoline.ecg.snapshot.Fields;

/**
 * Beats of one shape: their running average, and how they have behaved. The numbers are design choices, from no
 * standard and no fit.
 */
final class BeatTemplate {
    private static final int AVERAGED_BEATS = 12;

    /** Of its beats that follow a spike, from which a shape is a paced one. */
    static final float PACED_SHARE = 0.5f;

    /** A shape that was the normal one for this many beats has proved to be conducted. */
    static final int PROVEN_BEATS = 60;

    final BeatWaveform average;
    int id;
    int beats;

    /** For how many beats it has been the normal shape, up to {@link #PROVEN_BEATS}. */
    int dominantBeats;
    /** Its share of the last few dozen beats. */
    float share;
    /** Its share of the last few hundred. */
    float longShare;
    /** The mean of how early its beats come: the logarithm of the usual interval over theirs. */
    float earliness;
    /** The mean logarithm of the interval after its beats over the one before. */
    float pause;

    float pacedShare;
    float ventricularShare;

    /** The channels that the template has seen. */
    int channels;

    BeatTemplate(int channelCount) {
        average = new BeatWaveform(channelCount);
    }

    /** The weight of the newest beat in every average. */
    float rate() {
        return 1f / Math.max(1, Math.min(beats, AVERAGED_BEATS));
    }

    void add(BeatWaveform beat, float[] weights) {
        beats = Math.min(beats + 1, Short.MAX_VALUE);
        for (int channel = 0; channel < weights.length; channel++) {
            if (weights[channel] > 0) {
                float rate = (channels >> channel & 1) == 0 ? 1 : rate();
                channels |= 1 << channel;
                float[] mean = average.rows[channel];
                float[] row = beat.rows[channel];
                float level = row[BeatWaveform.CENTRE - BeatWaveform.HALF];
                for (int i = 0; i < mean.length; i++) {
                    // Whole microvolts, so that saved state is both small and exact.
                    mean[i] = SampleRounding.of(mean[i] + rate * (row[i] - level - mean[i]));
                }
            }
        }
    }

    /** Whether most of its beats follow a spike. */
    boolean paced() {
        return pacedShare > PACED_SHARE;
    }

    BeatTemplate transfer(Fields fields) {
        fields.transfer("microvolts", average.rows);
        id = fields.transfer("id", id);
        beats = fields.transfer("beats", beats);
        dominantBeats = fields.transfer("reign", dominantBeats);
        share = fields.transfer("share", share);
        longShare = fields.transfer("longShare", longShare);
        earliness = fields.transfer("earliness", earliness);
        pause = fields.transfer("pause", pause);
        pacedShare = fields.transfer("pacedShare", pacedShare);
        ventricularShare = fields.transfer("ventricularShare", ventricularShare);

        channels = fields.transfer("channels", channels);
        return this;
    }
}
