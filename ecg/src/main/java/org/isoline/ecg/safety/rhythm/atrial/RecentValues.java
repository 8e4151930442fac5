package org.isoline.ecg.safety.rhythm.atrial;

import java.util.Arrays;
import org.isoline.ecg.snapshot.Fields;

/** The last few values of something, the newest first. NaN stands for one that is not known. */
final class RecentValues {
    private static final int UNSORTED = -1;

    private final float[] values;
    /** The known values, kept in order from the first time that a quantile is asked for. */
    private final float[] sorted;

    private int known;

    RecentValues(int count) {
        values = new float[count];
        sorted = new float[count];
        clear();
    }

    void clear() {
        Arrays.fill(values, Float.NaN);
        known = UNSORTED;
    }

    void add(float value) {
        if (known != UNSORTED) {
            unsort(values[values.length - 1]);
            sort(value);
        }
        System.arraycopy(values, 0, values, 1, values.length - 1);
        values[0] = value;
    }

    void set(int age, float value) {
        values[age] = value;
        known = UNSORTED;
    }

    /** Age 0 is the newest. */
    float get(int age) {
        return values[age];
    }

    /** The known value of the nearest rank, or NaN if there is none. */
    float quantile(float share) {
        if (known == UNSORTED) {
            known = 0;
            for (float value : values) {
                sort(value);
            }
        }
        return known == 0 ? Float.NaN : sorted[Math.round(share * (known - 1))];
    }

    /** Adding 0 turns -0 into 0, whose order would depend on when the values were first sorted. */
    private void sort(float value) {
        if (!Float.isNaN(value)) {
            int place = known++;
            for (; place > 0 && sorted[place - 1] > value; place--) {
                sorted[place] = sorted[place - 1];
            }
            sorted[place] = value + 0f;
        }
    }

    private void unsort(float value) {
        if (!Float.isNaN(value)) {
            int place = 0;
            while (sorted[place] < value) {
                place++;
            }
            known--;
            System.arraycopy(sorted, place + 1, sorted, place, known - place);
        }
    }

    float median() {
        return quantile(0.5f);
    }

    float mean() {
        float sum = 0;
        int count = 0;
        for (float value : values) {
            if (!Float.isNaN(value)) {
                sum += value;
                count++;
            }
        }
        return sum / count;
    }

    void transfer(String name, Fields fields) {
        fields.transfer(name, values);
        known = UNSORTED;
    }
}
