package org.isoline.ecg.safety.beats.detection;

/** The top of a sampled curve, refined by a parabola through its neighbours. */
public final class Peak {
    private Peak() {}

    /** Its place, between indexes. */
    public static float placeOf(float[] curve) {
        int top = top(curve);
        return top + offset(curve, top);
    }

    public static float heightOf(float[] curve) {
        int top = top(curve);
        float offset = offset(curve, top);
        return offset == 0 ? curve[top] : curve[top] + 0.25f * offset * (curve[top + 1] - curve[top - 1]);
    }

    private static int top(float[] curve) {
        int top = curve.length / 2;
        for (int i = 0; i < curve.length; i++) {
            if (curve[i] > curve[top]) {
                top = i;
            }
        }
        return top;
    }

    private static float offset(float[] curve, int top) {
        if (top == 0 || top == curve.length - 1) {
            return 0;
        }
        float bend = 2 * curve[top] - curve[top - 1] - curve[top + 1];
        return bend > 0 ? 0.5f * (curve[top + 1] - curve[top - 1]) / bend : 0;
    }
}
