package org.isoline.ecg.safety.beats.detection;

import java.util.Arrays;
import org.isoline.ecg.snapshot.Fields;

/** The running average of the beats' curvature, by channel, and how much a candidate resembles it. */
final class CurvatureTemplate {
    static final int HALF = 8;
    /** A candidate is tried this many ticks early and late. */
    static final int SHIFT = 2;

    static final int LENGTH = 2 * (HALF + SHIFT) + 1;

    private final float[][] shapes;
    private final float[] products = new float[2 * SHIFT + 1];
    private float ownPower;
    private float usualPower;

    CurvatureTemplate(int channels) {
        shapes = new float[channels][2 * HALF + 1];
    }

    void beginComparison() {
        Arrays.fill(products, 0);
        ownPower = Float.MIN_NORMAL;
        usualPower = Float.MIN_NORMAL;
    }

    /** Adds one channel to the comparison. All shifts share one pass, which is several times quicker than one each. */
    void compare(int channel, float[] curve, float weight) {
        float[] shape = shapes[channel];
        float earliest = 0;
        float early = 0;
        float level = 0;
        float late = 0;
        float latest = 0;
        float own = 0;
        float usual = 0;
        for (int i = 0; i <= 2 * HALF; i++) {
            earliest += shape[i] * curve[i];
            early += shape[i] * curve[i + 1];
            level += shape[i] * curve[i + 2];
            late += shape[i] * curve[i + 3];
            latest += shape[i] * curve[i + 4];
            own += curve[i + SHIFT] * curve[i + SHIFT];
            usual += shape[i] * shape[i];
        }
        products[0] += weight * earliest;
        products[1] += weight * early;
        products[2] += weight * level;
        products[3] += weight * late;
        products[4] += weight * latest;
        ownPower += weight * own;
        usualPower += weight * usual;
    }

    /** The correlation over the channels compared, where the two are best aligned. */
    float likeness() {
        return Peak.heightOf(products) / (float) Math.sqrt((double) ownPower * usualPower);
    }

    /** How many ticks later the candidate is best aligned. */
    float shift() {
        return Peak.placeOf(products) - SHIFT;
    }

    void moveTowards(int channel, float[] curve, float rate) {
        float[] shape = shapes[channel];
        for (int i = 0; i < shape.length; i++) {
            shape[i] += rate * (curve[i + SHIFT] - shape[i]);
        }
    }

    void transfer(Fields fields) {
        fields.transfer("shapes", shapes);
    }
}
