package org.isoline.ecg.beat;

import org.isoline.ecg.conditioning.Trace;

/**
 * A beat, or an average of beats, from its P wave to its T wave: microvolts in ticks of 8 ms, by channel. Every
 * comparison takes a weight for each channel, and skips those of weight 0.
 */
final class Waveform {
    static final int LENGTH = 80;
    static final int CENTRE = 42;
    /** The QRS is compared over this many ticks on each side of the centre. */
    static final int HALF = 12;

    private static final int P_FROM = 7;
    private static final int P_TO = CENTRE - 10;
    private static final float EDGE_SHARE = 0.16f;

    final float[][] rows;

    Waveform(int channels) {
        rows = new float[channels][LENGTH];
    }

    void read(Trace trace, double centreTick) {
        for (int channel = 0; channel < rows.length; channel++) {
            trace.read(channel, centreTick - CENTRE, rows[channel], LENGTH);
        }
    }

    /** Becomes the other, as seen from {@code shift} ticks later. */
    void shiftFrom(Waveform other, float shift) {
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

    /** Fills {@code products} with the products of the QRS slopes as this one moves past the other, tick by tick. */
    void slide(Waveform other, float[] weights, float[] products) {
        int reach = products.length / 2;
        for (int shift = -reach; shift <= reach; shift++) {
            products[shift + reach] = slopeProduct(other, weights, shift);
        }
    }

    float slopeProduct(Waveform other, float[] weights, int shift) {
        float sum = 0;
        for (int channel = 0; channel < rows.length; channel++) {
            if (weights[channel] > 0) {
                sum += weights[channel] * slopeProduct(other, channel, shift);
            }
        }
        return sum;
    }

    float slopeProduct(Waveform other, int channel, int shift) {
        float[] x = rows[channel];
        float[] y = other.rows[channel];
        float sum = 0;
        for (int i = CENTRE - HALF; i <= CENTRE + HALF; i++) {
            sum += (x[i + shift + 1] - x[i + shift - 1]) * (y[i + 1] - y[i - 1]);
        }
        return sum;
    }

    /** The product of the QRS levels, each less its own mean. */
    float levelProduct(Waveform other, float[] weights) {
        float sum = 0;
        for (int channel = 0; channel < rows.length; channel++) {
            if (weights[channel] > 0) {
                sum += weights[channel] * covariance(rows[channel], other.rows[channel]);
            }
        }
        return sum;
    }

    private static float covariance(float[] x, float[] y) {
        float sumX = 0;
        float sumY = 0;
        float product = 0;
        for (int i = CENTRE - HALF; i <= CENTRE + HALF; i++) {
            float a = x[i] - x[CENTRE];
            float b = y[i] - y[CENTRE];
            sumX += a;
            sumY += b;
            product += a * b;
        }
        return product - sumX * sumY / (2 * HALF + 1);
    }

    /** How well the other's P wave explains what comes before this QRS: 1 exactly, 0 or less not at all. */
    float sharesPWave(Waveform other, float[] weights) {
        float others = other.pProduct(other, weights, 0) + Float.MIN_NORMAL;
        float best = -1;
        for (int shift = -4; shift <= 2; shift += 2) {
            best = Math.max(best, 2 * pProduct(other, weights, shift) / (others + pPower(weights, shift)));
        }
        return best;
    }

    private float pProduct(Waveform other, float[] weights, int shift) {
        return pProduct(other, weights, shift, 0);
    }

    private float pPower(float[] weights, int shift) {
        return pProduct(this, weights, shift, shift);
    }

    private float pProduct(Waveform other, float[] weights, int shift, int otherShift) {
        float sum = 0;
        for (int channel = 0; channel < rows.length; channel++) {
            float[] x = rows[channel];
            float[] y = other.rows[channel];
            float sumX = 0;
            float sumY = 0;
            float product = 0;
            int count = 0;
            for (int i = P_FROM; i < P_TO - 2 && weights[channel] > 0; i += 2, count++) {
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
    float repolarisationDistance(Waveform other, float[] weights) {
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

    /** Fills {@code speed} with how fast all channels together move at each tick. */
    void speed(float[] weights, float[] speed) {
        for (int i = CENTRE - 2 * HALF; i <= CENTRE + 2 * HALF; i++) {
            float sum = 0;
            for (int channel = 0; channel < rows.length; channel++) {
                float slope = rows[channel][i + 1] - rows[channel][i - 1];
                sum += weights[channel] * slope * slope;
            }
            speed[i] = (float) Math.sqrt(sum);
        }
    }

    /** How many ticks after the centre the middle of the QRS lies. */
    static float middle(float[] speed) {
        float moment = 0;
        float mass = Float.MIN_NORMAL;
        for (int offset = -HALF; offset <= HALF; offset++) {
            float energy = speed[CENTRE + offset] * speed[CENTRE + offset];
            moment += offset * energy;
            mass += energy;
        }
        return moment / mass;
    }

    /** The QRS width in ticks: how long the signal keeps moving, but for pauses of under 24 ms. */
    float width(float[] weights, float[] speed) {
        speed(weights, speed);
        int top = CENTRE;
        for (int i = CENTRE - HALF / 2; i <= CENTRE + HALF / 2; i++) {
            top = speed[i] > speed[top] ? i : top;
        }
        return edge(speed, top, 1) - edge(speed, top, -1);
    }

    private static float edge(float[] speed, int top, int direction) {
        float threshold = EDGE_SHARE * speed[top];
        int last = top;
        for (int i = top; Math.abs(i - CENTRE) <= HALF + 4 && Math.abs(i - last) <= 2; i += direction) {
            last = speed[i] > threshold ? i : last;
        }
        float fall = speed[last] - speed[last + direction];
        return last + direction * (fall > 0 ? Math.min(1, (speed[last] - threshold) / fall) : 0);
    }
}
