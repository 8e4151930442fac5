package org.isoline.ecg.advice.ischemia;

import org.isoline.ecg.snapshot.Fields;

/** One lead of the patient's usual beat: what the relative classifiers compare a beat with. */
public final class ReferenceBeat {
    private final float[] shape = new float[StTShape.POINTS];
    private float stMicrovolts;
    private float tMicrovolts;

    float[] shape() {
        return shape;
    }

    float stMicrovolts() {
        return stMicrovolts;
    }

    /** NaN while the T wave has no reference. */
    float tMicrovolts() {
        return tMicrovolts;
    }

    void setLevels(float st, float t) {
        stMicrovolts = st;
        tMicrovolts = t;
    }

    /** Moves the shape by this share of the way to another. */
    void approach(float[] other, float share) {
        for (int i = 0; i < shape.length; i++) {
            shape[i] += share * (other[i] - shape[i]);
        }
    }

    void transfer(Fields fields) {
        stMicrovolts = fields.transfer("stMicrovolts", stMicrovolts);
        tMicrovolts = fields.transfer("tMicrovolts", tMicrovolts);
        fields.transfer("shape", shape);
    }
}
