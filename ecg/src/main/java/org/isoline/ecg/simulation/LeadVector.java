package org.isoline.ecg.simulation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** One value for each of the eight independent leads: I, II and V1 to V6. The other limb leads follow from them. */
final class LeadVector {
    static final int SIZE = 8;
    static final LeadVector ZERO = of(new double[SIZE]);

    private static final int V1 = 2;
    private static final double SIN_60 = Math.sqrt(3) / 2;

    private final double[] values;

    private LeadVector(double[] values) {
        this.values = values;
    }

    static LeadVector of(double... values) {
        return new LeadVector(values);
    }

    static LeadVector from(IntToDoubleFunction valueOfLead) {
        double[] values = new double[SIZE];
        Arrays.setAll(values, valueOfLead);
        return new LeadVector(values);
    }

    double get(int lead) {
        return values[lead];
    }

    LeadVector times(double factor) {
        return from(lead -> values[lead] * factor);
    }

    LeadVector plus(LeadVector other) {
        return from(lead -> values[lead] + other.values[lead]);
    }

    LeadVector towards(LeadVector target, double fraction) {
        return from(lead -> values[lead] + (target.values[lead] - values[lead]) * fraction);
    }

    /** As seen with the heart turned in the frontal plane, and its transition moved along the chest leads. */
    LeadVector turned(double frontalDegrees, double chestLeads) {
        double x = values[0];
        double y = (values[1] - x / 2) / SIN_60;
        double cos = StrictMath.cos(Math.toRadians(frontalDegrees));
        double sin = StrictMath.sin(Math.toRadians(frontalDegrees));
        double[] turned = new double[SIZE];
        turned[0] = x * cos - y * sin;
        turned[1] = turned[0] / 2 + (x * sin + y * cos) * SIN_60;
        for (int lead = V1; lead < SIZE; lead++) {
            double position = Math.max(V1, Math.min(SIZE - 1, lead + chestLeads));
            int left = Math.min(SIZE - 2, (int) position);
            turned[lead] = values[left] + (values[left + 1] - values[left]) * (position - left);
        }
        return new LeadVector(turned);
    }
}
