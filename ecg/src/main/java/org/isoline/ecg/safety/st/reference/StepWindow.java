package org.isoline.ecg.safety.st.reference;

import java.util.Arrays;
import org.isoline.ecg.snapshot.Fields;

/** The last seven values of a measurement, seen as three before a step, one during it and three after. */
final class StepWindow {
    private static final int SIDE = 3;
    private static final int AFTER = SIDE + 1;

    private final float[] values = new float[AFTER + SIDE];
    private int count;

    void add(float value) {
        System.arraycopy(values, 1, values, 0, values.length - 1);
        values[values.length - 1] = value;
        count = Math.min(count + 1, values.length);
    }

    boolean full() {
        return count == values.length;
    }

    float latest() {
        return values[values.length - 1];
    }

    float before() {
        return mean(0);
    }

    float after() {
        return mean(AFTER);
    }

    float step() {
        return after() - before();
    }

    /** The mean range of the two sides. A steady ramp gives half its step. */
    float unrest() {
        return (range(0) + range(AFTER)) / 2;
    }

    /** How far the two sides themselves move, as a share of the step: 1 on a steady ramp, and 0 at a clean step. */
    float rampShare() {
        float moved = values[SIDE - 1] - values[0] + values[AFTER + SIDE - 1] - values[AFTER];
        return step() == 0 ? 0 : moved / step();
    }

    /** Makes the values so far look as if the step had always been there, so that it is not found twice. */
    void level() {
        Arrays.fill(values, 0, AFTER, after());
    }

    void clear() {
        count = 0;
    }

    void transfer(Fields fields) {
        fields.transfer("values", values);
        count = fields.transfer("count", count);
    }

    private float mean(int from) {
        return (values[from] + values[from + 1] + values[from + 2]) / SIDE;
    }

    private float range(int from) {
        return Math.max(values[from], Math.max(values[from + 1], values[from + 2]))
                - Math.min(values[from], Math.min(values[from + 1], values[from + 2]));
    }
}
