package org.isoline.ecg.safety.beats.typing;

import java.util.Arrays;
import org.isoline.ecg.safety.beats.detection.Peak;
import org.isoline.ecg.safety.filter.DetectionSignal;

/** The slopes around one QRS, by channel: where its middle is, how wide it is, and where it fits a template best. The constants were set by inspection. */
final class QrsSlopes {
    /** The farthest that a beat is moved to fit a template. */
    static final int SHIFT = 7;

    private static final int HALF = BeatWaveform.HALF;
    private static final int MOST_OFF_CENTRE = 8;
    private static final int CENTRE = HALF + SHIFT + MOST_OFF_CENTRE;
    private static final int LENGTH = 2 * CENTRE + 1;
    private static final int GROUP = 5;
    private static final int WIDEST_HALF = 16;
    private static final int LONGEST_LULL_TICKS = 2;
    /** Movement slower than this share of the fastest is no part of the QRS, and under half of that it adds no spread. */
    private static final float EDGE_SHARE = 0.16f;

    private static final float FLOOR_SHARE = EDGE_SHARE / 2;

    /** The QRS begins from 40 to 112 ms before its centre, where the speed is under a tenth of the fastest. */
    private static final int LATEST_ONSET = 5;

    private static final int EARLIEST_ONSET = 14;
    private static final float QUIET_ENERGY_SHARE = 0.01f;

    private final float[][] rows;
    private final float[] energy = new float[LENGTH];
    private final float[] near = new float[GROUP];
    private final float[] far = new float[2 * SHIFT + 1];
    private float[] weights;
    private int centre = CENTRE;
    private float templatePower;

    /**
     * @param distance 1 less a correlation that also counts a difference in size
     * @param shift ticks from the place that was read to where the template's centre lies
     */
    record Fit(float distance, float shift) {}

    QrsSlopes(int channels) {
        rows = new float[channels][LENGTH + 2];
        weights = new float[channels];
    }

    void read(DetectionSignal signal, double tick, float[] channelWeights) {
        for (int channel = 0; channel < rows.length; channel++) {
            signal.read(channel, tick - CENTRE - 1, rows[channel], LENGTH + 2);
        }
        differentiate(channelWeights);
    }

    void read(BeatWaveform waveform, float[] channelWeights) {
        for (int channel = 0; channel < rows.length; channel++) {
            System.arraycopy(waveform.rows[channel], BeatWaveform.CENTRE - CENTRE - 1, rows[channel], 0, LENGTH + 2);
        }
        differentiate(channelWeights);
    }

    private void differentiate(float[] channelWeights) {
        weights = channelWeights;
        centre = CENTRE;
        Arrays.fill(energy, 0);
        for (int channel = 0; channel < rows.length; channel++) {
            float[] row = rows[channel];
            float weight = weights[channel];
            for (int i = 0; i < LENGTH; i++) {
                float slope = row[i + 2] - row[i];
                row[i] = slope;
                energy[i] += weight * slope * slope;
            }
        }
    }

    /** Moves on to the middle of the QRS, and returns how many ticks that lies after the place that was read. */
    float moveToMiddle() {
        float moment = 0;
        for (int offset = -HALF; offset <= HALF; offset++) {
            moment += offset * energy[CENTRE + offset];
        }
        float middle = Math.max(-MOST_OFF_CENTRE, Math.min(moment / power(), MOST_OFF_CENTRE));
        centre = CENTRE + Math.round(middle);
        return middle;
    }

    float power() {
        float power = Float.MIN_NORMAL;
        for (int i = centre - HALF; i <= centre + HALF; i++) {
            power += energy[i];
        }
        return power;
    }

