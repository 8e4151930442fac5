package org.isoline.ecg.delineation;

import java.util.List;

/**
 * The waveform of one beat, single or averaged, with baseline wander removed.
 *
 * @param fiducial the index of the sample in the QRS complex that all times are counted from
 * @param microvolts indexed by lead, then sample; from the isoelectric level; zeros for a lead that is not usable
 * @param usableLeads one bit for each lead, the first lead lowest
 */
public record Complex(double sampleRateHz, List<String> leads, int fiducial, float[][] microvolts, int usableLeads) {
    public int length() {
        return microvolts[0].length;
    }

    public boolean usable(int lead) {
        return (usableLeads >> lead & 1) != 0;
    }

    /** The same arrays, with only the leads whose bits are set counted as usable. */
    public Complex withLeads(int leadBits) {
        return new Complex(sampleRateHz, leads, fiducial, microvolts, usableLeads & leadBits);
    }

    /** The position, in samples and not rounded, of a time counted from the fiducial. */
    public double indexAt(double millis) {
        return fiducial + millis * sampleRateHz / 1000;
    }

    /** The time of a position, counted from the fiducial. */
    public float millisAt(double index) {
        return (float) ((index - fiducial) * 1000 / sampleRateHz);
    }

    /** The level at a time counted from the fiducial: interpolated between samples, and held beyond the ends. */
    public float at(int lead, double millis) {
        return between(microvolts[lead], (float) indexAt(millis));
    }

    /** Fills {@code levels} with the level at evenly spaced times. */
    public void sample(int lead, double fromMillis, double stepMillis, float[] levels) {
        float[] wave = microvolts[lead];
        float from = (float) indexAt(fromMillis);
        float step = (float) (stepMillis * sampleRateHz / 1000);
        int first = (int) from;
        int stride = (int) step;
        if (first == from
                && stride == step
                && first >= 0
                && stride > 0
                && from + (levels.length - 1) * step < wave.length) {
            for (int i = 0; i < levels.length; i++) {
                levels[i] = wave[first + i * stride];
            }
            return;
        }
        float steps = 0;
        for (int i = 0; i < levels.length; i++, steps++) {
            levels[i] = between(wave, from + steps * step);
        }
    }

    /** The mean level between two times counted from the fiducial. */
    public float mean(int lead, double fromMillis, double toMillis) {
        int steps = Math.max(2, (int) Math.ceil((toMillis - fromMillis) * sampleRateHz / 1000));
        float step = (float) ((toMillis - fromMillis) * sampleRateHz / 1000 / steps);
        float from = (float) indexAt(fromMillis) + step / 2;
        float[] wave = microvolts[lead];
        float sum = 0;
        float done = 0;
        for (int i = 0; i < steps; i++, done++) {
            sum += between(wave, from + done * step);
        }
        return sum / steps;
    }

    private static float between(float[] wave, float index) {
        if (index <= 0 || index >= wave.length - 1) {
            return wave[index <= 0 ? 0 : wave.length - 1];
        }
        int left = (int) index;
        return wave[left] + (index - left) * (wave[left + 1] - wave[left]);
    }
}
