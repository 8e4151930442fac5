package org.isoline.ecg.safety.beats.typing;

import org.isoline.ecg.safety.filter.DetectionSignal;

/**
 * A beat, or an average of beats, from its P wave to its T wave: microvolts in ticks of 8 ms, by channel. Every
 * comparison takes a weight for each channel, and skips those of weight 0.
 */
final class BeatWaveform {
    static final int LENGTH = 80;
    static final int CENTRE = 42;
    /** The QRS is compared over this many ticks on each side of the centre. */
    static final int HALF = 12;

    private static final int P_FROM = 7;
    private static final int P_TO = CENTRE - 12;

    /** A P wave is still the same one if it lies this much earlier or later. Set by inspection. */
    private static final int LONGER_PR_TICKS = 4;

    private static final int SHORTER_PR_TICKS = 2;

    /** Discordance holds the core of the QRS against as long a stretch 200 ms later. Set by inspection. */
    private static final int CORE_HALF = 8;

    private static final int T_DELAY = 25;

    final float[][] rows;

    BeatWaveform(int channels) {
        rows = new float[channels][LENGTH];
    }

    void read(DetectionSignal signal, double centreTick) {
        for (int channel = 0; channel < rows.length; channel++) {
            signal.read(channel, centreTick - CENTRE, rows[channel], LENGTH);
        }
    }

    /** Becomes the other, as seen from {@code shift} ticks later. */
    void shiftFrom(BeatWaveform other, float shift) {
        int whole = (int) Math.floor(shift);
        float fraction = shift - whole;
        for (int channel = 0; channel < rows.length; channel++) {
            float[] source = other.rows[channel];
            for (int i = 0; i < LENGTH; i++) {
                int at = Math.max(0, Math.min(i + whole, LENGTH - 2));
                rows[channel][i] = source[at] + fraction * (source[at + 1] - source[at]);
            }
        }
    }

    /** The product of the QRS slopes. */
    float slopeProduct(BeatWaveform other, float[] weights) {
        float sum = 0;
        for (int channel = 0; channel < rows.length; channel++) {
            if (weights[channel] > 0) {
                sum += weights[channel] * slopeProduct(other, channel);
            }
        }
        return sum;
    }

    float slopeProduct(BeatWaveform other, int channel) {
        float[] x = rows[channel];
        float[] y = other.rows[channel];
        float sum = 0;
        for (int i = CENTRE - HALF; i <= CENTRE + HALF; i++) {
            sum += (x[i + 1] - x[i - 1]) * (y[i + 1] - y[i - 1]);
        }
        return sum;
    }

    /** The product of the QRS levels, each less the straight line that fits it best, which takes wander away. */
    float levelProduct(BeatWaveform other, float[] weights) {
        float sum = 0;
        for (int channel = 0; channel < rows.length; channel++) {
            if (weights[channel] > 0) {
                sum += weights[channel] * levelProduct(rows[channel], other.rows[channel]);
            }
        }
        return sum;
    }

    private static float levelProduct(float[] x, float[] y) {
        float sumX = 0;
        float sumY = 0;
        float momentX = 0;
        float momentY = 0;
        float product = 0;
        float offset = -HALF;
        for (int i = CENTRE - HALF; i <= CENTRE + HALF; i++, offset++) {
            float a = x[i] - x[CENTRE];
            float b = y[i] - y[CENTRE];
            sumX += a;
            sumY += b;
            momentX += offset * a;
            momentY += offset * b;
            product += a * b;
        }
        return product - sumX * sumY / (2 * HALF + 1) - momentX * momentY * 3 / (HALF * (HALF + 1) * (2 * HALF + 1));
    }

    /** How well the other's P wave explains what comes before this QRS: 1 exactly, 0 or less not at all. */
    float sharesPWave(BeatWaveform other, float[] weights) {
        float others = other.pProduct(other, weights, 0, 0) + Float.MIN_NORMAL;
        float best = -1;
        for (int shift = -LONGER_PR_TICKS; shift <= SHORTER_PR_TICKS; shift += 2) {
            float own = pProduct(this, weights, shift, shift);
            best = Math.max(best, 2 * pProduct(other, weights, shift, 0) / (others + own));
        }
        return best;
    }

    private float pProduct(BeatWaveform other, float[] weights, int shift, int otherShift) {
        float sum = 0;
        for (int channel = 0; channel < rows.length; channel++) {
            float[] x = rows[channel];
            float[] y = other.rows[channel];
            float sumX = 0;
            float sumY = 0;
            float product = 0;
            int count = 0;
            for (int i = P_FROM; i < P_TO && weights[channel] > 0; i += 2, count++) {
                float a = x[i + shift + 2] - x[i + shift - 2];
                float b = y[i + otherShift + 2] - y[i + otherShift - 2];
                sumX += a;
                sumY += b;
                product += a * b;
            }
            sum += weights[channel] * (product - sumX * sumY / Math.max(1, count));
        }
        return sum;
    }

    /** The mean squared difference of the ST segments and T waves, each from its own level before the QRS. */
    float repolarisationDistance(BeatWaveform other, float[] weights) {
        float sum = 0;
        for (int channel = 0; channel < rows.length; channel++) {
            float[] x = rows[channel];
            float[] y = other.rows[channel];
            float offset = x[CENTRE - HALF] - y[CENTRE - HALF];
            for (int i = CENTRE + HALF; i < LENGTH && weights[channel] > 0; i += 2) {
                float difference = x[i] - y[i] - offset;
                sum += weights[channel] * difference * difference;
            }
        }
        return 2 * sum / (LENGTH - CENTRE - HALF);
    }

    /** How far the T wave points against the QRS, where that differs from the other's: 1 wholly, -1 not at all. */
    float discordance(BeatWaveform other, float[] weights) {
        float product = 0;
        float power = Float.MIN_NORMAL;
        for (int channel = 0; channel < rows.length; channel++) {
            float[] x = rows[channel];
            float[] y = other.rows[channel];
            float offset = x[CENTRE - HALF] - y[CENTRE - HALF];
            float qrs = 0;
            float wave = 0;
            for (int i = CENTRE - CORE_HALF; i <= CENTRE + CORE_HALF; i++) {
                qrs += x[i] - y[i] - offset;
                wave += x[i + T_DELAY] - y[i + T_DELAY] - offset;
            }
            product += weights[channel] * qrs * wave;
            power += weights[channel] * (qrs * qrs + wave * wave);
        }
        return -2 * product / power;
    }
}