    /** Looks further than two ticks away only when the fit there is worse than {@code enough}. */
    Fit fit(BeatWaveform template, float enough) {
        slide(template, -GROUP / 2, near, 0);
        Fit fit = fitOf(near);
        if (fit.distance < enough && Math.abs(Peak.placeOf(near) - 2) < 2) {
            return fit;
        }
        System.arraycopy(near, 0, far, GROUP, GROUP);
        slide(template, -SHIFT, far, 0);
        slide(template, SHIFT - GROUP + 1, far, 2 * GROUP);
        return fitOf(far);
    }

    private Fit fitOf(float[] products) {
        int shift = centre - CENTRE - products.length / 2;
        return new Fit(
                Math.max(0, 1 - 2 * Peak.heightOf(products) / (power() + templatePower)),
                shift + Peak.placeOf(products));
    }

    /** Five shifts share one pass, which is several times quicker than one each. */
    private void slide(BeatWaveform template, int firstShift, float[] products, int offset) {
        Arrays.fill(products, offset, offset + GROUP, 0);
        templatePower = 0;
        int from = centre - HALF + firstShift;
        for (int channel = 0; channel < rows.length; channel++) {
            float[] x = rows[channel];
            float[] y = template.rows[channel];
            float a = 0;
            float b = 0;
            float c = 0;
            float d = 0;
            float e = 0;
            float power = 0;
            for (int i = 0; i <= 2 * HALF; i++) {
                float slope = y[BeatWaveform.CENTRE - HALF + 1 + i] - y[BeatWaveform.CENTRE - HALF - 1 + i];
                a += slope * x[from + i];
                b += slope * x[from + i + 1];
                c += slope * x[from + i + 2];
                d += slope * x[from + i + 3];
                e += slope * x[from + i + 4];
                power += slope * slope;
            }
            products[offset] += weights[channel] * a;
            products[offset + 1] += weights[channel] * b;
            products[offset + 2] += weights[channel] * c;
            products[offset + 3] += weights[channel] * d;
            products[offset + 4] += weights[channel] * e;
            templatePower += weights[channel] * power;
        }
    }

    /** The QRS width in ticks: how long the signal keeps moving, but for pauses of under 24 ms. */
    float width() {
        int top = centre;
        for (int i = centre - HALF / 2; i <= centre + HALF / 2; i++) {
            top = energy[i] > energy[top] ? i : top;
        }
        return edge(top, 1) - edge(top, -1);
    }

    /** Ticks from the centre to the last quiet pair of them before the QRS, and so below 0. */
    int onset() {
        float most = 0;
        for (int i = centre - HALF; i <= centre + HALF; i++) {
            most = Math.max(most, energy[i]);
        }
        int at = centre - LATEST_ONSET;
        while (at > centre - EARLIEST_ONSET && Math.max(energy[at], energy[at - 1]) > QUIET_ENERGY_SHARE * most) {
            at--;
        }
        return at - centre;
    }

    private float edge(int top, int direction) {
        float threshold = EDGE_SHARE * EDGE_SHARE * energy[top];
        int last = top;
        for (int i = top;
                Math.abs(i - centre) <= WIDEST_HALF && Math.abs(i - last) <= LONGEST_LULL_TICKS;
                i += direction) {
            last = energy[i] > threshold ? i : last;
        }
        float fall = energy[last] - energy[last + direction];
        return last + direction * (fall > 0 ? Math.min(1, (energy[last] - threshold) / fall) : 0);
    }

    /**
     * For how many ticks the signal would have to move at an even speed to look as it does. It is about half the
     * width, but has no edges that a small wave could throw.
     */
    float spread() {
        float most = 0;
        for (int i = centre - HALF; i <= centre + HALF; i++) {
            most = energy[i] > most ? energy[i] : most;
        }
        float floor = FLOOR_SHARE * (float) Math.sqrt(most);
        float sum = 0;
        float squares = Float.MIN_NORMAL;
        for (int i = centre - HALF; i <= centre + HALF; i++) {
            float speed = Math.max(0, (float) Math.sqrt(energy[i]) - floor);
            sum += speed;
            squares += speed * speed;
        }
        return Math.max(1, sum * sum / squares);
    }
}
