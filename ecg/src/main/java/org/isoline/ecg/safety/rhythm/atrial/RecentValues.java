package org.isoline.ecg.safety.rhythm.atrial;

import java.util.Arrays;
import org.isoline.ecg.snapshot.Fields;

/** The last few values of something, the newest first. NaN stands for one that is not known. */
final class RecentValues {
    private final float[] values;
    private final float[] sorted;

    RecentValues(int count) {
        values = new float[count];
        sorted = new float[count];
        clear();
    }

    void clear() {
        Arrays.fill(values, Float.NaN);
    }

    void add(float value) {
        System.arraycopy(values, 0, values, 1, values.length - 1);
        values[0] = value;
    }

    /** Age 0 is the newest. */
    float get(int age) {
        return values[age];
    }

    /** The known value of the nearest rank, or NaN if there is none. */
    float quantile(float share) {
        int known = 0;
        for (float value : values) {
            if (!Float.isNaN(value)) {
                int place = known++;
                for (; place > 0 && sorted[place - 1] > value; place--) {
                    sorted[place] = sorted[place - 1];
                }
                sorted[place] = value;
            }
        }
        return known == 0 ? Float.NaN : sorted[Math.round(share * (known - 1))];
    }

    float median() {
        return quantile(0.5f);
    }

    float mean() {
        float sum = 0;
        int known = 0;
        for (float value : values) {
            if (!Float.isNaN(value)) {
                sum += value;
                known++;
            }
        }
        return sum / known;
    }

    void transfer(String name, Fields fields) {
        fields.transfer(name, values);
    }
}
